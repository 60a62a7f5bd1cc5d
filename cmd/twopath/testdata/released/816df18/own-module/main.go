// This program is twopath with one more method.
package main

import (
	"github.com/twopath/twopath/cmd/twopath/cli"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
)

// restarts runs MDM-GRASP-RC, and then gives some short fresh searches the chance to beat it.
type restarts struct {
	heuristic    grasp.Options
	tries, every int
}

func (r restarts) Solve(run *solver.Run) (solver.Answer, error) {
	best := grasp.SearchShared(run, r.heuristic)
	seed := run.Seed
	for try := 0; try < r.tries && !run.Ended(); try++ {
		seed = seed*16807%2147483646 + 1
		fresh := grasp.NewSearch(run.Instance, seed, r.heuristic)
		for range r.every {
			fresh.Step()
		}
		if fresh.Cost() < best.Cost() {
			best = fresh
			run.Report(best.Cost())
		}
	}
	return solver.Answer{Solution: best.Answer().Solution}, nil
}

// BuildsOn is optional. With it, the variants of a sweep share their first search.
func (r restarts) BuildsOn() string { return r.heuristic.Key() }

// Estimate is optional too. It makes the forecast of an experiment's time right.
func (r restarts) Estimate(size solver.Size, budget solver.Budget) solver.Estimate {
	try := r.heuristic.Seconds(size, solver.Budget{Iterations: r.every})
	seconds := r.heuristic.Seconds(size, budget) + float64(r.tries)*try
	return solver.Estimate{Likely: seconds, Worst: seconds}.Within(budget)
}

func main() {
	const summary = "MDM-GRASP-RC, and then short restarts"
	solver.Register("restarts", summary, func(p *solver.Params) solver.Algorithm {
		return restarts{
			heuristic: grasp.ReadOptions(p),
			tries:     p.Int("tries", 2, 0, 1000, "fresh searches after the first"),
			every:     p.Int("every", 500, 1, 1_000_000, "iterations of each fresh search"),
		}
	})
	cli.Main()
}
