package main

import (
	"slices"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/mpo"
	"github.com/twopath/twopath/solver/problem"
)

func init() {
	const summary = "MPO that fixes the edges which the most local optima held"
	solver.Register("frequent", summary, func(p *solver.Params) solver.Algorithm {
		return frequent{Options: mpo.ReadOptions(p), heuristic: grasp.ReadOptions(p)}
	})
}

// The embedded options tell the harness which MIP engine the method uses.
type frequent struct {
	mpo.Options
	heuristic grasp.Options
}

// Solve needs a budget of iterations, because the search would use up a time before the step.
func (m frequent) Solve(run *solver.Run) (solver.Answer, error) {
	search := grasp.SearchShared(run, m.heuristic)
	edges := search.Answer().Solution
	slices.SortStableFunc(edges, func(a, b problem.Edge) int {
		return search.Frequency(b) - search.Frequency(a)
	})
	return m.ImproveFixing(run, search, m.Top(edges))
}

// BuildsOn lets a baseline with the same time go on from the search.
func (m frequent) BuildsOn() string { return m.heuristic.Key() }

func (frequent) IgnoredKeys(solver.Budget) []string { return []string{"ranking"} }
