package paper

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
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
		r, _ := reproduce(t, table3With(t, func(instance, _ int) int {
			if instance < c.wins {
				return 99
			}
			return 101
		}))
		got := studies.Columns(r.claimsTable(), "paper_times_verdict")[3:6]
		wantLines(t, fmt.Sprint(c.wins, " wins"), []string{strings.Join(got, "; ")}, c.want)
	}
}

func TestEachOfClaims4To6CountsItsOwnThing(t *testing.T) {
	// MPO's first seed is far cheaper. On 20 instances its others are a little dearer, and on 15 of
	// those that costs it the mean.
	r, _ := reproduce(t, table3With(t, func(instance, seed int) int {
		switch {
		case instance >= 20, seed == 1 && instance < 15:
			return 99
		case seed == 1:
			return 50
		}
		return 101
	}))
	wantLines(t, "claims 4 to 6", studies.Columns(r.claimsTable(), "paper_times")[3:6],
		"10 better, 0 tied, 15 worse, with no proof",
		"25 better, 0 tied, 0 worse, with no proof",
		"5 of 10 wins, with no proof")
}

func TestEveryRuleIsPrintedWithItsThresholds(t *testing.T) {
	r, _ := reproduce(t, table3With(t, func(int, int) int { return 99 }))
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
		row := claimRow(r, number)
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
		want             string
	}{
		{"all", 25, 10, nil, whole, holds},
		{"24 instances", 24, 10, nil, whole, noData},
		{"9 seeds", 25, 9, nil, whole, noData},
		{"11 seeds", 25, 11, nil, whole, noData},
		{"another numFix", 25, 10, map[string]string{"num_fix": "70"}, whole, noData},
		{"a limit that no run met", 25, 10, map[string]string{"solver_time": "5s"}, whole, holds},
		{"a limit that one met", 25, 10, map[string]string{"solver_time": "5s"}, status(records.TimeLimit), noData},
		{"the paper's limit met", 25, 10, map[string]string{"solver_time": "3600s"}, status(records.TimeLimit), holds},
		{"a failed engine", 25, 10, nil, status(records.EngineFailure), noData},
		{"a lost trace", 25, 10, nil, firstRun("m", func(run *records.Run) { run.Trace = nil }), noData},
		{"a short trace", 25, 10, nil, firstRun("b", func(run *records.Run) { run.TraceEnd = nil }), noData},
	} {
		variants := slices.Clone(pairVariants)
		variants[0].Settings = c.settings
		s := onPaperInstances(t, variants, c.instances, c.seeds, "table3", func(run *records.Run, _, v int) {
			if v == 0 {
				asMPO(run, 99)
			} else {
				asBaseline(run, 2000)
			}
			c.change(run)
		})
		r, _ := reproduce(t, s)
		wantLines(t, c.what, []string{claimRow(r, 4)["paper_times_verdict"]}, c.want)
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
		r, _ := reproduce(t, onPaperInstances(t, heuristic, 25, 10, "table3", func(run *records.Run, i, _ int) {
			asMPO(run, 99)
			if i == 7 {
				run.RemovedEdges = removed
			}
		}))
		wantLines(t, string(removed), []string{r.evidenceIn(r.paper.claims()[0], measured).cell().Text}, want)
	}
}

