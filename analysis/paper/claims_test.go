package paper

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

func TestClaims4To6HoldFromThePapersOwnCounts(t *testing.T) {
	for _, c := range []struct {
		wins int
		want string
	}{
		{23, "holds; holds; holds"},
		{22, "holds in part; holds; holds"},
		{21, "holds in part; holds in part; holds in part"},
		{13, "holds in part; holds in part; holds in part"},
		{12, "does not hold; does not hold; does not hold"},
	} {
		r, _ := reproduce(table3With(func(instance, _ int) int {
			if instance < c.wins {
				return 99
			}
			return 101
		}))
		got := lists.Collect([]int{4, 5, 6}, func(number int) string { return claimRow(r, number, "paper")["verdict"] })
		wantLines(t, fmt.Sprint(c.wins, " wins"), []string{strings.Join(got, "; ")}, c.want)
	}
}

func TestEachOfClaims4To6CountsItsOwnThing(t *testing.T) {
	// MPO's first seed is far cheaper. On 20 instances its others are a little dearer, and on 15 of
	// those that costs it the mean.
	r, _ := reproduce(table3With(func(instance, seed int) int {
		switch {
		case instance >= 20, seed == 1 && instance < 15:
			return 99
		case seed == 1:
			return 50
		}
		return 101
	}))
	wantLines(t, "claims 4 to 6", verdicts(r, "paper", 4, 5, 6),
		"does not hold: 10 better, 0 tied, 15 worse, with no proof",
		"holds: 25 better, 0 tied, 0 worse, with no proof",
		"does not hold: 5 of 10 wins, with no proof")
}

func TestEveryRuleIsPrintedWithItsThresholds(t *testing.T) {
	r, _ := reproduce(table3With(func(int, int) int { return 99 }))
	for number, want := range map[int][2]string{
		1: {"25 of 25", "is 70 or more on 25 of the 25 instances; in part if on 13 or more."},
		2: {"cost rises on 3 of 5, time falls on 4", "on 5 of the 5 instances; in part if on 3 or more. The"},
		3: {"5 of 5", "on 5 of the 5 instances; in part if on 3 or more."},
		4: {"23 of 25", "mean is lower on 23 of the 25"},
		5: {"22 better, 2 tied, 1 worse", "best is lower on 22 of the 25"},
		6: {"22 of 23 wins", "below 0.03 on 22 of the 25"},
		7: {"90% against 60%", "90% or more and leads by 30 points or more; in part if it leads by over 2"},
		8: {"100% against 100%", "both methods have 100%; in part if both have over 50%"},
	} {
		row := claimRow(r, number, "paper")
		wantLines(t, fmt.Sprint("claim ", number), []string{row["paper"]}, want[0])
		wantWords(t, fmt.Sprint("claim ", number), []string{row["rule"]}, want[1])
	}
}

func TestAVerdictNeedsExactlyThePapersRuns(t *testing.T) {
	whole := func(*records.Run) {}
	firstRun := func(variant string, change func(*records.Run)) func(*records.Run) {
		return func(run *records.Run) {
			if run.Key == (records.Key{Instance: "a100-1", Variant: variant, Seed: 1}) {
				change(run)
			}
		}
	}
	status := func(status string) func(*records.Run) {
		return firstRun("m", func(run *records.Run) { run.Status = status })
	}
	for _, c := range []struct {
		what             string
		instances, seeds int
		settings         map[string]string
		change           func(*records.Run)
		want             Grade
	}{
		{"all", 25, 10, nil, whole, Holds},
		{"24 instances", 24, 10, nil, whole, NoData},
		{"9 seeds", 25, 9, nil, whole, NoData},
		{"11 seeds", 25, 11, nil, whole, NoData},
		{"another numFix", 25, 10, map[string]string{"num_fix": "70"}, whole, NoData},
		{"a limit that no run met", 25, 10, map[string]string{"solver_time": "5s"}, whole, Holds},
		{"a limit that one met", 25, 10, map[string]string{"solver_time": "5s"}, status(records.TimeLimit), NoData},
		{"the paper's limit met", 25, 10, map[string]string{"solver_time": "3600s"}, status(records.TimeLimit), Holds},
		{"a failed engine", 25, 10, nil, status(records.EngineFailure), NoData},
		{"a lost trace", 25, 10, nil, firstRun("m", func(run *records.Run) { run.Trace = nil }), NoData},
		{"a short trace", 25, 10, nil, firstRun("b", func(run *records.Run) { run.TraceEnd = nil }), NoData},
	} {
		variants := slices.Clone(pairVariants)
		variants[0].Settings = c.settings
		s := onPaperInstances(variants, c.instances, c.seeds, "table3", func(run *records.Run, _, v int) {
			if v == 0 {
				asMPO(run, 99)
			} else {
				asBaseline(run, 2000)
			}
			c.change(run)
		})
		r, _ := reproduce(s)
		wantLines(t, c.what, []string{claimRow(r, 4, "paper")["verdict"]}, c.want.String())
	}
}

