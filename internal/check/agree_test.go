package check

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/records"
)

type change = func(*records.Run)

func timed(r *records.Run) { r.BudgetSeconds = 1 }

// wholeIterations marks a search that stops only between iterations.
func wholeIterations(r *records.Run) { r.BudgetSeconds, r.RemovedEdges = 1, "7" }

// withStep is MPO, whose step takes it from 90 to 85.
func withStep(r *records.Run) {
	r.HeuristicCost, r.Cost, r.SolverSeconds, r.Engine = "90", "85", 0.5, "builtin"
	r.Trace = append(r.Trace, r.Point)
	r.BeforeProof = new(r.Point)
}

// proved goes on from withStep.
func proved(status string, cost records.Amount) change {
	return func(r *records.Run) {
		withStep(r)
		r.Engine, r.Status, r.ProofSeconds = "highs", status, 0.1
		if cost != r.Cost {
			r.Cost = cost
			r.Trace = append(r.Trace, r.Point)
		}
	}
}

func both(first, second change) change {
	return func(r *records.Run) { first(r); second(r) }
}

func TestHowMuchOfTwoRunsMustBeEqual(t *testing.T) {
	for _, c := range []struct {
		variant string
		a, b    change
		want    extent
	}{
		{"grasp iterations=100", nil, nil, whole},
		{"grasp time=1s", timed, timed, commonPath},
		{"grasp target=5", nil, nil, commonPath},
		{"grasp target=5 iterations=100", nil, nil, whole},
		{"grasp time=1s", func(r *records.Run) { timed(r); r.OnWorkClock = true }, func(r *records.Run) { r.OnWorkClock = true }, whole},
		{"dm-grasp-rc time=1s", timed, timed, nothing},
		{"unknown", func(r *records.Run) { r.Revision = "build a" }, nil, nothing},
		{"unknown", nil, nil, whole},
		{"mpo iterations=100", withStep, withStep, whole},
		{"mpo iterations=100", withStep, proved(records.Optimal, "85"), untilProof},
		{"mpo iterations=100 solver_time=0.55s", withStep, withStep, untilModel},
		{"mpo iterations=100 solver_time=0.56s", withStep, withStep, whole},
		{"mpo time=1s", both(withStep, timed), both(withStep, timed), untilModel},
		{"mpo time=1s", both(withStep, timed), timed, nothing},
	} {
		if got := extentOf(sideOf(c.variant, c.a), sideOf(c.variant, c.b)); got != c.want {
			t.Errorf("%s: got the extent %d, want %d", c.variant, got, c.want)
		}
	}
}

