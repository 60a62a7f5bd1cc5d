package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// This file holds two runs against each other, as far as their extent goes.

// twins are two runs that are being compared. Their differences read "here" for the first, and the
// name of the other for the second.
type twins struct {
	a, b        side
	other       string
	differences []string
}

// holdAgainst finds what differs, of all that must be equal.
func holdAgainst(a, b side, other string) twins {
	p := twins{a: a, b: b, other: other}
	if !a.Solved() || !b.Solved() {
		p.equal("the status", a.Status, b.Status)
		return p
	}
	switch extentOf(a, b) {
	case whole:
		p.equalEnds("", a.Point, b.Point)
		p.equal("the status", a.Status, b.Status)
		p.equalFindings()
		p.equalTraces(p.sharedCourse(a), p.sharedCourse(b))
		p.equalMeasurements()
	case untilProof:
		p.equal("the number of iterations", fmt.Sprint(a.Iterations), fmt.Sprint(b.Iterations))
		p.equalFindings()
		p.equalTraces(beforeEngine(a.Trace), beforeEngine(b.Trace))
		if bothProved(a, b) {
			p.equalMeasurements()
		}
	case commonPath:
		p.equalPaths()
		p.equalRowsOfPaths()
	case untilModel:
		p.equalSearches()
	}
	p.respectOptima()
	return p
}

// sharedCourse is a run's trace, and what follows its row as far as both runs went on.
func (p *twins) sharedCourse(s side) []records.Point {
	reach := min(p.a.LastPoint().Iterations, p.b.LastPoint().Iterations)
	return slices.Concat(s.Trace, upTo(reach, s.Beyond))
}

func beforeEngine(trace []records.Point) []records.Point {
	return lists.Filter(trace, func(p records.Point) bool { return p.ProofSeconds == 0 })
}

func (p *twins) equal(what, here, there string) {
	if here != there {
		p.differences = append(p.differences, fmt.Sprintf("%s is %s here, and %s in %s",
			what, cmp.Or(here, "missing"), cmp.Or(there, "missing"), p.other))
	}
}

func (p *twins) equalAmounts(what string, here, there records.Amount) {
	if (here == "") != (there == "") || here.Compare(there) != 0 {
		p.equal(what, string(here), string(there))
	}
}

// countedAlike is true if both runs counted their work with the same weights.
func (p *twins) countedAlike() bool {
	return !p.a.Uncounted && !p.b.Uncounted && !isRevised(p.a, p.b)
}

// workOf is empty unless they did.
func (p *twins) workOf(point records.Point) string {
	switch {
	case !p.countedAlike():
		return ""
	case point.SolverWorkSeconds == 0:
		return fmt.Sprintf("%.6f s", point.WorkSeconds)
	}
	return fmt.Sprintf("%.6f s (%.6f s on models)", point.WorkSeconds, point.SolverWorkSeconds)
}

func (p *twins) equalEnds(when string, here, there records.Point) {
	p.equalAmounts("the cost"+when, here.Cost, there.Cost)
	p.equal("the number of iterations"+when, fmt.Sprint(here.Iterations), fmt.Sprint(there.Iterations))
	p.equal("the work"+when, p.workOf(here), p.workOf(there))
}

func (p *twins) equalFindings() {
	p.equalAmounts("the lower bound", p.a.Bound, p.b.Bound)
	p.equalAmounts("the heuristic's cost", p.a.HeuristicCost, p.b.HeuristicCost)
	p.equalAmounts("the number of removed edges", p.a.RemovedEdges, p.b.RemovedEdges)
	here, there := p.a.BeforeProof, p.b.BeforeProof
	switch {
	case here != nil && there != nil:
		p.equalEnds(" before the proof", *here, *there)
	case p.countedAlike():
		p.equalAmounts("the cost before the proof", costAt(here), costAt(there))
	}
}

// equalMeasurements passes over a side that has none, as the runs of earlier releases do.
func (p *twins) equalMeasurements() {
	if p.a.Measurements == nil || p.b.Measurements == nil {
		return
	}
	for _, name := range differingMeasurements(p.a.Run, p.b.Run) {
		if !slices.Contains(p.b.unsteady, name) {
			p.equal(fmt.Sprintf("the measurement %q", name), measured(p.a.Run, name), measured(p.b.Run, name))
		}
	}
}

func differingMeasurements(a, b records.Run) (names []string) {
	for _, m := range slices.Concat(a.Measurements, b.Measurements) {
		if measured(a, m.Name) != measured(b, m.Name) {
			names = append(names, m.Name)
		}
	}
	return lists.SortedSet(names)
}

// measured has no more digits than a spreadsheet keeps. It is empty if the run lacks the name.
func measured(run records.Run, name string) string {
	m, found := run.Measurement(name)
	if !found {
		return ""
	}
	return fmt.Sprintf("%.8g (the mean of %d, from %.8g to %.8g, and last %.8g)",
		m.Mean, m.Count, m.Min, m.Max, m.Last)
}