func TestClaim1RoundsTheShareAsThePaperDoes(t *testing.T) {
	heuristic := []records.Variant{{Name: "m", Algorithm: "mpo", Settings: map[string]string{
		"iterations": "1000", "num_fix": "70",
	}}}
	for removed, want := range map[records.Amount]string{
		"695": "holds: 25 of 25; the lowest is 69.5%",
		"694": "holds in part: 24 of 25; the lowest is 69.4%",
	} {
		r, _ := reproduce(onPaperInstances(heuristic, 25, 10, "table3", func(run *records.Run, i, _ int) {
			asMPO(run, 99)
			if i == 7 {
				run.RemovedEdges = removed
			}
		}))
		wantLines(t, string(removed), verdicts(r, "paper", 1), want)
	}
}

// sweepWith has Table 2's runs. Those that take 4 s or more were stopped at that limit.
func sweepWith(end func(instance, numFix int) (above int, seconds float64)) Reproduction {
	var sweep []records.Variant
	for _, numFix := range []string{"70", "75", "80"} {
		settings := map[string]string{"num_fix": numFix, "solver_time": "4s"}
		sweep = append(sweep, records.Variant{Name: numFix, Algorithm: "mpo", Settings: settings})
	}
	bestKnown := []int{676, 1374, 2082, 2779, 3554}
	r, _ := reproduce(onPaperInstances(sweep, 25, 10, "table2", func(run *records.Run, i, v int) {
		above, seconds := end(i/5, 70+5*v)
		run.Cost, run.HeuristicCost = studies.Cost(bestKnown[i/5]+above), studies.Cost(bestKnown[i/5])
		run.Seconds, run.SolverSeconds, run.ProofSeconds = seconds, seconds, seconds
		run.Engine, run.Status = "highs 1", records.Optimal
		if seconds >= 4 {
			run.Status = records.TimeLimit
		}
	}))
	return r
}

func TestClaims2And3(t *testing.T) {
	for _, c := range []struct {
		what string
		end  func(instance, numFix int) (int, float64)
		want []string
	}{
		{"both move", func(_, numFix int) (int, float64) { return numFix - 80, float64(81-numFix) / 4 },
			[]string{"holds: cost rises on 5 of 5, time falls on 5", "holds: 5 of 5"}},
		{"cost is level on two", func(i, numFix int) (int, float64) {
			return min(1, i/2) * (numFix - 79), float64(81-numFix) / 4
		}, []string{"holds in part: cost rises on 3 of 5, time falls on 5", "does not hold: 2 of 5"}},
		{"time rises", func(i, numFix int) (int, float64) { return numFix - 80 + i/4, float64(numFix) / 100 },
			[]string{"does not hold: cost rises on 5 of 5, time falls on 0", "holds in part: 4 of 5"}},
		{"two values are stopped, and the second late", func(_, numFix int) (int, float64) {
			return numFix - 80, map[int]float64{70: 4, 75: 9, 80: 1}[numFix]
		}, []string{"holds in part: cost rises on 5 of 5, time falls on 0 and is open on 5; 500 runs hit " +
			"the limit of 4s, which is only a lower bound", "holds: 5 of 5"}},
	} {
		r := sweepWith(c.end)
		wantLines(t, c.what, verdicts(r, "paper", 2, 3), c.want...)
		wantWords(t, c.what, claimsTable(r).Notes, "Table 2 was stopped after 4s, where the paper allows 3600s")
	}
}

func TestAStoppedTimeIsOnlyALowerBound(t *testing.T) {
	done := func(seconds float64) fixing { return fixing{solverSeconds: seconds} }
	stopped := func(seconds float64) fixing { return fixing{solverSeconds: seconds, stopped: 1} }
	for _, c := range []struct {
		fixings     []fixing
		falls, open int
	}{
		{[]fixing{done(3), done(2), done(1)}, 1, 0},
		{[]fixing{stopped(4), done(2), done(1)}, 1, 0},
		{[]fixing{stopped(4), stopped(4), done(1)}, 0, 1},
		{[]fixing{stopped(4), stopped(3), done(1)}, 0, 1},
		{[]fixing{stopped(2), done(3), done(1)}, 0, 1},
		{[]fixing{done(3), stopped(4), done(1)}, 0, 0},
		{[]fixing{done(1), done(1), done(1)}, 0, 0},
	} {
		var got tradeOff
		got.add(c.fixings)
		if got.timeFalls != c.falls || got.timeIsOpen != c.open {
			t.Errorf("%+v: got %+v, want %d that fall and %d open", c.fixings, got, c.falls, c.open)
		}
	}
}

