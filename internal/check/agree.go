package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/solver"
)

// This file knows what two runs of one instance, variant and seed must have in common, whichever
// machines made them. It serves both a repeat and a reference run.

// side is one of the two runs.
type side struct {
	records.Run
	variant variant
	budget  solver.Budget
}

func (f *folder) sideOf(run records.Run) side {
	v := f.variants[run.Variant]
	return side{run, v, v.budgetOn(f.instances[run.Instance])}
}

// isSteady is true of a run in which no measured time had a say, apart from an engine's.
func (s side) isSteady() bool {
	if s.OnWorkClock {
		return true
	}
	// A target alone ends after a minute, and so may the default budget of a user's method.
	mayHaveDefaultTime := s.budget.Target != nil || records.IsBuildRevision(s.Revision)
	hadTimeLimit := s.BudgetSeconds > 0 || (s.budget.Iterations == 0 && mayHaveDefaultTime)
	return s.variant.Command == nil && !hadTimeLimit && !s.builtInSolverRanOut()
}

func (s side) builtInSolverRanOut() bool {
	limit, err := records.ParseNumber(s.variant.Settings["solver_time"])
	spent := s.SolverSeconds
	if s.BeforeProof != nil {
		spent = s.BeforeProof.SolverSeconds
	}
	// The limit also covers a little that is not counted as the solver's time.
	return err == nil && spent > 0.9*limit
}

func (s side) hadMIPEngine() bool { return isMIPEngine(s.Engine) }

// beginsWithSearch is true of a run that did a search, and then solved a model built on it.
func (s side) beginsWithSearch() bool {
	_, buildsOnSearch := s.variant.method.(solver.SearchUser)
	return buildsOnSearch && s.HeuristicCost != ""
}

// search is the points before the first model, and the iterations up to which they are complete.
func (s side) search() (points []records.Point, reach int) {
	points = report.Filter(s.Trace, func(p records.Point) bool { return p.SolverSeconds == 0 })
	if s.BeforeProof != nil {
		return points, s.BeforeProof.Iterations
	}
	for _, p := range points {
		reach = p.Iterations
	}
	return points, reach
}

// path is all improvements, and the iterations up to which they are known.
func (s side) path() (points []records.Point, reach int) {
	return slices.Concat(s.Trace, s.Beyond), s.LastPoint().Iterations
}

// extent says how much of two runs must be equal.
type extent int

const (
	nothing extent = iota
	// untilModel is the search with which both began.
	untilModel
	// untilProof is all but what a MIP engine did, and that where both proved an optimum.
	untilProof
	// commonPath is the whole of the shorter of two searches.
	commonPath
	whole
)

func extentOf(a, b side) extent {
	areSteady := a.isSteady() && b.isSteady()
	switch {
	case areSteady && !a.hadMIPEngine() && !b.hadMIPEngine():
		return whole
	case areSteady && a.BeforeProof != nil && b.BeforeProof != nil:
		return untilProof
	case a.variant.isOneSearch():
		return commonPath
	case a.beginsWithSearch() && b.beginsWithSearch():
		return untilModel
	}
	return nothing
}

// pair is two runs that are being compared. Its differences read "here" for the first, and the
// name of the other for the second.
type pair struct {
	a, b        side
	other       string
	differences []string
}

// compare lists what differs, of all that must be equal.
func compare(a, b side, other string) []string {
	p := pair{a: a, b: b, other: other}
	if !a.Solved() || !b.Solved() {
		p.equal("the status", a.Status, b.Status)
		return p.differences
	}
	switch extentOf(a, b) {
	case whole:
		p.equalEnds("", a.Point, b.Point)
		p.equal("the status", a.Status, b.Status)
		p.equalAmounts("the lower bound", a.Bound, b.Bound)
		p.equalModels()
		p.equalTraces(p.sharedCourse(a), p.sharedCourse(b))
	case untilProof:
		p.equalModels()
		p.equalTraces(beforeEngine(a.Trace), beforeEngine(b.Trace))
	case commonPath:
		p.equalPaths()
	case untilModel:
		p.equalSearches()
	}
	p.respectOptima()
	return p.differences
}

// sharedCourse is a run's trace, and what follows its row as far as both runs went on.
func (p *pair) sharedCourse(s side) []records.Point {
	reach := min(p.a.LastPoint().Iterations, p.b.LastPoint().Iterations)
	return slices.Concat(s.Trace, upTo(reach, s.Beyond))
}

func beforeEngine(trace []records.Point) []records.Point {
	return report.Filter(trace, func(p records.Point) bool { return p.ProofSeconds == 0 })
}

func (p *pair) equal(what, here, there string) {
	if here != there {
		p.differences = append(p.differences, fmt.Sprintf("%s is %s here, and %s in %s",
			what, cmp.Or(here, "missing"), cmp.Or(there, "missing"), p.other))
	}
}

func (p *pair) equalAmounts(what string, here, there records.Amount) {
	if (here == "") != (there == "") || here.Compare(there) != 0 {
		p.equal(what, string(here), string(there))
	}
}

// workOf is empty unless both runs counted their work with the same weights.
func (p *pair) workOf(point records.Point) string {
	if p.a.Uncounted || p.b.Uncounted || p.a.Revision != p.b.Revision {
		return ""
	}
	return fmt.Sprintf("%.6f s", point.WorkSeconds)
}

func (p *pair) equalEnds(when string, here, there records.Point) {
	p.equalAmounts("the cost"+when, here.Cost, there.Cost)
	p.equal("the number of iterations"+when, fmt.Sprint(here.Iterations), fmt.Sprint(there.Iterations))
	p.equal("the work"+when, p.workOf(here), p.workOf(there))
}

func (p *pair) equalModels() {
	p.equalAmounts("the heuristic's cost", p.a.HeuristicCost, p.b.HeuristicCost)
	p.equalAmounts("the number of removed edges", p.a.RemovedEdges, p.b.RemovedEdges)
	if p.a.BeforeProof != nil && p.b.BeforeProof != nil {
		p.equalEnds(" before the proof", *p.a.BeforeProof, *p.b.BeforeProof)
	}
}

// equalTraces names only the first difference, since all that follows it differs too.
func (p *pair) equalTraces(here, there []records.Point) {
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
	return report.Filter(points, func(p records.Point) bool { return p.Iterations <= iterations })
}

func (p *pair) equalSearches() {
	here, reachHere := p.a.search()
	there, reachThere := p.b.search()
	reach := min(reachHere, reachThere)
	p.equalTraces(upTo(reach, here), upTo(reach, there))
}

// equalPaths allows for a time limit that cut the last iteration short. A run can then have missed
// an improvement, but cannot be ahead of one that finished that iteration.
func (p *pair) equalPaths() {
	here, reachHere := p.a.path()
	there, reachThere := p.b.path()
	reach := min(reachHere, reachThere)
	p.equalTraces(upTo(reach-1, here), upTo(reach-1, there))
	costHere, costThere := report.CostAfter(p.a.Run, reach), report.CostAfter(p.b.Run, reach)
	finishedHere := reachHere > reach || p.a.BudgetSeconds == 0
	finishedThere := reachThere > reach || p.b.BudgetSeconds == 0
	isAhead := (costHere < costThere && finishedThere) || (costThere < costHere && finishedHere)
	if isAhead && p.differences == nil {
		p.equal(fmt.Sprint("the cost in iteration ", reach),
			records.FormatNumber(costHere), records.FormatNumber(costThere))
	}
}

// respectOptima holds each cost against the other's proof, where both solved the same model.
func (p *pair) respectOptima() {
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
