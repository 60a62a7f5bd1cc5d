package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
)

const (
	holds     = "holds"
	inPart    = "holds in part"
	fails     = "does not hold"
	undecided = "undecided"
	noData    = "not enough data"
)

// evidence is what a study says of a claim on a clock. Its verdict counts only if complete.
type evidence struct {
	ours, verdict string
	complete      bool
}

// paperClaim is a claim, the report item that bears on it, and the paper's own figure.
type paperClaim struct {
	item, claim, paper string
	judge              func(*study, view) evidence
}

var paperClaims = []paperClaim{
	{"table1", "E′ is at least 70% of the edges", "25 of 25", judgeRemoval},
	{"table2", "As numFix rises, cost rises and solver time falls", paperTradeOff().String(), judgeTradeOff},
	{"table2", "At 80%, MPO reaches the best-known cost", "5 of 5", judgeBestKnown},
	{"table3", "At equal time MPO has the better mean", "23 of 25", judgeMeans},
	{"table3", "MPO has the better best cost", tally{22, 2, 1}.String(), judgeBests},
	{"table3", "MPO's wins are significant", "22 of 23 wins", judgeSignificance},
	{"ttt", "When 90% of MPO's runs have reached 675, 60% of the baseline's have", "90% against 60%", judgeRace},
}

func claims(studies []*study) table.Table {
	t := table.Table{
		Name: "claims", Caption: "The paper's claims, on the measured clock and on the reference-speed clock.",
		Columns: []table.Column{
			{Key: "number", Title: "#"}, {Key: "claim", Title: "Claim", Left: true, Width: 28}, {Key: "paper", Title: "Paper", Left: true, Width: 18},
		},
		Notes: []string{"A claim holds if our figure is at least the paper's, and holds in part if it is lower but true of most instances. " +
			"Undecided means that a time limit, or the lack of a MIP engine, hides the answer. Claims 1 to 3 do not depend on the clock. A verdict needs all of the paper's runs, with its settings."},
	}
	views := []view{measuredView, referenceView}
	if anyStudyHas(studies, beforeProofView) {
		views = []view{measuredView, beforeProofView, referenceView}
		t.Notes = append(t.Notes, "Claims 4 to 6 are also judged on the measured clock with MPO "+
			"stopped before its proof.")
	}
	if anyStudyHas(studies, noEngineView) {
		t.Caption += " Claims 4 to 6: " + noEngineView.caption() + "."
	}
	for _, v := range views {
		t.Columns = append(t.Columns,
			table.Column{Key: v.columnName(), Group: v.title(), Title: "Ours", Left: true, Width: 24},
			table.Column{Key: v.columnName() + "_verdict", Group: v.title(), Title: "Verdict", Left: true})
	}
	for i, claim := range paperClaims {
		row := []table.Cell{whole(i + 1), text(claim.claim), text(claim.paper)}
		for _, v := range views {
			found := claim.judgeAll(studies, v)
			row = append(row, text(found.ours), boldIf(found.complete, text(found.verdict)))
		}
		t.Rows = append(t.Rows, row)
	}
	for _, s := range studies {
		for _, note := range s.proofNote() {
			t.Notes = append(t.Notes, s.Name+": "+note)
		}
	}
	if slices.ContainsFunc(studies, func(s *study) bool { return s.Reference }) {
		t.Notes = append(t.Notes, referenceNote)
	}
	return t
}

func anyStudyHas(studies []*study, v view) bool {
	return slices.ContainsFunc(studies, func(s *study) bool { return slices.Contains(s.views(), v) })
}

// judgeAll takes the first study that has all the runs for the claim.
func (c paperClaim) judgeAll(studies []*study, v view) evidence {
	ofTable3 := c.item == "table3"
	if v.beforeProof && !ofTable3 {
		return evidence{}
	}
	var found evidence
	for _, s := range studies {
		reports := slices.Contains(s.Report, c.item) || ofTable3 && slices.Contains(s.Report, "table4")
		if reports && !found.complete {
			found = c.judge(s, v)
		}
	}
	if !found.complete {
		found.verdict = noData
	}
	return found
}

func byCount(count, paper, of int) string {
	switch {
	case count >= paper:
		return holds
	case 2*count > of:
		return inPart
	}
	return fails
}

func judgeRemoval(s *study, _ view) evidence {
	v, found := s.heuristicOfTable1()
	var shares []float64
	count := 0
	for _, in := range s.paperInstances(3) {
		if _, percent := s.removedEdges(in, v); percent >= 0 {
			if shares = append(shares, percent); percent >= 70 {
				count++
			}
		}
	}
	if !found || shares == nil {
		return evidence{}
	}
	return evidence{fmt.Sprintf("%d of %d; the lowest is %.1f%%", count, len(shares), least(shares)), byCount(count, 25, 25), s.full(3, v) && departures(v) == nil}
}

// tradeOff counts the instances on which each half of claim 2 is true from one numFix to the next.
type tradeOff struct{ costRises, timeFalls, instances int }

func (t *tradeOff) add(cells []fixing) {
	rises := func(values []float64) bool { return slices.IsSorted(values) && values[0] < values[len(values)-1] }
	if t.instances++; rises(collect(cells, func(f fixing) float64 { return f.mean })) {
		t.costRises++
	}
	// Runs that reach the same limit differ by how late the engine stopped, which means nothing.
	times := collect(cells, func(f fixing) float64 { return -f.solverSeconds })
	for i := len(cells) - 1; i > 0; i-- {
		if cells[i].allStopped() && cells[i-1].allStopped() {
			times[i-1] = times[i]
		}
	}
	if rises(times) {
		t.timeFalls++
	}
}

