package paper

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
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
		judge:   Experiment.judgeRemoval,
		views:   []*View{paperTerms},
	}
}

func tradeOffClaim() claim {
	return claim{
		words:         "As numFix rises, cost rises and solver time falls",
		plain:         "Fixing more edges costs more, and takes less time",
		printed:       printedTradeOff().String(),
		rule:          tradeOffRule,
		items:         []string{"table2"},
		judge:         Experiment.judgeTradeOff,
		views:         []*View{paperTerms},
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
		judge:   Experiment.judgeBestKnown,
		views:   []*View{paperTerms},
	}
}

func (e Experiment) judgeRemoval(terms) Finding {
	v, found := e.heuristicOfTable1()
	instances := e.instancesOf(printed.table3)
	shares := study.Known(lists.Collect(instances, func(in records.Instance) float64 {
		_, percent := e.removedEdges(in, v)
		return percent
	}))
	if !found || shares == nil {
		return Finding{}
	}
	// The paper gives its lowest share as a whole percentage.
	isEnough := func(percent float64) bool { return math.Round(percent) >= leastRemovedPercent }
	count := lists.Count(shares, isEnough)
	figures := fmt.Sprintf("%d of %d; the lowest is %.1f%%", count, len(shares), study.Least(shares))
	isComplete := e.hasAllRuns(printed.table3, v) && suitsClaims([]study.Variant{v}, stepKeys...)
	return judged(figures, removalRule.grade(count), isComplete)
}

// tradeOff counts the instances on which each half of claim 2 is true from one numFix to the next.
// On those that are open, runs that were stopped leave it unknown whether the time falls.
type tradeOff struct{ costRises, timeFalls, timeIsOpen, instances int }

// add takes an instance's fixings, by rising numFix.
func (t *tradeOff) add(fixings []fixing) {
	t.instances++
	if rises(lists.Collect(fixings, func(f fixing) float64 { return f.mean })) {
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

func (t tradeOff) grade() Grade {
	if tradeOffRule.grade(min(t.costRises, t.timeFalls)) == Holds {
		return Holds
	}
	if tradeOffRule.grade(min(t.costRises, t.timeFalls+t.timeIsOpen)) == Fails {
		return Fails
	}
	return InPart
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

func printedTradeOff() (t tradeOff) {
	for _, rows := range lists.GroupBy(printed.table2, printedRow.instance) {
		t.add(lists.Collect(rows, printedRow.fixing))
	}
	return t
}

// hasPaperSweep reports whether the study has exactly the runs of Table 2.
func (e Experiment) hasPaperSweep() bool {
	sweep := e.numFixSweep()
	hasPaperValues := slices.Equal(lists.Collect(sweep, numFix), []float64{70, 75, 80})
	return hasPaperValues && suitsClaims(sweep, "num_fix") && e.hasAllRuns(printed.table2, sweep...)
}

// fixingWithinLimit counts each stopped run with its limit. Such runs differ only by how late they
// stopped, which means nothing.
func (e Experiment) fixingWithinLimit(proofFactor float64) fixingSource {
	return func(in records.Instance, v study.Variant) fixing {
		limit := records.Amount(strings.TrimSuffix(v.Settings["solver_time"], "s")).Float()
		f := e.ourFixing(in, v)
		f.solverSeconds = study.Mean(lists.Collect(e.Solved(in, v), func(run *records.Run) float64 {
			if run.Status == records.TimeLimit {
				return min(stepSeconds(run, proofFactor), limit*proofFactor)
			}
			return stepSeconds(run, proofFactor)
		}))
		return f
	}
}

func (e Experiment) ourTradeOff(proofFactor float64) (t tradeOff) {
	lacksRuns := func(f fixing) bool { return f.runs == 0 }
	for _, in := range e.instancesOf(printed.table2) {
		fixings := lists.Collect(e.numFixSweep(), func(v study.Variant) fixing {
			return e.fixingWithinLimit(proofFactor)(in, v)
		})
		if len(fixings) > 1 && !slices.ContainsFunc(fixings, lacksRuns) {
			t.add(fixings)
		}
	}
	return t
}

func (e Experiment) judgeTradeOff(on terms) Finding {
	t := e.ourTradeOff(on.proofFactor)
	if t.instances == 0 {
		return Finding{}
	}
	figures := t.String()
	sweep := e.numFixSweep()
	runs := e.RunsOf(sweep...)
	if stopped := study.Count(runs, records.TimeLimit); stopped > 0 {
		limit := sweep[0].Settings["solver_time"]
		figures += fmt.Sprintf("; %s hit the limit of %s, which is only a lower bound",
			study.Plural(stopped, "run"), limit)
	}
	if unproved := study.Count(runs, records.Complete); unproved > 0 {
		figures += fmt.Sprintf("; %s had no MIP engine", study.Plural(unproved, "run"))
	}
	return judged(figures, t.grade(), e.hasPaperSweep())
}

func (e Experiment) judgeBestKnown(terms) Finding {
	at80 := lists.Filter(e.numFixSweep(), func(v study.Variant) bool { return numFix(v) == 80 })
	if at80 == nil {
		return Finding{}
	}
	v := at80[0]
	var t study.Tally
	for _, in := range e.instancesOf(printed.table2) {
		t.Add(e.ourFixing(in, v).best, printedFixing(in, v).bestKnown)
	}
	if t.Total() == 0 {
		return Finding{}
	}
	reached := t.Wins + t.Ties
	isComplete := suitsClaims(at80[:1]) && e.hasAllRuns(printed.table2, v)
	return judged(fmt.Sprintf("%d of %d", reached, t.Total()), bestKnownRule.grade(reached), isComplete)
}
