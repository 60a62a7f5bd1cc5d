package check

import (
	"testing"

	"github.com/twopath/twopath/internal/records"
)

func TestARowMustAgreeWithItsTraceAndItsBudget(t *testing.T) {
	given := func(seconds float64) change { return func(r *records.Run) { r.BudgetSeconds = seconds } }
	goesOn := func(budget float64, beyond ...records.Point) change {
		return func(r *records.Run) { r.BudgetSeconds, r.Beyond = budget, beyond }
	}
	const fine, follower = "verified      The rows agree", "grasp same_time_as=star"
	for _, c := range []struct {
		variant string
		change  change
		want    string
	}{
		{"grasp", nil, fine},
		{"grasp", func(r *records.Run) { r.Bound = "80" }, fine},
		{"grasp", func(r *records.Run) { r.Bound = "81" }, "its lower bound 81 lies above the cost 80"},
		{"grasp", func(r *records.Run) { r.HeuristicCost = "90" }, fine},
		{"grasp", func(r *records.Run) { r.HeuristicCost = "89" }, "more than the 89 of its heuristic"},
		{"grasp", func(r *records.Run) { r.BeforeProof = new(point("90", 100)) }, fine},
		{"grasp", func(r *records.Run) { r.BeforeProof = new(point("89", 100)) }, "more than the 89 before its proof"},
		{"grasp", func(r *records.Run) { r.Trace = nil }, "it has no trace"},
		{"grasp", func(r *records.Run) { r.Cost = "89" }, "its trace ends at 90"},
		{"grasp", func(r *records.Run) { r.Iterations = 50 }, fine},
		{"grasp", func(r *records.Run) { r.Iterations = 49 }, "its trace goes on after the end"},
		{"grasp", func(r *records.Run) { r.Seconds = 0.4 }, "its trace goes on after the end"},
		{"grasp", func(r *records.Run) { r.Trace[0].Cost = "90" }, "is no later improvement"},
		{"grasp", func(r *records.Run) { r.Trace[0].Iterations = 50 }, fine},
		{"grasp", func(r *records.Run) { r.Trace[0].Iterations = 51 }, "is no later improvement"},
		{"grasp", func(r *records.Run) { r.Trace[0].Seconds = 0.9 }, "is no later improvement"},
		{"grasp", func(r *records.Run) { r.SolverSeconds = 2 }, "a part of its time is longer"},
		{"grasp", func(r *records.Run) { r.ProofSeconds = 0.5 }, "a part of its time is longer"},
		{"mpo", func(r *records.Run) { r.Status, r.Engine = records.Optimal, "builtin" }, "the built-in engine proves nothing"},
		{"grasp target=90", nil, "its status complete does not fit"},
		{"grasp target=89", func(r *records.Run) { r.Status = records.TargetReached }, "its status target_reached does not fit"},
		{"grasp target=90 time=9s", func(r *records.Run) { r.BudgetSeconds, r.Status = 9, records.TargetReached }, fine},

		{"grasp time=1s", given(1), fine},
		{"grasp time=1s", given(0.9), "it was given 0.9 s, but its settings say 1 s"},
		{"grasp time=1.3s", given(1.3), fine},
		{"grasp time=1.4s", given(1.4), "it was given 1.4 s, but stopped after 1 s"},
		{"grasp time=9s iterations=100", given(9), fine},
		{"grasp time=9s iterations=101", given(9), "but stopped after 1 s"},
		{"mpo time=9s", given(9), "but stopped after 1 s"},
		{"mpo time=9s", func(r *records.Run) { r.BudgetSeconds, r.Status = 9, records.Optimal }, fine},
		{"lower-bound time=9s", func(r *records.Run) { r.BudgetSeconds, r.Bound = 9, "1" }, "only the method knows why"},
		{"unknown time=9s", given(9), "not checked   1 run of unknown: ended well before the time limit"},
		{"unknown time=1s", given(1), "!not checked"},
		{follower, given(1.2), fine},
		{follower, given(1.1), "it was given 1.1 s, but star took 1.2 s"},
		{follower, goesOn(1.2, point("85", 120)), fine},
		{follower, goesOn(1.2, point("85", 119)), "it had the cost 85 within its time, but its row has 90"},
		{"grasp same_time_as=elsewhere", given(1.1), fine},
	} {
		v := variantOf(c.variant)
		leader := runOf("star", func(r *records.Run) { r.Point = point("80", 120); r.Trace = []records.Point{r.Point} })
		var found findings
		invented("", []records.Variant{v, variantOf("star")}, runOf(v.Name, c.change), leader).checkFiles(&found)
		wantWords(t, c.variant, found.String(), c.want)
	}
}

func TestAPlannedRunWithoutARowIsLostOnlyInASealedFolder(t *testing.T) {
	for isSealed, want := range map[bool]string{false: "2 runs: planned, but not done", true: "seed 3: it was planned, but has no row"} {
		f := invented(t.TempDir(), []records.Variant{variantOf("grasp")}, runOf("grasp"))
		f.Sealed = isSealed
		f.Plan = []records.Block{{Instances: []string{"net"}, Variants: []string{"grasp"}, Seeds: "1-3"}}
		var found findings
		f.checkFiles(&found)
		wantWords(t, "one of three runs", found.String(), want)
	}
}