func (t tradeOff) String() string {
	return fmt.Sprintf("cost rises on %d of %d, time falls on %d", t.costRises, t.instances, t.timeFalls)
}

func paperTradeOff() (t tradeOff) {
	for rows := range slices.Chunk(paperTables[2], 3) {
		t.add(collect(rows, func(row paperRow) fixing {
			return fixing{mean: row.get("mean"), solverSeconds: row.get("mean_solver_seconds")}
		}))
	}
	return t
}

func (s *study) hasPaperSweep() bool {
	sweep := s.numFixSweep()
	changed := slices.ContainsFunc(sweep, func(v records.Variant) bool { return departures(v, "num_fix") != nil })
	return !changed && slices.Equal(collect(sweep, numFix), []float64{70, 75, 80}) && s.full(2, sweep...)
}

func judgeTradeOff(s *study, _ view) evidence {
	sweep := s.numFixSweep()
	var t tradeOff
	for _, in := range s.paperInstances(2) {
		if cells := s.fixings(in); len(cells) > 1 && !slices.ContainsFunc(cells, func(f fixing) bool { return f.runs == 0 }) {
			t.add(cells)
		}
	}
	if t.instances == 0 {
		return evidence{}
	}
	e := evidence{t.String(), byCount(min(t.costRises, t.timeFalls), 5, 5), s.hasPaperSweep()}
	if stopped, limit := s.count(records.TimeLimit, sweep...), sweep[0].Settings["solver_time"]; stopped > 0 {
		e.ours += fmt.Sprintf("; %s hit the limit of %s", plural(stopped, "run"), limit)
		if e.verdict != holds && records.Amount(strings.TrimSuffix(limit, "s")).Float() < 3600 {
			e.verdict = undecided
		}
	}
	// The claim is about solving the model to optimality, which the built-in solver alone cannot show.
	if unproved := s.count(records.Complete, sweep...); unproved > 0 {
		e.ours += fmt.Sprintf("; %s had no MIP engine", plural(unproved, "run"))
		e.verdict = undecided
	}
	return e
}

func judgeBestKnown(s *study, _ view) evidence {
	var t tally
	for _, in := range s.paperInstances(2) {
		for _, f := range s.fixings(in) {
			if f.numFix == 80 {
				t.add(f.best, f.paper.get("best_known"))
			}
		}
	}
	if t == (tally{}) {
		return evidence{}
	}
	return evidence{fmt.Sprintf("%d of %d", t.wins+t.ties, t.wins+t.ties+t.losses), byCount(t.wins+t.ties, 5, 5), s.hasPaperSweep()}
}

// judgePairings gives judge the paper's instances.
func judgePairings(s *study, v view, judge func([]pairing) (ours, verdict string)) (e evidence) {
	v, found := s.viewNamed(v)
	if !found {
		return e
	}
	mpo, baseline, _ := s.equalTimePair()
	if pairings := slices.DeleteFunc(s.pairings(v), func(d pairing) bool { return published(3, d.instance, "") == nil }); len(pairings) > 0 {
		e.ours, e.verdict = judge(pairings)
	}
	asInPaper := s.full(3, mpo, baseline) && departures(mpo) == nil && departures(baseline) == nil
	allRecorded := !s.lacksTraces() && s.unseenIn(v) == 0
	e.complete = asInPaper && allRecorded && s.count(records.EngineFailure) == 0
	return e
}

func judgeMeans(s *study, v view) evidence {
	return judgePairings(s, v, func(pairings []pairing) (string, string) {
		means, _ := outcomes(pairings)
		return means.String(), byCount(means.wins, 23, 25)
	})
}

func judgeBests(s *study, v view) evidence {
	return judgePairings(s, v, func(pairings []pairing) (string, string) {
		_, bests := outcomes(pairings)
		return bests.String(), byCount(bests.wins, 22, 25)
	})
}

func judgeSignificance(s *study, v view) evidence {
	return judgePairings(s, v, func(pairings []pairing) (string, string) {
		means, _ := outcomes(pairings)
		significant := significantOutcomes(pairings).wins
		return fmt.Sprintf("%d of %s", significant, plural(means.wins, "win")), byCount(significant, 22, 25)
	})
}

func judgeRace(s *study, v view) (e evidence) {
	// The paper's 60%, and two standard errors of a share of 100 runs.
	const atMost = 0.7
	c := v.clock
	r := paperTimes(s)
	if r == nil || !slices.Contains(s.clocks(r.variants...), c) {
		return e
	}
	mpo, baseline := r.times(r.variants[0], c), r.times(r.variants[1], c)
	if mpo.Runs() == 0 || baseline.Runs() == 0 {
		return e
	}
	e.complete = min(mpo.Runs(), baseline.Runs()) >= 100 && len(s.missing)+s.count(records.Failed)+s.count(records.EngineFailure) == 0 &&
		departures(r.variants[0], "time", "target") == nil && departures(r.variants[1], "time", "target") == nil
	needed, moment := (9*mpo.Runs()+9)/10, 0.0
	if len(mpo.Reached) >= needed {
		moment, e.verdict = mpo.Reached[needed-1], holds
	} else {
		// Up to here, too many runs are known to be short of the target for 90% to have reached it.
		moment, e.verdict = mpo.Capped[needed-1-len(mpo.Reached)], undecided
	}
	if e.ours = fmt.Sprintf("%.0f%% against %.0f%% at %.3g s", 100*mpo.ShareBy(moment), 100*baseline.ShareBy(moment), moment); e.verdict == undecided {
		e.ours += "; the cap comes before 90%"
	}
	if baseline.ShareBy(moment) > atMost {
		e.verdict = fails
	} else if len(baseline.Capped) > 0 && baseline.Capped[0] < moment {
		e.verdict = undecided
	}
	return e
}