// timesOf has so many of 100 runs at the target by the moment 1, and so many stopped before it.
func timesOf(reached, stopped int) stats.Times {
	return stats.Times{
		Reached: slices.Concat(
			slices.Repeat([]float64{1}, reached), slices.Repeat([]float64{1.01}, 100-reached-stopped)),
		Capped: slices.Repeat([]float64{0.99}, stopped),
	}
}

func TestTheRacesAreJudgedAtThePapersMoment(t *testing.T) {
	const open = "not enough data: the runs end before that moment"
	for _, c := range []struct {
		claim         int
		mpo, baseline stats.Times
		want          string
	}{
		{7, timesOf(90, 0), timesOf(60, 0), "holds: 90% against 60%"},
		{7, timesOf(89, 0), timesOf(20, 0), "holds in part: 89% against 20%"},
		{7, timesOf(90, 0), timesOf(61, 0), "holds in part: 90% against 61%"},
		// Two standard errors are 11.4 points here, and 11.3 in the next.
		{7, timesOf(27, 0), timesOf(15, 0), "holds in part: 27% against 15%"},
		{7, timesOf(26, 0), timesOf(15, 0), "does not hold: 26% against 15%"},
		{7, timesOf(40, 0), timesOf(55, 0), "does not hold: 40% against 55%"},
		{7, timesOf(22, 4), timesOf(15, 0), "does not hold: 22% to 26% against 15%"},
		{7, timesOf(22, 5), timesOf(15, 0), open},
		{7, timesOf(27, 0), timesOf(15, 1), open},
		{7, stats.Times{Reached: []float64{2}, AtMost: true}, timesOf(15, 0), open},
		{7, stats.Times{Capped: []float64{1}}, timesOf(15, 0), "does not hold: 0% against 15%"},
		{8, timesOf(100, 0), timesOf(100, 0), "holds: 100% against 100%"},
		{8, timesOf(100, 0), timesOf(99, 0), "holds in part: 100% against 99%"},
		{8, timesOf(51, 0), timesOf(100, 0), "holds in part: 51% against 100%"},
		{8, timesOf(100, 0), timesOf(50, 0), "does not hold: 100% against 50%"},
		{8, timesOf(99, 1), timesOf(100, 0), open},
	} {
		figures, grade := judgeTimes(claims()[c.claim-1].rule.(raceRule), 1, c.mpo, c.baseline)
		wantLines(t, fmt.Sprint("claim ", c.claim), []string{grade.String() + ": " + figures}, c.want)
	}
}

func TestNoiseEarnsMPONoLeadInTheRace(t *testing.T) {
	for _, chance := range []float64{0.05, 0.5} {
		studies.WantRarely(t, "claim 7 in part", 0.025, func(random *rand.Rand) bool {
			draw := func() share {
				return share{int(distuv.Binomial{N: 100, P: chance, Src: random}.Rand()), 100}
			}
			return claims()[6].rule.(raceRule).grade(draw(), draw()) > Fails
		})
	}
}

// figure1With has runs on a100-1 that reach 679 after 100 iterations, and 675 at some point.
func figure1With(seeds int, end func(variant, seed int) records.Point) *study.Study {
	variants := []records.Variant{
		{Name: "m", Algorithm: "mpo", Settings: map[string]string{"time": "2s", "solver_time": "1s"}},
		{Name: "b", Algorithm: "mdm-grasp-rc"},
	}
	s := onPaperInstances(variants, 1, seeds, "ttt", func(run *records.Run, _, v int) {
		run.Point = end(v, run.Seed)
		run.Trace = []records.Point{after(100, 679), run.Point}
	})
	s.Instances[0].Targets = []float64{679, 675}
	return s
}