func TestWhatMakesTwoRunsDiffer(t *testing.T) {
	const steady, search, mpo = "grasp iterations=100", "grasp time=1s", "mpo iterations=100"
	moreWork := func(r *records.Run) { r.WorkSeconds++ }
	revised := func(revision string) change { return func(r *records.Run) { r.Revision = revision } }
	endsAt := func(iterations int) change {
		return func(r *records.Run) {
			r.Trace = upTo(iterations, r.Trace)
			r.Point = point(r.Trace[len(r.Trace)-1].Cost, iterations)
		}
	}
	missesLast := func(r *records.Run) { r.Point, r.Trace = point("99", 50), r.Trace[:1] }
	goesOn := func(end int, beyond ...records.Point) change {
		return func(r *records.Run) { r.Beyond, r.TraceEnd = beyond, new(point("80", end)) }
	}
	optimal, stopped := proved(records.Optimal, "85"), proved(records.TimeLimit, "85")
	for _, c := range []struct {
		tried, variant string
		a, b           change
		want           string
	}{
		{"equal runs", steady, nil, nil, ""},
		{"another time", steady, func(r *records.Run) { r.Seconds = 7 }, nil, ""},
		{"another cost", steady, func(r *records.Run) { r.Cost = "91" }, nil, "the cost is 91 here, and 90 in it"},
		{"other work", steady, moreWork, nil, "the work is 2.000000 s here"},
		{"other work on models", steady, func(r *records.Run) { r.SolverWorkSeconds = 0.5 }, nil, "(0.500000 s on models)"},
		{"other work in a declared revision", steady, both(moreWork, revised("2")), nil, ""},
		{"other work in another build", steady, both(moreWork, revised("build a")), revised("build b"), "the work is"},
		{"uncounted work", steady, moreWork, func(r *records.Run) { r.Uncounted = true }, ""},
		{"a failure", steady, func(r *records.Run) { r.Cost, r.Status = "", records.Failed }, nil, "the status is failed here"},
		{"a bound", steady, func(r *records.Run) { r.Bound = "0" }, nil, "the lower bound is 0 here, and missing"},
		{"a lost point", steady, func(r *records.Run) { r.Trace = r.Trace[:1] }, nil, "point 2 of the trace is missing here"},
		{"going on for longer", steady, goesOn(300, point("80", 200)), goesOn(150), ""},
		{"going on otherwise", steady, goesOn(300, point("80", 200)), goesOn(200), "point 3 of the trace"},

		{"a shorter search", search, both(timed, endsAt(20)), timed, ""},
		{"an iteration cut short", search, both(timed, missesLast), timed, ""},
		{"an iteration cut short there", search, timed, both(timed, missesLast), ""},
		{"two cut short", search, both(timed, endsAt(50)), both(timed, missesLast), ""},
		{"ahead of a whole iteration", search, both(timed, endsAt(50)), missesLast, "the cost in iteration 50 is 90 here, and 99"},
		{"behind in a whole iteration", search, missesLast, both(timed, endsAt(50)), "the cost in iteration 50 is 99 here"},
		{"ahead of one that went on", search, both(timed, endsAt(50)), func(r *records.Run) { timed(r); r.Trace[1].Iterations = 51 }, "the cost in iteration 50"},
		{"behind one that ended", search, func(r *records.Run) { timed(r); r.Trace[1].Iterations = 51 }, both(timed, endsAt(50)), "the cost in iteration 50"},
		{"a miss before the last iteration", search, both(timed, both(missesLast, func(r *records.Run) { r.Iterations = 51 })), timed, "point 2 of the trace"},
		{"a miss between iterations", search, both(wholeIterations, missesLast), wholeIterations, "point 2 of the trace"},
		{"other work at the same row", search, both(wholeIterations, moreWork), wholeIterations, "the work is"},
		{"other work in a cut iteration", search, both(timed, moreWork), timed, ""},
		{"other work at the same end", search, both(wholeIterations, both(goesOn(300), func(r *records.Run) { r.TraceEnd.WorkSeconds++ })),
			both(wholeIterations, goesOn(300)), "the work in the end is 4.000000 s here"},
		{"another status", search, func(r *records.Run) { timed(r); r.Status = records.TimeLimit }, timed, "the status is time_limit"},
		{"a search with a bound", search, func(r *records.Run) { timed(r); r.Bound = "3" }, timed, "the lower bound"},

		{"a proof on one side", mpo, withStep, optimal, ""},
		{"a proof that finds better", mpo, withStep, proved(records.Optimal, "84"), ""},
		{"two optima", mpo, optimal, proved(records.Optimal, "84"), "which an engine proved optimal, is 85 here, and 84"},
		{"below their optimum", mpo, proved(records.TimeLimit, "84"), optimal, "proved optimal, is 84 here"},
		{"below our optimum", mpo, optimal, proved(records.TimeLimit, "84"), "proved optimal, is 85 here"},
		{"below a cost without proof", mpo, stopped, proved(records.TimeLimit, "84"), ""},
		{"below the optimum of another model", "mpo time=1s", both(optimal, timed),
			both(proved(records.TimeLimit, "84"), func(r *records.Run) { timed(r); r.Iterations++ }), ""},
		{"below the whole optimum", "exact", func(r *records.Run) { r.Engine, r.Status = "cbc", records.Optimal },
			func(r *records.Run) { r.Engine, r.Cost, r.Iterations = "cbc", "89", 7 }, "proved optimal, is 90 here"},
		{"another answer before the proof", mpo, both(optimal, func(r *records.Run) { r.BeforeProof.Cost = "86" }), optimal, "the cost before the proof is 86"},
		{"no answer before the proof", mpo, both(withStep, func(r *records.Run) { r.BeforeProof = nil }), withStep, "before the proof is missing here, and 85"},
		{"other iterations", mpo, both(optimal, func(r *records.Run) { r.Iterations++ }), stopped, "the number of iterations is 101"},
		{"another first search", "mpo time=1s", both(withStep, func(r *records.Run) { timed(r); r.Trace[1].Cost = "91" }), both(withStep, timed), "point 2 of the trace"},
	} {
		got := strings.Join(holdAgainst(sideOf(c.variant, c.a), sideOf(c.variant, c.b), "it").differences, "; ")
		if !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%s: got %q, want %q", c.tried, got, c.want)
		}
	}
}

