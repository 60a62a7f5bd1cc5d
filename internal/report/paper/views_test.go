package paper

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// firstRelease is that release's Table 3, with each trace cut to its part from iteration 1000 on.
const firstRelease = "testdata/first-release-table3"

// The counts were computed from the same files, without this package.
func TestWinsBySpeedMatchAnIndependentCount(t *testing.T) {
	s := new(Paper).study(studies.Read(t, report.Selection{Dir: firstRelease}))
	got := studies.Columns(s.speedTable()[0], "speed", "with_proof_wins", "with_proof_ties")
	for _, want := range []string{"1 25 0", "2 20 2", "3 14 0", "5 4 2", "20 0 0"} {
		if !slices.Contains(got, want) {
			t.Errorf("%q lacks %q", got, want)
		}
	}
}

var pair = []records.Variant{
	{Name: "m", Algorithm: "mpo"},
	{Name: "b", Algorithm: "mdm-grasp-rc", Settings: map[string]string{"same_time_as": "m"}},
}

// inventPair has an MPO whose 8 iterations take 1 s, and whose annealing is worth 4 more. The
// baseline's CPU time runs at twice the pace of its work, as noise could make it.
func inventPair(change func(*records.Run)) study {
	at := func(cost records.Amount, iterations int) records.Point {
		work := float64(iterations) / 8
		return records.Point{Cost: cost, Iterations: iterations, Seconds: work / 2, WorkSeconds: work}
	}
	s := studies.Invent(pair, 1, 2, func(run *records.Run, _, v int) {
		if v == 0 {
			run.BeforeProof = &records.Point{
				Cost: "92", Iterations: 8, Seconds: 1.5, SolverSeconds: 0.5,
				WorkSeconds: 1.5, SolverWorkSeconds: 0.5,
			}
			run.Point = *run.BeforeProof
			run.Cost, run.Seconds, run.SolverSeconds, run.ProofSeconds = "90", 3, 2, 1.5
			run.Trace = []records.Point{*run.BeforeProof, run.Point}
			run.Engine = "cbc 2"
			run.Status = records.Optimal
		} else {
			run.Trace = []records.Point{at("99", 1), at("95", 12), at("91", 13), at("80", 24)}
			run.Point = at("80", 48)
			run.Beyond = []records.Point{at("70", 49)}
		}
		change(run)
	})
	s.ReferenceClock = true
	return new(Paper).study(s)
}

func wantTable3(t *testing.T, s study, want ...string) {
	t.Helper()
	var got []string
	for _, table := range s.table3().Tables[:len(s.views())] {
		row := studies.Columns(table,
			"pairs", "mean_seconds", "mpo_best", "mdm_best", "break_even_iterations")[0]
		got = append(got, table.Name+" "+row)
	}
	// The paper's own comparison is shown first.
	slices.Reverse(got)
	if !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
}

func TestBeforeTheProofThePairIsReadAtEqualWork(t *testing.T) {
	wantTable3(t, inventPair(func(*records.Run) {}),
		"table3-measured 2 3.00 90 80 24",
		"table3-before-proof 2 1.50 92 95 > 12")
}

func TestTheReferenceClockReadsTheTrace(t *testing.T) {
	// At this pace the solver's two seconds are worth four iterations.
	wantTable3(t, inventPair(func(run *records.Run) { run.ReferenceIterationSeconds = 0.5 }),
		"table3-measured 2 3.00 90 80 24",
		"table3-before-proof 2 1.50 92 95 > 12",
		"table3-reference 2 6.00 90 95 24")
}

func TestOneInstanceHasOneSpeedAndNoRange(t *testing.T) {
	// The runs take an eighth of a second for an iteration.
	s := inventPair(func(run *records.Run) { run.ReferenceIterationSeconds = 0.5 })
	if notes := fmt.Sprint(s.speedTable()[0].Notes); !strings.Contains(notes, "Ours is 4, and") {
		t.Error(notes)
	}
}

func TestWithNoEngineAllViewsAreMadeAndNoneSpeaksOfAProof(t *testing.T) {
	s := inventPair(func(run *records.Run) {
		if run.BeforeProof != nil {
			run.Point = *run.BeforeProof
			run.Engine = "builtin"
			run.Status = records.Complete
		}
		run.ReferenceIterationSeconds = 0.5
	})
	wantTable3(t, s,
		"table3-measured 2 1.50 92 80 13",
		"table3-before-proof 2 1.50 92 95 > 12",
		"table3-reference 2 4.50 92 99 > 8")
	if curves := s.speedCurves(); len(curves) != 1 || curves[0].key != "before_proof" {
		t.Errorf("got the curves %v, want only the one before the proof", curves)
	}
}

