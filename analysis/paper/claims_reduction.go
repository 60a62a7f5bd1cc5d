package paper

import (
	"fmt"
	"math"
	"slices"
	"strings"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// This file judges claims 1 to 3, which are about the reduced model.

const leastRemovedPercent = 70

var (
	removalRule = countRule{
		condition: fmt.Sprintf("the mean share, as a whole percentage, is %d or more",
			leastRemovedPercent),
		needed: 25,
		all:    25,
	}
	tradeOffRule = countRule{
		condition: "each mean moves that way from 70% to 80%, and never back,",
		needed:    5,
		all:       5,
		remark: "The time of a stopped run is only a lower bound. An instance that such times " +
			"leave open counts only towards \"in part\".",
	}
	bestKnownRule = countRule{
		condition: "MPO's best is at most the paper's best known",
		needed:    5,
		all:       5,
		remark: "MPO's step never makes a network dearer, so this can fail only if our heuristic " +
			"is worse than the paper's.",
	}
)

func removalClaim() claim {
	return claim{
		words:   fmt.Sprintf("E′ is at least %d%% of the edges", leastRemovedPercent),
		plain:   fmt.Sprintf("At least %d%% of the edges go unused", leastRemovedPercent),
		printed: removalRule.printed(),
		rule:    removalRule,
		items:   []string{"table1", "table3"},
		judge:   study.judgeRemoval,
		views:   []*viewKind{measured},
	}
}

func (p *Paper) tradeOffClaim() claim {
	return claim{
		words:         "As numFix rises, cost rises and solver time falls",
		plain:         "Fixing more edges costs more, and takes less time",
		printed:       p.printedTradeOff().String(),
		rule:          tradeOffRule,
		items:         []string{"table2"},
		judge:         study.judgeTradeOff,
		views:         []*viewKind{measured},
		restsOnProofs: true,
	}
}

func bestKnownClaim() claim {
	return claim{
		words:   "At 80%, MPO reaches the best-known cost",
		plain:   "MPO reaches the heuristic's best cost",
		printed: bestKnownRule.printed(),
		rule:    bestKnownRule,
		items:   []string{"table2", "table3"},
		judge:   study.judgeBestKnown,
		views:   []*viewKind{measured},
	}
}

func (s study) judgeRemoval(terms) evidence {
	v, found := s.heuristicOfTable1()
	shares := report.Known(report.Collect(s.paperInstances(3), func(in records.Instance) float64 {
		_, percent := s.removedEdges(in, v)
		return percent
	}))
	if !found || shares == nil {
		return evidence{}
	}
	// The paper gives its lowest share as a whole percentage.
	isEnough := func(percent float64) bool { return math.Round(percent) >= leastRemovedPercent }
	count := len(report.Filter(shares, isEnough))
	return evidence{
		ours: fmt.Sprintf("%d of %d; the lowest is %.1f%%",
			count, len(shares), report.Least(shares)),
		verdict:  removalRule.verdict(count),
		complete: s.hasAllRuns(3, v) && suitsClaims([]records.Variant{v}, stepKeys...),
	}
}

// tradeOff counts the instances on which each half of claim 2 is true from one numFix to the next.
// On those that are open, runs that were stopped leave it unknown whether the time falls.
type tradeOff struct{ costRises, timeFalls, timeIsOpen, instances int }

// add takes an instance's fixings, by rising numFix.
func (t *tradeOff) add(fixings []fixing) {
	t.instances++
	if rises(report.Collect(fixings, func(f fixing) float64 { return f.mean })) {
		t.costRises++
	}
	// A mean with a stopped run in it could be any amount longer.
	mayFall, mustFall := true, fixings[0].solverSeconds > fixings[len(fixings)-1].solverSeconds
	for i, later := range fixings[1:] {
		earlier := fixings[i]
		seemsToRise := later.solverSeconds > earlier.solverSeconds
		mayFall = mayFall && (!seemsToRise || earlier.stopped > 0)
		mustFall = mustFall && !seemsToRise && later.stopped == 0
	}
	hasStoppedRuns := slices.ContainsFunc(fixings, func(f fixing) bool { return f.stopped > 0 })
	switch {
	case mustFall:
		t.timeFalls++
	case mayFall && hasStoppedRuns:
		t.timeIsOpen++
	}
}

func (t tradeOff) verdict() string {
	if tradeOffRule.verdict(min(t.costRises, t.timeFalls)) == holds {
		return holds
	}
	if tradeOffRule.verdict(min(t.costRises, t.timeFalls+t.timeIsOpen)) == fails {
		return fails
	}
	return inPart
}

// rises is true of values that never fall, and end higher than they start.
func rises(values []float64) bool {
	return slices.IsSorted(values) && values[0] < values[len(values)-1]
}

func (t tradeOff) String() string {
	words := fmt.Sprintf("cost rises on %d of %d, time falls on %d",
		t.costRises, t.instances, t.timeFalls)
	if t.timeIsOpen > 0 {
		words += fmt.Sprintf(" and is open on %d", t.timeIsOpen)
	}
	return words
}

func (p *Paper) printedTradeOff() (t tradeOff) {
	instanceOf := func(r row) records.Amount { return r["instance"] }
	for _, rows := range report.GroupBy(p.tables[2], instanceOf) {
		t.add(report.Collect(rows, row.fixing))
	}
	return t
}

// hasPaperSweep reports whether the study has exactly the runs of Table 2.
func (s study) hasPaperSweep() bool {
	sweep := s.numFixSweep()
	hasPaperValues := slices.Equal(report.Collect(sweep, numFix), []float64{70, 75, 80})
	return hasPaperValues && suitsClaims(sweep, "num_fix") && s.hasAllRuns(2, sweep...)
}

// fixingWithinLimit counts each stopped run with its limit. Such runs differ only by how late they
// stopped, which means nothing.
func (s study) fixingWithinLimit(c report.Clock) fixingSource {
	return func(in records.Instance, v records.Variant) fixing {
		limit := records.Amount(strings.TrimSuffix(v.Settings["solver_time"], "s")).Float()
		f := s.ourFixing(in, v)
		f.solverSeconds = report.Mean(report.Collect(s.Sample(in, v), func(run records.Run) float64 {
			if run.Status == records.TimeLimit {
				return min(stepSeconds(run, c), limit*c.Proof)
			}
			return stepSeconds(run, c)
		}))
		return f
	}
}

func (s study) ourTradeOff(c report.Clock) (t tradeOff) {
	lacksRuns := func(f fixing) bool { return f.runs == 0 }
	for _, in := range s.paperInstances(2) {
		fixings := report.Collect(s.numFixSweep(), func(v records.Variant) fixing {
			return s.fixingWithinLimit(c)(in, v)
		})
		if len(fixings) > 1 && !slices.ContainsFunc(fixings, lacksRuns) {
			t.add(fixings)
		}
	}
	return t
}

func (s study) judgeTradeOff(on terms) evidence {
	t := s.ourTradeOff(report.Clock{Proof: on.proofFactor})
	if t.instances == 0 {
		return evidence{}
	}
	e := evidence{
		ours:     t.String(),
		verdict:  t.verdict(),
		complete: s.hasPaperSweep(),
	}
	sweep := s.numFixSweep()
	runs := s.RunsOf(sweep...)
	if stopped := report.Count(runs, records.TimeLimit); stopped > 0 {
		limit := sweep[0].Settings["solver_time"]
		e.ours += fmt.Sprintf("; %s hit the limit of %s, which is only a lower bound",
			report.Plural(stopped, "run"), limit)
	}
	if unproved := report.Count(runs, records.Complete); unproved > 0 {
		e.ours += fmt.Sprintf("; %s had no MIP engine", report.Plural(unproved, "run"))
	}
	return e
}

func (s study) judgeBestKnown(terms) evidence {
	at80 := report.Filter(s.numFixSweep(), func(v records.Variant) bool { return numFix(v) == 80 })
	if at80 == nil {
		return evidence{}
	}
	v := at80[0]
	var t report.Tally
	for _, in := range s.paperInstances(2) {
		t.Add(s.ourFixing(in, v).best, s.printedFixing(in, v).bestKnown)
	}
	if t.Total() == 0 {
		return evidence{}
	}
	reached := t.Wins + t.Ties
	return evidence{
		ours:     fmt.Sprintf("%d of %d", reached, t.Total()),
		verdict:  bestKnownRule.verdict(reached),
		complete: suitsClaims(at80[:1]) && s.hasAllRuns(2, v),
	}
}
