package main

import (
	"slices"
	"time"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/mpo"
	"github.com/twopath/twopath/solver/problem"
)

func init() {
	const summary = "local branching, of Fischetti and Lodi, around MDM-GRASP-RC's best network"
	solver.Register("local-branching", summary, func(p *solver.Params) solver.Algorithm {
		return localBranching{
			Options:   mpo.ReadOptions(p),
			heuristic: grasp.ReadOptions(p),
			radius:    p.Int("radius", 10, 1, 1000, "edges that one step may add or drop"),
		}
	})
}

type localBranching struct {
	mpo.Options
	heuristic grasp.Options
	radius    int
}

func (localBranching) IgnoredKeys(solver.Budget) []string {
	return []string{"num_fix", "ranking", "effort"}
}

func (m localBranching) Solve(run *solver.Run) (solver.Answer, error) {
	run.DefaultBudget(solver.Budget{Time: 10 * time.Second})
	search := grasp.NewSearch(run.Instance, run.Seed, m.heuristic)
	search.Advance(run, 1000)
	best, cost := search.Answer(), search.Cost()
	var seen []problem.Edge
	for e := range run.Instance.Edges() {
		if search.Seen(e) {
			seen = append(seen, e)
		}
	}

	// beyond keeps later steps out of the neighbourhoods that have been searched to the end.
	var beyond []mpo.Row
	for radius := m.radius; radius > 0 && radius < len(seen) && !run.Ended(); {
		rows := append(slices.Clip(beyond), distance(best.Solution, seen, 1, radius))
		step, err := m.ImproveWithin(run, mpo.Subproblem{Start: best.Solution, Allowed: seen, Rows: rows})
		if err != nil {
			return step, err
		}
		run.Record("radius", float64(radius))
		if step.Status == solver.Optimal {
			beyond = append(beyond, distance(best.Solution, seen, -1, radius+1))
		}
		switch found, _ := problem.Verify(run.Instance, step.Solution); {
		case found < cost:
			best.Solution, cost, radius = step.Solution, found, m.radius
		case step.Status == solver.Optimal:
			radius += (radius + 1) / 2
		default:
			radius /= 2
		}
		best.Engine = step.Engine
	}
	return best, nil
}

// distance says that a network differs from a centre in at most so many edges, or with the sign −1
// in at least so many.
func distance(centre problem.Solution, seen []problem.Edge, sign, edges int) mpo.Row {
	row := mpo.Row{Weights: map[problem.Edge]int{}, AtMost: sign * (edges - len(centre))}
	for _, e := range seen {
		row.Weights[e] = sign
	}
	for _, e := range centre {
		row.Weights[e] = -sign
	}
	return row
}
