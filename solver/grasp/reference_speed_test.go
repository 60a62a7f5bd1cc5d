package grasp

import (
	"fmt"
	"math"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// meanReferenceWork counts the reference kernel's work in some of 1000 iterations, and lets the fast
// kernel do those between.
func meanReferenceWork(in *problem.Instance) (routing, relinking time.Duration) {
	// A prime keeps the samples from all falling on one pattern.
	const stride = 37
	search := NewSearch(in, 1, DefaultOptions())
	fast, reference := search.kernel, newReferenceKernel(in)
	var samples time.Duration
	for i := range 1000 {
		search.kernel = fast
		if i%stride == stride/2 {
			search.kernel = reference
			samples++
		}
		search.Step()
	}
	all := reference.tally.Work()
	reference.tally[work.ReferenceLook], reference.tally[work.ReferenceSwitch] = 0, 0
	routing = reference.tally.Work()
	return routing / samples, (all - routing) / samples
}

func TestTheReferenceSpeedIsThatOfTheReferenceKernel(t *testing.T) {
	for _, name := range []string{"a100-7", "a200-7"} {
		in := testkit.Named(t, name)
		routing, relinking := meanReferenceWork(in)
		got, want := referenceIteration(in), routing+relinking
		if math.Abs(float64(got)/float64(want)-1) > 0.15 {
			t.Errorf("%s: an iteration is charged %s, and the kernel's work is %s", name, got, want)
		}
	}
}

// BenchmarkFitReferenceSpeed fits the two weights, each to the work of its own steps on the paper's
// family. It also prints the present charge as a share of the work, on all families.
func BenchmarkFitReferenceSpeed(b *testing.B) {
	var perNode, perPair []float64
	for _, family := range []string{"a", "sparse", "light", "wide", "regional"} {
		for _, nodes := range []int{100, 300, 500} {
			in := testkit.Named(b, fmt.Sprintf("%s%d-1", family, nodes))
			routing, relinking := meanReferenceWork(in)
			fmt.Printf("%s: %.2f\n", in.Name(), float64(referenceIteration(in))/float64(routing+relinking))
			if demands := len(in.Demands()); family == "a" {
				perNode = append(perNode, 1000*float64(routing)/float64(demands*nodes))
				perPair = append(perPair, 1000*float64(relinking)/float64(demands*demands))
			}
		}
	}
	fmt.Printf("perDemandAndNode = %.0f\n", stat.Mean(perNode, nil))
	fmt.Printf("perDemandPair = %.0f\n", stat.Mean(perPair, nil))
}
