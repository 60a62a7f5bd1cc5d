// Package star builds the simplest network that there is: all the edges of one node, which join any
// two others in two hops. It is a yardstick for the searches, and on the paper's instances it beats
// them. Importing it registers the method star.
package star

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

func init() {
	const summary = "the cheapest star: an edge from one hub to every node that has a demand"
	solver.Register("star", summary, func(*solver.Params) solver.Algorithm { return method{} })
}

type method struct{}

func (method) Solve(run *solver.Run) (solver.Answer, error) {
	run.Next()
	if solution := Cheapest(run.Instance); solution != nil {
		return solver.Answer{Solution: solution}, nil
	}
	return solver.Answer{}, fmt.Errorf("%w: no star is feasible, because no node has an edge to "+
		"every node with a demand", solver.ErrNoSolution)
}

func (method) Revision() int { return 2 }

func (method) IgnoredKeys(solver.Budget) []string {
	return []string{"iterations", "time", "target", "start"}
}

// KeepsSolutions lets anyone verify that a star beats the published costs.
func (method) KeepsSolutions() bool { return true }

// Estimate ignores the budget, as Solve does.
func (method) Estimate(size solver.Size, _ solver.Budget) solver.Estimate {
	seconds := 1e-8 * float64(size.Nodes) * float64(size.Nodes)
	return solver.Estimate{Likely: seconds, Worst: seconds}
}

// Cheapest returns the cheapest feasible star, with the lowest hub on a tie. It is nil if there is
// none.
func Cheapest(in *problem.Instance) problem.Solution {
	ends := demandEnds(in)
	bestHub := -1
	least := problem.Cost(math.MaxInt64)
	var tally work.Tally
	tally.Add(work.StarDemand, len(in.Demands()))
	for hub := range in.Nodes() {
		if cost, ok := costBelow(in, hub, ends, least, &tally); ok {
			bestHub = hub
			least = cost
		}
	}
	work.MeterOf(in).Book(&tally)
	if bestHub < 0 {
		return nil
	}
	var spokes problem.Solution
	for _, end := range ends {
		if end != bestHub {
			spokes = append(spokes, problem.NewEdge(bestHub, end))
		}
	}
	return spokes
}

// demandEnds lists the nodes that have a demand, in ascending order.
func demandEnds(in *problem.Instance) []int {
	var ends []int
	for _, d := range in.Demands() {
		ends = append(ends, d.S, d.T)
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

// costBelow is the cost of a hub's star, if the graph has that star and it costs less than a limit.
func costBelow(
	in *problem.Instance, hub int, ends []int, limit problem.Cost, tally *work.Tally,
) (problem.Cost, bool) {
	var total problem.Cost
	for i, end := range ends {
		if end == hub {
			continue
		}
		cost, exists := in.Cost(hub, end)
		total += cost
		if !exists || total >= limit {
			tally.Add(work.StarEdge, i+1)
			return 0, false
		}
	}
	tally.Add(work.StarEdge, len(ends))
	return total, true
}