func TestFigure1IsJudgedAtThePapersPace(t *testing.T) {
	// MPO's first step ends with the baseline's iteration 1050. Later runs are just too late.
	end := func(v, seed int) records.Point {
		if v == 1 {
			return after(1050+min(1, seed/61), 675)
		}
		point := after(1000+min(1, seed/96), 675)
		point.SolverSeconds = 0.5
		return point
	}
	r, e := reproduce(figure1With(100, end))
	wantLines(t, "at the paper's pace", verdicts(r, "paper", 7, 8),
		"holds: 95% against 60% at 9.87 s, when MPO's first step ends", "holds: 100% against 100%")
	wantLines(t, "as measured", verdicts(r, "measured", 7), "does not hold: 100% against 100%")
	wantWords(t, "limits", claimsTable(r).Notes, "Figure 1 was stopped after 2s")
	wantWords(t, "limits", claimsTable(r).Notes, "Each step of Figure 1 was stopped after 1s")

	made := e.Figure1()
	names := lists.Collect(made.Figures, func(f *chart.Figure) string { return f.Name })
	wantLines(t, "figures", names, "figure1a", "ttt-a100-1-679", "figure1b", "ttt-a100-1-675")
	for i, f := range made.Figures {
		svg, _ := f.Render("svg")
		if hasPoints := bytes.Contains(svg, []byte("s points")); hasPoints != (i%2 == 0) {
			t.Errorf("%s: the paper's points are marked: %v", f.Name, hasPoints)
		}
	}
	wantWords(t, "findings", made.Findings, "after 9.87 s, the best of its ten runs costs 676, and their mean is 680.9")

	r, _ = reproduce(figure1With(99, end))
	wantLines(t, "with 99 seeds", []string{claimRow(r, 7, "paper")["verdict"]}, NoData.String())
	notAsked := figure1With(100, end)
	notAsked.Whole.ReferenceClock = false
	if r, _ = reproduce(notAsked); r.IsOfPaper() || claimRow(r, 7, "paper")["ours"] != "" {
		t.Error("the paper's pace is used where the config does not ask for it")
	}
}

func TestThePapersPaceChargesAStepForEachRound(t *testing.T) {
	variant := study.Variant{Variant: records.Variant{Name: "m", Settings: map[string]string{"round": "500"}}}
	clock := paceOn(records.Instance{Name: "a100-1", Generated: true}).clock([]study.Variant{variant})
	run := &records.Run{Key: records.Key{Variant: "m"}}
	// An iteration takes 9.87 s / 1050, and a step 50 iterations.
	for want, point := range map[string]records.Point{
		"4.70":  {Iterations: 500},
		"5.17":  {Iterations: 500, SolverSeconds: 9},
		"1.41":  {Iterations: 100, SolverWorkSeconds: 9},
		"12.22": {Iterations: 1200, SolverSeconds: 9},
	} {
		wantLines(t, fmt.Sprint(point), []string{fmt.Sprintf("%.2f", clock(run, point))}, want)
	}
}

// withProofs makes MPO's proof as long as 100 iterations. The baseline passes it at an iteration.
func withProofs(passesAt, traced int) Reproduction {
	r, _ := reproduce(onPaperInstances(pairVariants, 25, 10, "table3", func(run *records.Run, _, v int) {
		if v == 0 {
			asMPO(run, 99)
			run.Seconds, run.SolverSeconds, run.ProofSeconds = 1.11, 0.11, 0.1
			run.Engine, run.Status = "highs 1", records.Optimal
		} else if passesAt <= traced {
			asBaseline(run, traced, after(passesAt, 98))
		} else {
			asBaseline(run, traced)
		}
	}))
	return r
}

func TestAVerdictOnProofsComesWithItsMargin(t *testing.T) {
	for _, c := range []struct {
		passesAt, traced int
		want             string
	}{
		{1500, 2000, "holds, allows [holds]"},
		{1200, 2000, "holds, allows [does not hold holds]"},
		{1100, 2000, "does not hold, allows [does not hold holds]"},
		// The doubled proof outlasts the trace, so the verdict could be any.
		{1500, 1200, "holds, allows [does not hold holds in part holds]"},
	} {
		f := withProofs(c.passesAt, c.traced).find(claims()[3], measured)
		got := fmt.Sprint(f.Verdict(), ", allows ", lists.Filter([]Grade{Fails, InPart, Holds}, f.Allows))
		wantLines(t, fmt.Sprintf("%+v", c), []string{got}, c.want)
	}
	r := withProofs(1200, 2000)
	wantWords(t, "margins", claimsTable(r).Remarks, "Claim 4 on the measured clock, if it is doubled (does not hold)")
	wantWords(t, "other views", r[0].OtherViews().Findings, "25 if it is halved, and 0 if it is doubled")
	wantWords(t, "margins", claimsTable(withProofs(1500, 2000)).Remarks, "No verdict changes")
	wantLines(t, "a short trace", verdicts(withProofs(1500, 1200), "measured-proofs-doubled", 4),
		"holds at best: at best 25 better, 0 tied, 0 worse")
}

func TestAVerdictSaysWhichProofsItRestsOn(t *testing.T) {
	got := map[string]string{}
	for _, f := range withProofs(1500, 2000).Findings() {
		got[f.Subject()] = fmt.Sprint(f.Proofs != "", len(f.Margins))
	}
	for claim, want := range map[string]string{
		"Claim 1":                           "false 0",
		"Claim 5 at the paper's iterations": "true 0",
		"Claim 5 before the proof":          "false 0",
		"Claim 5 on the measured clock":     "true 2",
	} {
		wantLines(t, claim, []string{got[claim]}, want)
	}
}
