package grasp

import (
	"fmt"
	"slices"
	"testing"

	"github.com/twopath/twopath/internal/base/cputime"
	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver/problem"
)

func TestKernelsWalkOneTrajectory(t *testing.T) {
	kernels := map[string]bool{}
	// The costs lie on both sides of each switch to a wider cell.
	for _, maxCost := range []int64{0, 1, 3, 10, 127, 128, 1<<31 - 1, 1 << 31, 1e13, 1e15} {
		for seed := range 60 {
			in := testkit.Random(uint64(seed), 4+seed/2, maxCost)
			options := Options{
				pool: 2 + seed%9, elite: 2 + seed%5, patterns: 1 + seed%7, stable: 1 + seed%3,
			}
			fast := NewSearch(in, seed+1, options)
			options.reference = true
			plain := NewSearch(in, seed+1, options)
			kernels[fmt.Sprintf("%T", fast.kernel)] = true
			for range 40 {
				fast.Step()
				plain.Step()
				sameRoutes := slices.Equal(fast.x.via, plain.x.via) &&
					slices.Equal(fast.backward.via, plain.backward.via) &&
					slices.Equal(fast.forward.via, plain.forward.via)
				if !sameRoutes || fast.traceRow() != plain.traceRow() {
					t.Fatalf("costs to %d, seed %d:\nfast      %s\nreference %s",
						maxCost, seed, fast.traceRow(), plain.traceRow())
				}
			}
			cost, err := problem.Verify(in, fast.Answer().Solution)
			if err != nil || cost != fast.Cost() {
				t.Fatalf("costs to %d, seed %d: claimed %d, verified %d, %v",
					maxCost, seed, fast.Cost(), cost, err)
			}
		}
	}
	if len(kernels) != 4 {
		t.Errorf("want all three cell widths and the fallback, got %v", kernels)
	}
}

// These have several words in a row of bits, and in the agenda.
func TestKernelsAgreeOnLargerInstances(t *testing.T) {
	for _, name := range []string{"a64-1", "a65-1", "a130-1", "sparse130-1", "wide70-1"} {
		in := testkit.Named(t, name)
		options := Options{pool: 4, elite: 2, patterns: 3, stable: 1}
		fast := NewSearch(in, 1, options)
		options.reference = true
		plain := NewSearch(in, 1, options)
		for withPattern := 0; withPattern < 5; {
			fast.Step()
			plain.Step()
			if !slices.Equal(fast.x.via, plain.x.via) || fast.traceRow() != plain.traceRow() {
				t.Fatalf("%s:\nfast      %s\nreference %s", name, fast.traceRow(), plain.traceRow())
			}
			if len(fast.patterns) > 0 {
				withPattern++
			}
		}
	}
}

func TestShufflerDrawsThePublishedOrder(t *testing.T) {
	for _, size := range []int{1, 2, 15, 16, 17, 32, 33, 63, 64, 65, 128, 129, 1000, 4097, 70000} {
		plain := referenceKernel{remaining: make([]int, size), permutation: make([]int, size)}
		fast := newShuffler(size)
		a, b := parkmiller.Source(size), parkmiller.Source(size)
		same := func(x int, y int32) bool { return x == int(y) }
		if !slices.EqualFunc(plain.order(&a), fast.order(&b), same) || a != b {
			t.Errorf("the orders of %d demands differ", size)
		}
	}
}

func TestIterationsAllocateNothing(t *testing.T) {
	search := NewSearch(testkit.Named(t, "a100-1"), 1, DefaultOptions())
	allocations := testing.AllocsPerRun(1, func() {
		for range 200 {
			search.Step()
		}
	})
	if allocations != 0 || len(search.patterns) == 0 {
		t.Errorf("%v allocations, with %d patterns mined", allocations, len(search.patterns))
	}
}

func thousandIterations(in *problem.Instance, reference bool) float64 {
	watch := cputime.Start()
	defer watch.Release()
	options := DefaultOptions()
	options.reference = reference
	search := NewSearch(in, 1, options)
	for range 1000 {
		search.Step()
	}
	return watch.Elapsed().Seconds()
}

func BenchmarkFastKernel(b *testing.B) {
	for _, name := range []string{"a100-1", "a500-1"} {
		b.Run(name, func(b *testing.B) {
			in := testkit.Named(b, name)
			for b.Loop() {
				thousandIterations(in, false)
			}
		})
	}
}

// BenchmarkSpeedup runs both kernels in full.
func BenchmarkSpeedup(b *testing.B) {
	for _, name := range []string{"a100-1", "a500-1"} {
		b.Run(name, func(b *testing.B) {
			in := testkit.Named(b, name)
			for b.Loop() {
				var times []float64
				for range 3 {
					times = append(times, thousandIterations(in, false))
				}
				slices.Sort(times)
				reference := thousandIterations(in, true)
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(times[1], "fast-s")
				b.ReportMetric(reference, "reference-s")
				b.ReportMetric(reference/times[1], "times-faster")
			}
		})
	}
}
