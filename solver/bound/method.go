package bound

import (
	"math"
	"slices"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

func init() {
	const summary = "a Lagrangian lower bound; its solution is only each demand's cheapest path"
	solver.Register("lower-bound", summary, func(*solver.Params) solver.Algorithm {
		return method{}
	})
}

type method struct{}

// Solve gives the strong bound up to half of any time. The iterations are sweeps of the plain one.
func (method) Solve(run *solver.Run) (solver.Answer, error) {
	in := run.Instance
	run.DefaultBudget(solver.Budget{Iterations: 4 * defaultSweeps(in)})
	effort := 2 * briefEffort
	if run.Budget.Time > 0 {
		effort = mostEffort
	}
	strong := newStrong(in, effort)
	strong.take(math.Inf(1), math.MaxInt64, func() bool {
		hasTime := run.Budget.Time == 0 || run.Elapsed() < run.Budget.Time/2
		return hasTime && !run.Ended()
	})
	lower := max(strong.bound, plainBound(in, run.Next))
	return solver.Answer{Solution: cheapestPaths(in), Bound: &lower}, nil
}

func (method) Revision() int { return 3 }

func (method) IgnoredKeys(solver.Budget) []string { return []string{"target"} }

func cheapestPaths(in *problem.Instance) problem.Solution {
	work.MeterOf(in).Count(work.PathPriced, len(in.Demands())*in.Nodes())
	var edges problem.Solution
	for _, d := range in.Demands() {
		via, _ := cheapestPath(in, d)
		edges = append(edges, problem.NewEdge(d.S, via))
		if via != d.T {
			edges = append(edges, problem.NewEdge(via, d.T))
		}
	}
	slices.SortFunc(edges, problem.Edge.Compare)
	return slices.Compact(edges)
}

func cheapestPath(in *problem.Instance, d problem.Demand) (via int, least problem.Cost) {
	least = math.MaxInt64
	for k := range in.Nodes() {
		if cost, ok := in.PathCost(d, k); ok && cost < least {
			via, least = k, cost
		}
	}
	return via, least
}
