package study_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// withAFailure has two instances and three seeds. Variant b fails on seed 2.
func withAFailure() *study.Study {
	variants := []records.Variant{{Name: "a"}, {Name: "b"}}
	return studies.Invent(variants, 2, 3, func(run *records.Run, _, variant int) {
		if variant == 1 && run.Seed == 2 {
			run.Status = records.Failed
		} else {
			run.Cost = studies.Cost(10*variant + run.Seed)
		}
	})
}

func TestFailedRunsAreCounted(t *testing.T) {
	want := "Incomplete: of 12 planned runs, 0 are missing and 2 failed."
	if got := withAFailure().Warnings(); !slices.Equal(got, []string{want}) {
		t.Error(got)
	}
}

func TestASelectionLeavesTheResultsWholeAndSaysWhatItCovers(t *testing.T) {
	whole := withAFailure()
	s := whole.Select(study.Selection{Instances: []string{"net1"}, Variants: []string{"a"}, Seeds: []int{3, 2}})
	const want = "This covers only a part of the experiment: 1 of 2 instances, 1 of 2 variants, " +
		"2 of 3 seeds, 2 of 12 runs."
	if len(s.Runs) != 2 || s.Scope() != "1 instance, seeds 2-3" || s.Warnings()[0] != want {
		t.Error(len(s.Runs), s.Scope(), s.Warnings())
	}
	if len(whole.Runs) != 12 || len(whole.Instances) != 2 || len(whole.Variants) != 2 {
		t.Errorf("%+v", whole)
	}
	if whole.Select(study.Selection{Seeds: []int{1, 2, 3, 4}}).IsPart() || !s.IsPart() {
		t.Error("only a selection that leaves runs out is a part")
	}
}

func TestTheScopeHasTheBudgets(t *testing.T) {
	for want, limits := range map[string][]string{
		"37ms for each run":                          {"time=0.037s", "time=0.037s"},
		"60s for a, 2ms per node for b":              {"time=60s", "time_per_node=0.002s"},
		"1000 iterations for a, the time of a for b": {"iterations=1000", "same_time_as=a"},
		"the target 5 for b":                         {"pool=3", "target=5"},
		"1s for 3 variants, 2s for d and e":          {"time=1s", "time=1s", "time=1s", "time=2s", "time=2s"},
	} {
		var variants []records.Variant
		for i, limit := range limits {
			key, value, _ := strings.Cut(limit, "=")
			variants = append(variants, records.Variant{Name: "abcde"[i : i+1], Settings: map[string]string{key: value}})
		}
		if got := studies.Invent(variants, 1, 1, func(*records.Run, int, int) {}).Scope(); got != "1 instance, seed 1, "+want {
			t.Errorf("got %q, want the budgets %q", got, want)
		}
	}
}

func TestTheUnitOfTimeNamesEveryClock(t *testing.T) {
	for want, onWorkClock := range map[string][2]bool{"CPU": {}, "work": {true, true}, "CPU or work": {true, false}} {
		variants := []records.Variant{{Name: "a", OnWorkClock: onWorkClock[0]}, {Name: "b", OnWorkClock: onWorkClock[1]}}
		if got := studies.Invent(variants, 1, 1, func(*records.Run, int, int) {}).TimeUnit(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestTracesAndClocks(t *testing.T) {
	run := &records.Run{
		Point: records.Point{
			Cost: "5", Iterations: 8, Seconds: 4, SolverSeconds: 3, ProofSeconds: 2,
			WorkSeconds: 2.5, SolverWorkSeconds: 0.5,
		},
		Trace: []records.Point{
			{Cost: "9", Iterations: 1, Seconds: 1},
			{Cost: "7", Iterations: 4, Seconds: 2},
		},
		Beyond: []records.Point{{Cost: "4", Iterations: 20, Seconds: 9}},
	}
	costs := []float64{
		study.CostAfter(run, 3), study.CostAfter(run, 4), study.CostAfter(run, 19),
		study.CostAfter(run, 20),
		study.AsSpent.CostAt(run, 3.9), study.AsSpent.CostAt(run, 4), study.AsSpent.CostAt(run, 9),
	}
	isNoneAtFirst := math.IsNaN(study.AsSpent.CostAt(run, 0.5))
	if want := []float64{9, 7, 5, 4, 7, 5, 4}; !slices.Equal(costs, want) || !isNoneAtFirst {
		t.Errorf("got the costs %v, want %v and none at first", costs, want)
	}
	for want, clock := range map[float64]study.Clock{
		4: study.AsSpent, 6: study.AsSpent.WithProofs(2), 4.5: study.AsWork, 2.5: study.AsWork.WithProofs(0),
	} {
		if got := clock(run, run.Point); got != want {
			t.Errorf("a clock charges %g s, want %g", got, want)
		}
	}
}

func TestMeansOfEqualTotalsTie(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tenths := rapid.SliceOfN(rapid.IntRange(1, 9999), 2, 10).Draw(t, "costs")
		costs := lists.Collect(tenths, func(n int) float64 { return float64(n) / 10 })
		shuffled := rapid.Permutation(costs).Draw(t, "order")
		if study.Gap(study.Mean(costs), study.Mean(shuffled)) != 0 {
			t.Fatal(study.Mean(costs), study.Mean(shuffled))
		}
	})
	if a, b := study.Mean([]float64{0.1, 0.2}), study.Mean([]float64{0.3, 0}); a != b {
		t.Error(a, b)
	}
}
