package study_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// withAFailure has two instances and three seeds. Variant b fails on seed 2.
func withAFailure() *report.Study {
	variants := []records.Variant{{Name: "a"}, {Name: "b"}}
	return studies.Invent(variants, 2, 3, func(run *records.Run, _, variant int) {
		if variant == 1 && run.Seed == 2 {
			run.Status = records.Failed
		} else {
			run.Cost = studies.Cost(10*variant + run.Seed)
		}
	})
}

func TestPairsNeedBothSolutions(t *testing.T) {
	s := withAFailure()
	a, b := s.Paired(s.Instances[0], s.Variants[0], s.Variants[1])
	if got := fmt.Sprint(report.Costs(a), report.Costs(b)); got != "[1 3] [11 13]" {
		t.Error(got)
	}
	want := "Incomplete: of 12 planned runs, 0 are missing and 2 failed."
	if got := s.Caveats(); !slices.Equal(got, []string{want}) {
		t.Error(got)
	}
}

func TestASelectionLeavesTheResultsWhole(t *testing.T) {
	whole := withAFailure().Whole
	only := report.Selection{Instances: []string{"net1"}, Variants: []string{"a"}, Seeds: []int{3, 2}}
	s := report.New(whole, only)
	if len(s.Runs) != 2 || s.Scope() != "1 instance, seeds 2-3" {
		t.Error(len(s.Runs), s.Scope())
	}
	if len(whole.Runs) != 12 || len(whole.Instances) != 2 || len(whole.Variants) != 2 {
		t.Errorf("%+v", whole)
	}
}

func TestTracesAndClocks(t *testing.T) {
	run := records.Run{
		Point: records.Point{
			Cost: "5", Iterations: 8, Seconds: 4, SolverSeconds: 3, ProofSeconds: 2,
			WorkSeconds: 2.5, SolverWorkSeconds: 0.5,
		},
		Trace: []records.Point{
			{Cost: "9", Iterations: 1, Seconds: 1},
			{Cost: "7", Iterations: 4, Seconds: 2},
		},
		Beyond:                    []records.Point{{Cost: "4", Iterations: 20, Seconds: 9}},
		ReferenceIterationSeconds: 0.5,
	}
	costs := []float64{
		report.CostAfter(run, 3), report.CostAfter(run, 4), report.CostAfter(run, 19),
		report.CostAfter(run, 20),
		report.AsSpent.CostAt(run, 3.9), report.AsSpent.CostAt(run, 4), report.AsSpent.CostAt(run, 9),
	}
	isNoneAtFirst := math.IsNaN(report.AsSpent.CostAt(run, 0.5))
	if want := []float64{9, 7, 5, 4, 7, 5, 4}; !slices.Equal(costs, want) || !isNoneAtFirst {
		t.Errorf("got the costs %v, want %v and none at first", costs, want)
	}
	for clock, want := range map[report.Clock]float64{
		report.AsSpent:                      4,
		report.UpToProof:                    2.5,
		{Speed: 1, Proof: 1}:                4 + 3,
		{Proof: 2}:                          6,
		{Speed: 2, Proof: 0.5}:              2 + 1 + 1,
		{Speed: 100, Proof: 1}:              4,
		{Counted: true, Speed: 1, Proof: 1}: 4 + 0.5 + 2,
	} {
		if got := clock.Seconds(run, run.Point); got != want {
			t.Errorf("%+v charges %g s, want %g", clock, got, want)
		}
	}
}

func TestMeansOfEqualTotalsTie(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tenths := rapid.SliceOfN(rapid.IntRange(1, 9999), 2, 10).Draw(t, "costs")
		costs := report.Collect(tenths, func(n int) float64 { return float64(n) / 10 })
		shuffled := rapid.Permutation(costs).Draw(t, "order")
		if report.Gap(report.Mean(costs), report.Mean(shuffled)) != 0 {
			t.Fatal(report.Mean(costs), report.Mean(shuffled))
		}
	})
	if a, b := report.Mean([]float64{0.1, 0.2}), report.Mean([]float64{0.3, 0}); a != b {
		t.Error(a, b)
	}
}