func costAt(moment *records.Point) records.Amount {
	if moment == nil {
		return ""
	}
	return moment.Cost
}

// equalTraces names only the first difference, since all that follows it differs too.
func (p *twins) equalTraces(here, there []records.Point) {
	describe := func(points []records.Point, i int) string {
		if i >= len(points) {
			return ""
		}
		words := fmt.Sprintf("%s in iteration %d", points[i].Cost, points[i].Iterations)
		if work := p.workOf(points[i]); work != "" {
			words += " after " + work + " of work"
		}
		return words
	}
	for i := range max(len(here), len(there)) {
		if describe(here, i) != describe(there, i) {
			p.equal(fmt.Sprint("point ", i+1, " of the trace"), describe(here, i), describe(there, i))
			return
		}
	}
}

func upTo(iterations int, points []records.Point) []records.Point {
	return lists.Filter(points, func(p records.Point) bool { return p.Iterations <= iterations })
}

func (p *twins) equalSearches() {
	here, reachHere := p.a.search()
	there, reachThere := p.b.search()
	reach := min(reachHere, reachThere)
	p.equalTraces(upTo(reach, here), upTo(reach, there))
}

// equalPaths allows for a time limit that cut the last iteration short. A run can then have missed
// an improvement, but cannot be ahead of one that finished that iteration.
func (p *twins) equalPaths() {
	here, reachHere := p.a.path()
	there, reachThere := p.b.path()
	reach := min(reachHere, reachThere)
	if p.a.endsBetweenIterations() && p.b.endsBetweenIterations() {
		p.equalTraces(upTo(reach, here), upTo(reach, there))
		if reachHere == reachThere {
			p.equal("the work in the end", p.workOf(p.a.LastPoint()), p.workOf(p.b.LastPoint()))
		}
		return
	}
	p.equalTraces(upTo(reach-1, here), upTo(reach-1, there))
	costHere, costThere := study.CostAfter(&p.a.Run, reach), study.CostAfter(&p.b.Run, reach)
	finishedHere := reachHere > reach || p.a.BudgetSeconds == 0
	finishedThere := reachThere > reach || p.b.BudgetSeconds == 0
	isAhead := (costHere < costThere && finishedThere) || (costThere < costHere && finishedHere)
	if isAhead && p.differences == nil {
		p.equal(fmt.Sprint("the cost in iteration ", reach),
			records.FormatNumber(costHere), records.FormatNumber(costThere))
	}
}

// equalRowsOfPaths compares what does not depend on where two searches ended, and the rest too if
// that was the same place.
func (p *twins) equalRowsOfPaths() {
	a, b := p.a, p.b
	if !a.meetsTarget(a.Point) && !a.meetsTarget(b.Point) {
		p.equal("the status", a.Status, b.Status)
	}
	if a.Iterations == b.Iterations && (a.endsBetweenIterations() || b.endsBetweenIterations()) {
		p.equalEnds("", a.Point, b.Point)
		p.equalFindings()
		return
	}
	p.equalAmounts("the lower bound", a.Bound, b.Bound)
	p.equalAmounts("the heuristic's cost", a.HeuristicCost, b.HeuristicCost)
}

// happenToWalkAlike is true of two runs that need not, and yet improve in the same iterations to the
// same costs. The shorter may have been stopped within its last iteration, or within a model.
func (p *twins) happenToWalkAlike() bool {
	costs := func(s side) (best []float64) {
		reach := min(p.a.Iterations, p.b.Iterations)
		if p.a.Iterations != p.b.Iterations || p.a.Cost != p.b.Cost {
			reach--
		}
		for _, point := range upTo(reach, slices.Concat(p.a.Trace, p.b.Trace)) {
			best = append(best, study.CostAfter(&s.Run, point.Iterations))
		}
		return best
	}
	// With a target, the verdict is on the times to it. With none, it is on the final costs.
	return p.a.budget.Target != nil && slices.Equal(costs(p.a), costs(p.b))
}

// respectOptima holds each cost against the other's proof, where both solved the same model.
func (p *twins) respectOptima() {
	a, b := p.a, p.b
	isWholeInstance := a.HeuristicCost == "" && b.HeuristicCost == ""
	sameModel := isWholeInstance || (a.HeuristicCost == b.HeuristicCost && a.Iterations == b.Iterations)
	undercuts := func(one, other side) bool {
		return other.Status == records.Optimal && one.Cost.Compare(other.Cost) < 0
	}
	if sameModel && (undercuts(a, b) || undercuts(b, a)) && extentOf(a, b) != whole {
		p.equal("the cost, which an engine proved optimal,", string(a.Cost), string(b.Cost))
	}
}

func bothProved(a, b side) bool { return a.Status == records.Optimal && b.Status == records.Optimal }
