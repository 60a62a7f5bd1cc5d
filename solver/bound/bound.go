// Package bound gives a lower bound on the cost of every solution, close to the value of the Path
// model's LP relaxation and without an LP solver. Importing it registers the method lower-bound.
package bound

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

const (
	// maxCells limits the multipliers, one for each demand and node, and the matrices beside them.
	maxCells = 30_000_000
	// defaultWork is the number of multiplier updates that take under a second.
	defaultWork              = 30_000_000
	fewestSweeps, mostSweeps = 8, 300
)

// Lower returns a valid bound, also when the context ends early. The same instance gives the same
// bound. Above about 1400 nodes it is only a count of the nodes' cheapest edges.
func Lower(ctx context.Context, in *problem.Instance) problem.Cost {
	sweeps := defaultSweeps(in)
	return lower(in, func() bool { sweeps--; return sweeps >= 0 && ctx.Err() == nil })
}

func defaultSweeps(in *problem.Instance) int {
	return min(max(defaultWork/(in.Nodes()*len(in.Demands())), fewestSweeps), mostSweeps)
}

func lower(in *problem.Instance, again func() bool) problem.Cost {
	best := byDegree(in)
	if in.Nodes()*(len(in.Demands())+6*in.Nodes()) > maxCells || in.MaxCost() == 0 {
		return best
	}
	d := newDual(in)
	for again() {
		d.sweep()
	}
	d.makeFeasible()
	// Costs are whole numbers of their unit, so the bound rounds up, past a margin for rounding errors.
	return max(best, problem.Cost(math.Ceil(d.value()*(1-1e-9)-1e-6)))
}

// byDegree counts half the cheapest edge at each node with a demand, which needs at least one.
func byDegree(in *problem.Instance) problem.Cost {
	cheapest := slices.Repeat([]problem.Cost{in.MaxCost()}, in.Nodes())
	for e, cost := range in.Edges() {
		cheapest[e.U], cheapest[e.V] = min(cheapest[e.U], cost), min(cheapest[e.V], cost)
	}
	var twice uint64
	for _, d := range in.Demands() {
		twice += uint64(cheapest[d.S] + cheapest[d.T])
		cheapest[d.S], cheapest[d.T] = 0, 0
	}
	return problem.Cost((twice + 1) / 2)
}

func init() {
	solver.Register("lower-bound", "a Lagrangian lower bound; its solution is only each demand's cheapest path",
		func(*solver.Params) solver.Algorithm { return method{} })
}

type method struct{}

func (method) Solve(run *solver.Run) (solver.Answer, error) {
	in := run.Instance
	run.DefaultBudget(solver.Budget{Iterations: 4 * defaultSweeps(in)})
	edges := map[problem.Edge]bool{}
	for _, d := range in.Demands() {
		via, _ := cheapestPath(in, d)
		if edges[problem.NewEdge(d.S, via)] = true; via != d.T {
			edges[problem.NewEdge(via, d.T)] = true
		}
	}
	return solver.Answer{Solution: slices.SortedFunc(maps.Keys(edges), problem.Edge.Compare), Bound: new(lower(in, run.Next))}, nil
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
