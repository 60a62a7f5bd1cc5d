package paper

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/render"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// inventPair has an MPO whose 8 iterations take 1 s, and whose annealing is worth 4 more. The
// baseline's CPU time runs at twice the pace of its work, as noise could make it.
func inventPair(t *testing.T, change func(*records.Run)) study {
	at := func(cost records.Amount, iterations int) records.Point {
		work := float64(iterations) / 8
		return records.Point{Cost: cost, Iterations: iterations, Seconds: work / 2, WorkSeconds: work}
	}
	s := studies.Invent(pairVariants, 1, 2, func(run *records.Run, _, v int) {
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
	_, invented := reproduce(t, s)
	return invented
}

// wantTable3 takes the first row in each view.
func wantTable3(t *testing.T, s study, want ...string) {
	t.Helper()
	got := report.Collect(s.pair.views, func(v view) string {
		return v.Key + " " + studies.Columns(s.wholeTable3(v, ""),
			"pairs", "mean_seconds", "mpo_best", "mdm_best", "break_even_iterations")[0]
	})
	wantLines(t, "Table 3", got, want...)
}

func TestEachClockReadsThePairAtItsOwnTime(t *testing.T) {
	// At this pace the solver's two seconds are worth four iterations.
	wantTable3(t, inventPair(t, func(run *records.Run) { run.ReferenceIterationSeconds = 0.5 }),
		"measured 2 3.00 90 80 24",
		"before-proof 2 1.50 92 95 > 12",
		"reference 2 6.00 90 95 24")
}

func TestWithNoEngineAllViewsAreMadeAndNoneSpeaksOfAProof(t *testing.T) {
	s := inventPair(t, func(run *records.Run) {
		if run.BeforeProof != nil {
			run.Point = *run.BeforeProof
			run.Engine = "builtin"
			run.Status = records.Complete
		}
		run.ReferenceIterationSeconds = 0.5
	})
	wantTable3(t, s,
		"before-proof 2 1.50 92 95 > 12",
		"measured 2 1.50 92 80 13",
		"reference 2 4.50 92 99 > 8")
	if curves := s.speedCurves(); len(curves) != 1 || curves[0].key != "before_proof" {
		t.Errorf("got the curves %v, want only the one before the proof", curves)
	}
}

// onA100 has the seed 1 on a100-1, where the paper's baseline had 50 further iterations.
func onA100(t *testing.T, settings map[string]string, traced int, improvements ...records.Point) *report.Study {
	variants := slices.Clone(pairVariants)
	variants[0].Settings = settings
	s := onPaperInstances(t, variants, 1, 1, "table3 table4", func(run *records.Run, _, v int) {
		if v == 0 {
			asMPO(run, 98)
		} else {
			asBaseline(run, traced, improvements...)
		}
	})
	s.Instances[0].FurtherIterations = 500
	return s
}

func TestThePapersViewReadsTheBaselineAtThePapersIterations(t *testing.T) {
	for _, c := range []struct {
		what  string
		study *report.Study
		want  string
	}{
		{"a gain in the last one", onA100(t, nil, 1500, after(1050, 99), after(1051, 97)), "50 99 98 10.50 1051"},
		{"a trace that ends there", onA100(t, nil, 1050), "50 100 98 10.50 > 1050"},
		{"a trace beyond what was asked", onA100(t, nil, 1700, after(1600, 98)), "50 100 98 10.50 > 1500"},
		{"no engine", onA100(t, map[string]string{"engine": "builtin"}, 1050), "50 100 98 10.50 > 1050"},
	} {
		_, s := reproduce(t, c.study)
		got := studies.Columns(studies.Table(t, s.table3(), "table3-paper"),
			"further_iterations", "mdm_best", "mpo_best", "mean_seconds", "break_even_iterations")
		wantLines(t, c.what, got, c.want)
	}
}

func TestThePapersViewIsLeftOutWithItsReason(t *testing.T) {
	ownFile := onA100(t, nil, 1500)
	ownFile.Instances[0].Generated = false
	withTarget := onA100(t, nil, 1500)
	withTarget.Instances[0].Targets = []float64{1}
	for want, one := range map[string]*report.Study{
		"leaves out 1 run whose baseline's trace is too short": onA100(t, nil, 1049),
		"these runs have num_fix=70":                           onA100(t, map[string]string{"num_fix": "70"}, 1500),
		"these runs have a target":                             withTarget,
		"known only for the paper's own":                       ownFile,
	} {
		_, s := reproduce(t, one)
		wantWords(t, "notes", s.table3().Tables[0].Notes, want)
		wantLines(t, want, []string{s.pair.lead().Key}, "before-proof")
	}
}

func TestALongerRunOfTheSamePathMakesUpForAShortTrace(t *testing.T) {
	longer := func(settings map[string]string, firstCost int) *report.Study {
		variants := []records.Variant{{Name: "long", Algorithm: "mdm-grasp-rc", Settings: settings}}
		return onPaperInstances(t, variants, 1, 1, "break-even", func(run *records.Run, _, _ int) {
			run.Point = after(2500, 90)
			run.Trace = []records.Point{after(1, firstCost), after(1040, 99), after(2000, 90)}
		})
	}
	_, s := reproduce(t, onA100(t, nil, 1020), longer(nil, 100))
	wantLines(t, "the same path", studies.Columns(s.table3().Tables[0], "mdm_best", "break_even_iterations"),
		"99 2000")
	for what, other := range map[string]*report.Study{
		"another cost": longer(nil, 101), "another pool": longer(map[string]string{"pool": "3"}, 100),
	} {
		_, s := reproduce(t, onA100(t, nil, 1020), other)
		wantLines(t, what, []string{s.pair.lead().Key}, "before-proof")
	}
}

func TestTheStepsWorthAndCostAreInFurtherIterations(t *testing.T) {
	_, s := reproduce(t, onA100(t, nil, 1400, after(1100, 98), after(1200, 97)))
	made := s.stepWorth()
	wantLines(t, "worth and costs", studies.Columns(studies.Table(t, made, "step-worth"),
		"worth", "cost_paper_times", "cost_before_proof", "cost_measured", "cost_reference"), "100 50 10 10 1")
	wantLines(t, "wins", studies.Columns(studies.Table(t, made, "wins-by-iterations"),
		"further_iterations", "wins", "ties", "losses", "left_out_runs"),
		"0 1 0 0 0", "50 1 0 0 0", "100 0 1 0 0", "150 0 1 0 0", "200 0 0 1 0", "300 0 0 1 0", "500 0 0 0 1")
	curve := baselineCurve(s.pair.sides)
	if last := curve[len(curve)-1]; last.X != 400 || last.Y != -3 {
		t.Errorf("the baseline's curve ends at %v, want the end of its trace at (400, -3)", last)
	}
}

func TestAMedianOfOpenWorthsIsOnlyABound(t *testing.T) {
	known := func(x float64) worth { return worth{iterations: x} }
	over := func(x float64) worth { return worth{iterations: x, isAtLeast: true} }
	for want, worths := range map[string][]worth{
		"200":      {known(100), known(200), over(500)},
		"over 150": {known(100), known(200), over(150)},
		"over 500": {known(100), over(500), over(500)},
	} {
		wantLines(t, fmt.Sprint(worths), []string{medianWorth(worths)}, want)
	}
}

func TestTheFirstScreenSaysWhatTheStepIsWorthAndCosts(t *testing.T) {
	r := withProofs(t, 1500, 2000)
	for _, want := range []string{
		"At the paper's iterations, where the heuristic goes on for as long as the paper's did, the " +
			"step costs a median of 63 and MPO wins on 24 of 25 instances.",
		"the step costs a median of 110 and MPO wins on 25 of 25 instances, a count that depends on the machine.",
	} {
		wantWords(t, "conclusion", r.Summary().Conclusion, want)
	}
	if got := strings.ToLower(fmt.Sprint(r.Summary().Conclusion)); strings.Contains(got, "reference") {
		t.Errorf("the first screen has the reference speed: %s", got)
	}
}

func TestATerminalGetsOneTable3AndOneTable4(t *testing.T) {
	r := withProofs(t, 1500, 2000)
	s := r.studies[0].Study
	brief, _ := r.Brief()
	text := render.Text([]render.Section{r.Table3(s), r.Table4(s), r.StepWorth(s), r.OtherViews(s)}, 100)
	for words, want := range map[string]int{
		"Table 3.": 1, "Table 4.": 1, "a500-10000": 1, "Paper MPO": 1,
		"Measured clock, 25": 1, "Before the proof, 25": 1, "Reference speed, 25": 1,
	} {
		if got := strings.Count(text, words); got != want {
			t.Errorf("%q stands %d times, want %d, in\n%s", words, got, want, text)
		}
	}
	wantWords(t, "brief", brief.Findings, "on 24 of 25 at the paper's iterations")
}

func TestOurSpeedIsTheReferenceTimeOverOurOwn(t *testing.T) {
	// The runs take an eighth of a second for an iteration.
	s := inventPair(t, func(run *records.Run) { run.ReferenceIterationSeconds = 0.5 })
	if slowest, fastest := s.ownSpeeds(); slowest != 4 || fastest != 4 {
		t.Errorf("speeds from %v to %v, want 4", slowest, fastest)
	}
}

func TestRunsWithoutAPointBeforeTheProofAreLeftOutAndCounted(t *testing.T) {
	s := inventPair(t, func(run *records.Run) {
		if run.BeforeProof != nil && run.Seed == 1 {
			run.BeforeProof = nil
			run.Status = records.TimeLimit
		}
	})
	beforeProof := studies.Table(t, s.otherViews(), "table3-before-proof")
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
	r, _ := reproduce(t, s)
	if notes := fmt.Sprint(r.Table3(s).Tables[0].Notes); !strings.Contains(notes, "leaves out m50") {
		t.Errorf("Table 3 does not name the pair that it lacks: %s", notes)
	}
	want := "At equal time, numFix = 80% does best: its mean gain over the baseline is 2.00% " +
		"(2 better, 0 tied, 0 worse)."
	if got := r.NumFix(s).Findings; !slices.Equal(got, []string{want}) {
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
