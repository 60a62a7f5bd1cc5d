package grasp

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// referenceWork is that of a mean iteration in picoseconds, by the term that stands for it.
type referenceWork struct{ routing, relinking float64 }

// chargedShare is the reference speed's charge over that work.
func (w referenceWork) chargedShare(in *problem.Instance) float64 {
	return 1000 * float64(referenceIteration(in)) / (w.routing + w.relinking)
}

// meanReferenceWork counts the reference kernel's work in some of 1000 iterations, and lets the
// fast kernel do those between.
func meanReferenceWork(in *problem.Instance) referenceWork {
	// A prime keeps the samples from all falling on one pattern.
	const stride = 37
	search := NewSearch(in, 1, DefaultOptions())
	fast, reference := search.kernel, newReferenceKernel(in)
	samples := 0.0
	for i := range 1000 {
		search.kernel = fast
		if i%stride == stride/2 {
			search.kernel = reference
			samples++
		}
		search.Step()
	}
	meanOf := func(counters ...work.Counter) float64 {
		var part work.Tally
		for _, c := range counters {
			part[c] = reference.tally[c]
		}
		return 1000 * float64(part.Work()) / samples
	}
	return referenceWork{
		routing:   meanOf(work.ReferenceScan, work.ReferenceVia, work.ReferenceOpenVia),
		relinking: meanOf(work.ReferenceLook, work.ReferenceSwitch),
	}
}

func TestTheReferenceSpeedIsThatOfTheReferenceKernel(t *testing.T) {
	for _, name := range []string{"a100-7", "a200-7"} {
		in := testkit.Named(t, name)
		if share := meanReferenceWork(in).chargedShare(in); math.Abs(share-1) > 0.15 {
			t.Errorf("%s: an iteration is charged %.2f of the kernel's work", name, share)
		}
	}
}

// BenchmarkFitReferenceSpeed fits each weight to the work of its own term, on the paper's family.
// It also prints the present charge as a share of the work, on all families.
func BenchmarkFitReferenceSpeed(b *testing.B) {
	weights := map[string][]float64{}
	for _, family := range []string{"a", "sparse", "light", "wide", "regional"} {
		for _, nodes := range []int{100, 300, 500} {
			in := testkit.Named(b, fmt.Sprintf("%s%d-1", family, nodes))
			w := meanReferenceWork(in)
			fmt.Printf("%s: %.2f\n", in.Name(), w.chargedShare(in))
			if family != "a" {
				continue
			}
			demands := float64(len(in.Demands()))
			for name, weight := range map[string]float64{
				"perDemandAndNode": w.routing / demands / float64(nodes),
				"perDemandPair":    w.relinking / demands / demands,
			} {
				weights[name] = append(weights[name], weight/math.Log(demands))
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(weights)) {
		fmt.Printf("%s = %.0f\n", name, stat.Mean(weights[name], nil))
	}
}