func TestTheCurvesOfWinsEndInTheTables(t *testing.T) {
	s := new(Paper).study(studies.Read(t, report.Selection{Dir: studies.Reference("paper/table3")}))
	counts := report.Collect(s.views(), func(v view) report.Tally {
		means, _ := outcomes(s.pairings(v))
		return means
	})
	curves := s.speedCurves()
	ends := []report.Tally{curves[0].at(math.Inf(1)), curves[1].at(math.Inf(1)), curves[0].at(1)}
	if !slices.Equal(ends, counts) {
		t.Errorf("the curves end in %v, and the tables have %v", ends, counts)
	}
}

func TestRunsWithoutAPointBeforeTheProofAreLeftOutAndCounted(t *testing.T) {
	s := inventPair(func(run *records.Run) {
		if run.BeforeProof != nil && run.Seed == 1 {
			run.BeforeProof = nil
			run.Status = records.TimeLimit
		}
	})
	beforeProof := studies.Table(t, s.table3(), "table3-before-proof")
	saysSo := strings.Contains(fmt.Sprint(beforeProof.Notes), "leaves out 1 run")
	if studies.Rows(beforeProof)[0]["pairs"] != "1" || !saysSo {
		t.Error(beforeProof.Notes)
	}
	notes := fmt.Sprint(s.Caveats())
	if !strings.Contains(notes, "1 proved its optimum and 1 did not") {
		t.Error(notes)
	}
}

func TestNumFixIsJudgedAgainstItsOwnBaseline(t *testing.T) {
	var variants []records.Variant
	for _, numFix := range []string{"80", "50"} {
		variants = append(variants, records.Variant{
			Name:      "m" + numFix,
			Algorithm: "mpo",
			Settings:  map[string]string{"num_fix": numFix},
		}, records.Variant{
			Name:      "b" + numFix,
			Algorithm: "mdm-grasp-rc",
			Settings:  map[string]string{"same_time_as": "m" + numFix},
		})
	}
	// 50% has the lower cost, but its baseline's is lower still.
	s := studies.Invent(variants, 2, 1, func(run *records.Run, _, v int) {
		run.Cost = []records.Amount{"98", "100", "95", "94"}[v]
	})
	if notes := fmt.Sprint(new(Paper).Table3(s, nil).Tables[0].Notes); !strings.Contains(notes, "leaves out m50") {
		t.Errorf("Table 3 does not name the pair that it lacks: %s", notes)
	}
	want := "At equal time, numFix = 80% does best: its mean gain over the baseline is 2.00% " +
		"(2 better, 0 tied, 0 worse)."
	if got := new(Paper).NumFix(s).Findings; !slices.Equal(got, []string{want}) {
		t.Error(got)
	}
}

func TestEveryDepartureOfEveryVariantIsListed(t *testing.T) {
	sweep := []records.Variant{
		{Settings: map[string]string{"num_fix": "70", "solver_time": "3600s", "engine": "cbc"}},
		{Settings: map[string]string{"num_fix": "90", "solver_time": "37s", "effort": "5"}},
		{Settings: map[string]string{"num_fix": "80", "engine": "builtin", "time_per_node": "1s"}},
	}
	const want = "effort=5 engine=builtin num_fix=90 solver_time=37s time_per_node=1s"
	if got := strings.Join(sweepDepartures(sweep), " "); got != want {
		t.Error(got)
	}
}

func TestAMethodThatFailsMoreOftenLosesTheInstance(t *testing.T) {
	// The baseline is far cheaper on the seed that it solves.
	s := inventPair(func(run *records.Run) {
		if run.Variant == "b" && run.Seed == 2 {
			*run = records.Run{Key: run.Key, Status: records.Failed}
		}
	})
	got := studies.Columns(s.testsTable(report.Measured), "better_mean", "mpo_wins", "mpo_losses")
	finding := s.table3().Findings[0]
	if !slices.Equal(got, []string{"MPO 1 1"}) || !strings.Contains(finding, "mean is 1 better") {
		t.Error(got, finding)
	}
}
