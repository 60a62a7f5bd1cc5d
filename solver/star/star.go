// Package star joins every demand through one hub. Importing it registers the method star.
package star

import (
	"fmt"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

func init() {
	solver.Register("star", "the cheapest star: an edge from one hub to every node that has a demand",
		func(*solver.Params) solver.Algorithm { return method{} })
}

type method struct{}

func (method) Solve(run *solver.Run) (solver.Answer, error) {
	run.Next()
	if solution := Cheapest(run.Instance); solution != nil {
		return solver.Answer{Solution: solution}, nil
	}
	return solver.Answer{}, fmt.Errorf("%w: no star is feasible, because no node has an edge to every node with a demand", solver.ErrNoSolution)
}

// Cheapest returns the cheapest feasible star, with the lowest hub on a tie, or nil if there is none.
func Cheapest(in *problem.Instance) problem.Solution {
	hasDemand := make([]bool, in.Nodes())
	for _, d := range in.Demands() {
		hasDemand[d.S], hasDemand[d.T] = true, true
	}
	var best, spokes problem.Solution
	var least problem.Cost
hubs:
	for hub := range in.Nodes() {
		var total problem.Cost
		spokes = spokes[:0]
		for v, needed := range hasDemand {
			if !needed || v == hub {
				continue
			}
			cost, ok := in.Cost(hub, v)
			if total += cost; !ok || best != nil && total >= least {
				continue hubs
			}
			spokes = append(spokes, problem.NewEdge(hub, v))
		}
		best, spokes, least = spokes, best, total
	}
	return best
}