func TestOnlyADeclaredRevisionExplainsADifference(t *testing.T) {
	for revisions, want := range map[[2]string]bool{
		{"1", "1"}: false, {"1", "2"}: true, {"", "3"}: true, {"build a", "1"}: true, {"1", "build a"}: true,
		{"build a", "build b"}: false, {"", "build b"}: false,
	} {
		a, b := sideOf("grasp iterations=100"), sideOf("grasp iterations=100")
		a.Revision, b.Revision, b.Cost = revisions[0], revisions[1], "91"
		var found findings
		repeats{{side: a, outcome: new(holdAgainst(a, b, "the repeat"))}}.sumUp(&found)
		if _, stand := conclusion([]findings{found}); stand != want {
			t.Errorf("%q: got\n%sand want it to stand: %v", revisions, found, want)
		}
	}
}

func TestARepeatSaysWhatItLeftOpen(t *testing.T) {
	optimal := proved(records.Optimal, "85")
	for _, c := range []struct {
		variant       string
		stored, again change
		want          string
	}{
		{"grasp iterations=100", nil, nil, "[]"},
		{"grasp iterations=100", func(r *records.Run) { r.Uncounted = true }, nil, "the work, which"},
		{"grasp iterations=100", func(r *records.Run) { r.TraceEnd = new(point("90", 200)) }, nil, "[]"},
		{"dm-grasp-rc iterations=100", func(r *records.Run) { r.TraceEnd = new(point("90", 200)) }, nil, "how the trace goes on"},
		{"mpo iterations=100", optimal, optimal, "[]"},
		{"mpo iterations=100", optimal, withStep, "the status optimal"},
		{"mpo iterations=100", proved(records.TimeLimit, "85"), withStep, "whatever the MIP engine found"},
		{"mpo time=1s", both(withStep, timed), withStep, "after the first model"},
	} {
		p := holdAgainst(sideOf(c.variant, c.stored), sideOf(c.variant, c.again), "")
		wantWords(t, c.variant, fmt.Sprint(p.unverifiedParts()), c.want)
	}
}

func TestWhatIsRepeatedOfARun(t *testing.T) {
	for _, c := range []struct {
		variant string
		change  change
		want    string
	}{
		{"grasp iterations=100", nil, "100 iterations in 1.0 s"},
		{"grasp time=1s", timed, "100 iterations in 1.0 s"},
		{"grasp time=1s", func(r *records.Run) { timed(r); r.TraceEnd = new(point("90", 300)) }, "100 iterations in 4.0 s"},
		{"mpo iterations=100", proved(records.TimeLimit, "85"), "100 iterations in 0.9 s"},
		{"mpo time=1s", both(withStep, func(r *records.Run) { timed(r); r.BeforeProof = nil }), "50 iterations in 0.5 s"},
		{"dm-grasp-rc time=1s", timed, "measured time or a MIP engine steered the search"},
		{"unknown", nil, "this program lacks the method unknown"},
		{"grasp", func(r *records.Run) { r.Cost = "" }, "there is no solution to compare"},
	} {
		r, got := newRepeat(sideOf(c.variant, c.change))
		if r != nil {
			got = fmt.Sprintf("%d iterations in %.1f s", r.limits.Iterations, r.seconds)
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.variant, got, c.want)
		}
	}
}

func TestASpreadHasEachFamilyAndFillsEightSeconds(t *testing.T) {
	for _, c := range []struct {
		seconds map[string][]float64
		want    float64
	}{
		{map[string][]float64{"a": {30, 20}, "b": {1, 2}}, 21},
		{map[string][]float64{"a": {2, 2, 2, 2, 2, 2}}, 8},
	} {
		var all repeats
		for family, times := range c.seconds {
			for _, seconds := range times {
				all = append(all, &repeat{side: sideOf(family), seconds: seconds})
			}
		}
		if got := all.spread(8).seconds(); got != c.want {
			t.Errorf("%v: got %g s, want %g s", c.seconds, got, c.want)
		}
	}
}