// sweepWith has Table 2's runs. Those that take 4 s or more were stopped at that limit.
func sweepWith(t *testing.T, end func(instance, numFix int) (above int, seconds float64)) *Reproduction {
	var sweep []records.Variant
	for _, numFix := range []string{"70", "75", "80"} {
		settings := map[string]string{"num_fix": numFix, "solver_time": "4s"}
		sweep = append(sweep, records.Variant{Name: numFix, Algorithm: "mpo", Settings: settings})
	}
	bestKnown := []int{676, 1374, 2082, 2779, 3554}
	r, _ := reproduce(t, onPaperInstances(t, sweep, 25, 10, "table2", func(run *records.Run, i, v int) {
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
		r := sweepWith(t, c.end)
		got := report.Collect(r.paper.claims()[1:3], func(c claim) string {
			return r.evidenceIn(c, measured).cell().Text
		})
		wantLines(t, c.what, got, c.want...)
		wantWords(t, c.what, r.verdictTable().Notes, "Table 2 was stopped after 4s, where the paper allows 3600s")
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
	claims := readPaper(t).claims()
	const open = ": the runs end before that moment"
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
		e := judgeTimes(claims[c.claim-1].rule.(raceRule), 1, c.mpo, c.baseline)
		wantLines(t, fmt.Sprint("claim ", c.claim), []string{e.verdict + ": " + e.ours}, c.want)
	}
}

// figure1With has runs on a100-1 that reach 679 after 100 iterations, and 675 after so many.
func figure1With(t *testing.T, seeds int, iterations func(variant, seed int) int) *report.Study {
	variants := []records.Variant{
		{Name: "m", Algorithm: "mpo", Settings: map[string]string{"time": "2s"}},
		{Name: "b", Algorithm: "mdm-grasp-rc"},
	}
	s := onPaperInstances(t, variants, 1, seeds, "ttt", func(run *records.Run, _, v int) {
		run.Point = after(iterations(v, run.Seed), 675)
		run.Trace = []records.Point{after(100, 679), run.Point}
		run.ReferenceIterationSeconds = 0.01
	})
	s.Instances[0].Targets = []float64{679, 675}
	return s
}

func TestFigure1IsJudgedAtReferenceSpeedAndNamesItsPanels(t *testing.T) {
	// At reference speed, 9.73 s are 973 iterations.
	iterations := func(v, seed int) int { return 973 + min(1, seed/(96-35*v)) }
	r, s := reproduce(t, figure1With(t, 100, iterations))
	wantLines(t, "claims 7 and 8",
		studies.Columns(r.claimsTable(), "reference_verdict", "reference", "measured", "paper_times")[6:],
		"holds 95% against 60% 100% against 100% ", "holds 100% against 100% 100% against 100% ")
	wantWords(t, "limits", r.verdictTable().Notes, "Figure 1 was stopped after 2s")

	made := s.figure1()
	wantWords(t, "the easy target", []string{made.Figures[0].Caption}, "Figure 1(a). Time to target 679")
	wantWords(t, "the hard target", []string{made.Figures[2].Caption}, "Figure 1(b). Time to target 675")
	wantWords(t, "findings", made.Findings, "after 9.87 s, the best of its ten runs costs 676, and their mean is 680.9")

	r, _ = reproduce(t, figure1With(t, 99, iterations))
	wantLines(t, "with 99 seeds", []string{claimRow(r, 7)["reference_verdict"]}, noData)
}

// withProofs makes MPO's proof as long as 100 iterations. The baseline passes it at an iteration.
func withProofs(t *testing.T, passesAt, traced int) *Reproduction {
	r, _ := reproduce(t, onPaperInstances(t, pairVariants, 25, 10, "table3", func(run *records.Run, _, v int) {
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
		{1500, 2000, "holds [holds holds]"},
		{1200, 2000, "holds [holds does not hold]"},
		{1100, 2000, "does not hold [holds does not hold]"},
		// The doubled proof outlasts the trace, so the verdict could be any.
		{1500, 1200, "holds [holds holds holds in part does not hold]"},
	} {
		var got []string
		for _, v := range withProofs(t, c.passesAt, c.traced).Verdicts() {
			if v.Claim == "Claim 4 on the measured clock" {
				got = append(got, fmt.Sprint(v.Verdict, " ", v.Margin))
			}
		}
		wantLines(t, fmt.Sprintf("%+v", c), got, c.want)
	}
	r := withProofs(t, 1200, 2000)
	wantWords(t, "margins", r.marginTable()[0].Notes, "claim 4 on the measured clock if it is doubled")
	wantWords(t, "other views", r.studies[0].otherViews().Findings, "25 if it is halved, and 0 if it is doubled")
	wantWords(t, "margins", withProofs(t, 1500, 2000).marginTable()[0].Notes, "No verdict changes")
}

func TestAVerdictSaysWhichProofsItRestsOn(t *testing.T) {
	got := map[string]string{}
	for _, v := range withProofs(t, 1500, 2000).Verdicts() {
		got[v.Claim] = fmt.Sprint(v.Proofs != "", len(v.Margin))
	}
	for claim, want := range map[string]string{
		"Claim 5 at the paper's iterations": "true 0",
		"Claim 5 before the proof":          "false 0",
		"Claim 5 at reference speed":        "true 2",
	} {
		wantLines(t, claim, []string{got[claim]}, want)
	}
}

func TestThePageHasEachVerdictOnce(t *testing.T) {
	r := withProofs(t, 1500, 2000)
	made, hasVerdicts := r.Claims()
	onPage := report.Filter(made.Tables, func(one table.Table) bool { return one.GoesTo(table.Page) })
	var cells []string
	for _, one := range []table.Table{r.Summary().Table, onPage[0]} {
		for _, row := range one.Rows {
			for _, cell := range row {
				cells = append(cells, cell.Text)
			}
		}
	}
	isVerdict := func(text string) bool { return strings.HasPrefix(text, holds) || strings.HasPrefix(text, fails) }
	if got, want := len(report.Filter(cells, isVerdict)), len(r.Verdicts()); got != want || !hasVerdicts {
		t.Errorf("the page has %d verdicts, want %d", got, want)
	}
	wantLines(t, "tables on the page", report.Collect(onPage, func(one table.Table) string { return one.Name }),
		"verdicts-in-other-views", "claims-margins", "rules")
}
