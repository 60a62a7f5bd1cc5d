package paper

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// inventPair has an MPO whose 8 iterations take 1 s, and whose annealing is worth 4 more. The
// baseline's CPU time runs at twice the pace of its work, as noise could make it.
func inventPair(change func(*records.Run)) Experiment {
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
	s.Items = []string{"table3"}
	_, invented := reproduce(s)
	return invented
}

// wantTable3 takes the first row in each view.
func wantTable3(t *testing.T, s Experiment, want ...string) {
	t.Helper()
	got := lists.Collect(s.pair.readings, func(v reading) string {
		return v.Key + " " + studies.Columns(s.table3In(v),
			"pairs", "mean_seconds", "mpo_best", "mdm_best", "break_even_iterations")[0]
	})
	wantLines(t, "Table 3", got, want...)
}

func TestEachClockReadsThePairAtItsOwnTime(t *testing.T) {
	wantTable3(t, inventPair(func(*records.Run) {}),
		"measured 2 3.00 90 80 24",
		"before-proof 2 1.50 92 95 > 12")
}

func TestWithNoEngineAllViewsAreMadeAndNoneSpeaksOfAProof(t *testing.T) {
	s := inventPair(func(run *records.Run) {
		if run.BeforeProof != nil {
			run.Point = *run.BeforeProof
			run.Engine = "builtin"
			run.Status = records.Complete
		}
	})
	wantTable3(t, s, "measured 2 1.50 92 80 13", "before-proof 2 1.50 92 95 > 12")
	wantWords(t, "notes", s.leadTable3().Notes, "No run had a MIP engine make a proof")
}

func TestTheMeasuredViewTakesTheRowOfABaselineWhoseTraceIsLost(t *testing.T) {
	wantTable3(t, inventPair(func(run *records.Run) {
		if run.Variant == "b" {
			run.Trace, run.Seconds = nil, 3.01
		}
	}), "measured 2 3.00 90 80 ")
}

