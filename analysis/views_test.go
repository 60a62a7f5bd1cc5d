package analysis

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/records"
)

// firstRelease is that release's Table 3, with each trace cut to its part from iteration 1000 on.
const firstRelease = "testdata/first-release-table3"

// The counts were computed from the same files, without this package.
func TestWinsBySpeedMatchAnIndependentCount(t *testing.T) {
	got := map[string]string{}
	for _, row := range rows(speedTable(open(t, Selection{Dir: firstRelease}))[0]) {
		got[row["speed"]] = row["with_proof_wins"] + " and " + row["with_proof_ties"]
	}
	want := map[string]string{"1": "25 and 0", "2": "20 and 2", "3": "14 and 0", "5": "4 and 2", "20": "0 and 0"}
	for speed, winsAndTies := range want {
		if got[speed] != winsAndTies {
			t.Errorf("at %s times: %s, want %s", speed, got[speed], winsAndTies)
		}
	}
}

var pair = []records.Variant{
	{Name: "m", Algorithm: "mpo"},
	{Name: "b", Algorithm: "mdm-grasp-rc", Settings: map[string]string{"same_time_as": "m"}},
}

// inventPair has an MPO whose 8 iterations take 1 s, and whose annealing is worth 4 more. The
// baseline's own seconds are far off, as noise could make them.
func inventPair(t *testing.T, change func(mpo *records.Run)) *study {
	return invent(t, pair, 1, 2, func(run *records.Run, _, v int) {
		if v == 0 {
			run.Point = records.Point{Cost: "90", Iterations: 8, Seconds: 3, SolverSeconds: 2}
			run.BeforeProof = &records.Point{Cost: "92", Iterations: 8, Seconds: 1.5, SolverSeconds: 0.5}
			run.Trace = []records.Point{*run.BeforeProof, run.Point}
			run.Engine, run.Status = "cbc 2", records.Optimal
			change(run)
			return
		}
		run.Trace = []records.Point{
			{Cost: "99", Iterations: 1}, {Cost: "95", Iterations: 12}, {Cost: "91", Iterations: 13},
			{Cost: "80", Iterations: 24, Seconds: 0.1},
		}
		run.Point = run.Trace[3]
	})
}

func summarizeTable3(s *study) (lines []string) {
	for _, t := range table3(s).tables {
		row := rows(t)[0]
		lines = append(lines, fmt.Sprintln(t.Name, row["pairs"], row["mean_seconds"], row["mpo_best"],
			row["mdm_best"], row["break_even_iterations"]))
	}
	return lines
}

func TestBeforeTheProofTheStepIsTurnedIntoIterations(t *testing.T) {
	got := summarizeTable3(inventPair(t, func(*records.Run) {}))
	want := []string{"table3-measured 2 3.00 90 80 24\n", "table3-before-proof 2 1.50 92 95 13\n"}
	if !slices.Equal(got, want) {
		t.Error(got)
	}
}

func TestWithNoEngineThereIsOneMeasuredView(t *testing.T) {
	s := inventPair(t, func(mpo *records.Run) {
		mpo.Point, mpo.Engine, mpo.Status = *mpo.BeforeProof, "builtin", records.Complete
	})
	if got := summarizeTable3(s); !slices.Equal(got, []string{"table3-measured 2 1.50 92 95 13\n"}) {
		t.Error(got)
	}
	if caption := table3(s).tables[0].Caption; !strings.Contains(caption, "the only measured view") {
		t.Error(caption)
	}
}

func TestRunsWithoutAPointBeforeTheProofAreLeftOutAndCounted(t *testing.T) {
	s := inventPair(t, func(mpo *records.Run) {
		if mpo.Seed == 1 {
			mpo.BeforeProof, mpo.Status = nil, records.TimeLimit
		}
	})
	beforeProof := table3(s).tables[1]
	if rows(beforeProof)[0]["pairs"] != "1" || !strings.Contains(fmt.Sprint(beforeProof.Notes), "leaves out 1 run") {
		t.Error(beforeProof.Text())
	}
	if notes := fmt.Sprint(s.caveats()); !strings.Contains(notes, "1 proved its optimum and 1 did not") {
		t.Error(notes)
	}
}

func TestNumFixIsJudgedAgainstItsOwnBaseline(t *testing.T) {
	var variants []records.Variant
	for _, numFix := range []string{"80", "50"} {
		variants = append(variants,
			records.Variant{Name: "m" + numFix, Algorithm: "mpo", Settings: map[string]string{"num_fix": numFix}},
			records.Variant{Name: "b" + numFix, Algorithm: "mdm-grasp-rc", Settings: map[string]string{"same_time_as": "m" + numFix}})
	}
	// 50% has the lower cost, but its baseline's is lower still.
	s := invent(t, variants, 2, 1, func(run *records.Run, _, v int) {
		run.Cost = []records.Amount{"98", "100", "95", "94"}[v]
	})
	want := "At equal time, numFix = 80% does best: its mean gain over the baseline is 2.00% (2 better, 0 tied, 0 worse)."
	if got := numFixReport(s).findings; !slices.Equal(got, []string{want}) {
		t.Error(got)
	}
}
