package bound

import (
	"math"
	"slices"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

func init() {
	const summary = "a Lagrangian lower bound; its solution is only each demand's cheapest path"
	solver.Register("lower-bound", summary, func(*solver.Params) solver.Algorithm {
		return method{}
	})
}

type method struct{}

func (method) Solve(run *solver.Run) (solver.Answer, error) {
	in := run.Instance
	run.DefaultBudget(solver.Budget{Iterations: 4 * defaultSweeps(in)})
	return solver.Answer{Solution: cheapestPaths(in), Bound: new(lower(in, run.Next))}, nil
}

func (method) Revision() int { return 1 }

func (method) IgnoredKeys(solver.Budget) []string { return []string{"target"} }

func cheapestPaths(in *problem.Instance) problem.Solution {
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