// onA100 has the seed 1 on a100-1, where the paper's baseline had 50 further iterations.
func onA100(settings map[string]string, traced int, improvements ...records.Point) *study.Study {
	variants := slices.Clone(pairVariants)
	variants[0].Settings = settings
	s := onPaperInstances(variants, 1, 1, "table3 table4", func(run *records.Run, _, v int) {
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
		study *study.Study
		want  string
	}{
		{"a gain in the last one", onA100(nil, 1500, after(1050, 99), after(1051, 97)), "50 99 98 1051"},
		{"a trace that ends there", onA100(nil, 1050), "50 100 98 > 1050"},
		{"a trace beyond what was asked", onA100(nil, 1700, after(1600, 98)), "50 100 98 > 1500"},
		{"no engine", onA100(map[string]string{"engine": "builtin"}, 1050), "50 100 98 > 1050"},
	} {
		_, s := reproduce(c.study)
		got := studies.Columns(studies.Table(t, s.Table3(), "table3"),
			"further_iterations", "mdm_best", "mpo_best", "break_even_iterations")
		wantLines(t, c.what, got, c.want)
	}
}

func TestThePapersViewIsLeftOutWithItsReason(t *testing.T) {
	ownFile := onA100(nil, 1500)
	ownFile.Instances[0].Generated = false
	withTarget := onA100(nil, 1500)
	withTarget.Instances[0].Targets = []float64{1}
	for want, one := range map[string]*study.Study{
		"the baseline's trace is too short in 1 run": onA100(nil, 1049),
		"these runs have num_fix=70":                 onA100(map[string]string{"num_fix": "70"}, 1500),
		"these runs have a target":                   withTarget,
		"known only for the paper's own":             ownFile,
	} {
		_, s := reproduce(one)
		wantWords(t, "notes", s.Table3().Tables[0].Notes, want)
		wantLines(t, want, []string{s.pair.lead().Key}, "measured")
	}
}

func TestALongerRunOfTheSamePathMakesUpForAShortTrace(t *testing.T) {
	longer := func(settings map[string]string, firstCost int) *study.Study {
		variants := []records.Variant{{Name: "long", Algorithm: "mdm-grasp-rc", Settings: settings}}
		return onPaperInstances(variants, 1, 1, "break-even", func(run *records.Run, _, _ int) {
			run.Point = after(2500, 90)
			run.Trace = []records.Point{after(1, firstCost), after(1040, 99), after(2000, 90)}
		})
	}
	_, s := reproduce(onA100(nil, 1020), longer(nil, 100))
	wantLines(t, "the same path", studies.Columns(s.Table3().Tables[0], "mdm_best", "break_even_iterations"),
		"99 2000")
	for what, other := range map[string]*study.Study{
		"another cost": longer(nil, 101), "another pool": longer(map[string]string{"pool": "3"}, 100),
	} {
		_, s := reproduce(onA100(nil, 1020), other)
		wantLines(t, what, []string{s.pair.lead().Key}, "measured")
	}
}

func TestTheStepsWorthAndCostAreInFurtherIterations(t *testing.T) {
	_, s := reproduce(onA100(nil, 1400, after(1100, 98), after(1200, 97)))
	made := s.StepWorth()
	wantLines(t, "worth and costs", studies.Columns(studies.Table(t, made, "step-worth"),
		"worth", "cost_paper", "cost_before_proof", "cost_measured"), "100 50 10 10")
	wantLines(t, "wins", studies.Columns(studies.Table(t, made, "wins-by-iterations"),
		"further_iterations", "wins", "ties", "losses", "left_out_runs"),
		"0 1 0 0 0", "50 1 0 0 0", "100 0 1 0 0", "150 0 1 0 0", "200 0 0 1 0", "300 0 0 1 0", "500    1")
	curve := s.pair.baselineCurve(s.pair.matches)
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

func TestTheFirstScreenSaysHowLongTheStepTakes(t *testing.T) {
	r := withProofs(1500, 2000)
	for _, want := range []string{
		"the step takes as long as 63 iterations (the median), and MPO has the better mean on 24 of 25 instances. The paper's",
		"as long as 110 iterations (the median), and MPO has the better mean on 25 of 25 instances. That count depends",
	} {
		wantWords(t, "conclusion", r.Summary(r.Findings()).Conclusion, want)
	}
}

func TestATerminalGetsOneTable3AndOneTable4(t *testing.T) {
	r := withProofs(1500, 2000)
	e := r[0]
	text := render.Terminal([]render.Section{e.Table3(), e.Table4(), e.StepWorth(), e.OtherViews()}, 100)
	for _, words := range []string{
		"Table 3.", "Table 4.", "a500-10000", "Paper MPO", "inferred", "Measured clock, 25", "Before the proof, 25",
	} {
		if got := strings.Count(text, words); got != 1 {
			t.Errorf("%q stands %d times in\n%s", words, got, text)
		}
	}
	brief, _ := r.Brief()
	wantWords(t, "brief", brief.Findings, "on 24 of 25 instances")
}

func TestTable3HasTheBetterOfEachPairInBold(t *testing.T) {
	_, e := reproduce(onA100(nil, 1500))
	wantWords(t, "a100-1", []string{e.leadTable3().Markdown()},
		"| a100-1 | 100 | 100.0 | **98** | **98.00** | 676 | 680.9 | **675** | **679.2** | 50 |")
}

func TestAViewThatCannotReadEveryRunDoesNotExist(t *testing.T) {
	e := inventPair(func(run *records.Run) {
		if run.BeforeProof != nil && run.Seed == 1 {
			run.BeforeProof = nil
			run.Status = records.TimeLimit
		}
	})
	wantTable3(t, e, "measured 2 3.00 90 80 24")
	wantWords(t, "remarks", e.leadTable3().Remarks, "no view before the proof, because there is no record of that moment in 1 run")
	wantWords(t, "remarks", e.Remarks(), "1 proved its optimum and 1 did not")
}

func TestOtherVariantsGetAComparisonForTables3And4(t *testing.T) {
	s := onPaperInstances([]records.Variant{{Name: "a"}, {Name: "b"}}, 1, 1, "table3 table4 costs", func(*records.Run, int, int) {})
	r, e := reproduce(s)
	if got := fmt.Sprint(e.Items, s.Items, r.IsOfPaper()); got != "[costs comparison] [table3 table4 costs] false" {
		t.Error(got)
	}
}

// sweepOfNumFix has MPO at 80% and at 50%, each followed by its baseline.
func sweepOfNumFix(instances int, cost func(variant int) int) Experiment {
	var variants []records.Variant
	for _, numFix := range []string{"80", "50"} {
		variants = append(variants,
			records.Variant{Name: "m" + numFix, Algorithm: "mpo", Settings: map[string]string{"num_fix": numFix}},
			records.Variant{Name: "b" + numFix, Algorithm: "mdm-grasp-rc", Settings: map[string]string{"same_time_as": "m" + numFix}})
	}
	s := studies.Invent(variants, instances, 1, func(run *records.Run, _, v int) { run.Cost = studies.Cost(cost(v)) })
	s.Items = []string{"table3"}
	return Reproduce([]*study.Study{s})[0]
}

func TestNumFixIsJudgedAgainstItsOwnBaseline(t *testing.T) {
	// 50% has the lower cost, but its baseline's is lower still.
	cost := func(v int) int { return []int{98, 100, 95, 94}[v] }
	wantWords(t, "Table 3", sweepOfNumFix(2, cost).leadTable3().Notes, "leaves out m50")
	wantLines(t, "six instances", sweepOfNumFix(6, cost).NumFix().Findings, "At equal time, numFix = 80% does best: "+
		"its mean gain over the baseline is 2.00% (6 better, 0 tied, 0 worse).")
	wantWords(t, "two instances", sweepOfNumFix(2, cost).NumFix().Findings, "do not differ significantly. That of 80%")
	made := sweepOfNumFix(1, cost).NumFix()
	wantLines(t, "costs", studies.Columns(made.Tables[0], "baseline_mean", "mean:m50", "mean:m80"), "97.00 95.00 98.00")
	wantLines(t, "gains", studies.Columns(made.Tables[1], "num_fix", "mean_gain_percent", "wins"), "50 -1.06 0", "80 2.00 1")
}

func TestNoiseMakesNoValueOfNumFixTheBest(t *testing.T) {
	studies.WantRarely(t, "a best value", stats.Level, func(random *rand.Rand) bool {
		e := sweepOfNumFix(25, func(int) int { return 10000 + random.IntN(100) })
		return e.valuesDiffer(e.numFixResults())
	})
}

func TestEveryDepartureOfEveryVariantIsListed(t *testing.T) {
	sweep := []records.Variant{
		{Settings: map[string]string{"num_fix": "70", "solver_time": "3600s", "engine": "cbc"}},
		{Settings: map[string]string{"num_fix": "90", "solver_time": "37s", "effort": "5"}},
		{Settings: map[string]string{"num_fix": "80", "engine": "builtin", "time_per_node": "1s"}},
	}
	const want = "effort=5 engine=builtin num_fix=90 solver_time=37s time_per_node=1s"
	if got := strings.Join(sweepDepartures(study.New(&records.Results{Manifest: records.Manifest{Variants: sweep}}).Variants), " "); got != want {
		t.Error(got)
	}
}
