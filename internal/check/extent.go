package check

import (
	"slices"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// This file knows what two runs of one instance, variant and seed must have in common, whichever
// machines made them. It serves both a repeat and a reference run.

// side is one of the two runs.
type side struct {
	records.Run
	folder  *folder
	variant variant
	budget  solver.Budget
	// unsteady are the measurements on which two repeats disagree, such as measured times.
	unsteady []string
}

func (f *folder) sideOf(run records.Run) side {
	v := f.variants[run.Variant]
	return side{Run: run, folder: f, variant: v, budget: v.budgetOn(f.instances[run.Instance])}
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

func (s side) hadMIPEngine() bool { return solver.IsMIPEngine(s.Engine) || s.ProofSeconds > 0 }

// beginsWithSearch is true of a run that did a search, and then solved a model built on it.
func (s side) beginsWithSearch() bool {
	_, buildsOnSearch := s.variant.method.(solver.SearchUser)
	return buildsOnSearch && s.HeuristicCost != ""
}

// search is the points before the first model, and the iterations up to which they are complete.
func (s side) search() (points []records.Point, reach int) {
	points = lists.Filter(s.Trace, func(p records.Point) bool { return p.SolverSeconds == 0 })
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

// endsBetweenIterations is true of our searches that count removed edges. A time limit may cut the
// last iteration of any other short.
func (s side) endsBetweenIterations() bool {
	return experiments.IsBuiltIn(s.variant.method) && s.RemovedEdges != ""
}

// isRevised is true if a declared revision parts two runs. Another build declares nothing.
func isRevised(a, b side) bool {
	isDeclared := func(revision string) bool {
		return revision != "" && !records.IsBuildRevision(revision)
	}
	return a.Revision != b.Revision && (isDeclared(a.Revision) || isDeclared(b.Revision))
}
