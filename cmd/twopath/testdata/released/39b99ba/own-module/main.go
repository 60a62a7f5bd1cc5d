// This program is twopath with one more method.
package main

import (
	"github.com/twopath/twopath/cmd/twopath/cli"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
)

// restarts begins MDM-GRASP-RC afresh every so many iterations.
type restarts struct{ every int }

func (r restarts) Solve(run *solver.Run) (solver.Answer, error) {
	var best *grasp.Search
	for seed := run.Seed; best == nil || !run.Done(); seed = seed*16807%2147483646 + 1 {
		search := grasp.NewSearch(run.Instance, seed, grasp.DefaultOptions())
		if search.Advance(run, r.every); best == nil || search.Cost() < best.Cost() {
			best = search
		}
	}
	return solver.Answer{Solution: best.Answer().Solution}, nil
}

func main() {
	solver.Register("restarts", "MDM-GRASP-RC with restarts", func(p *solver.Params) solver.Algorithm {
		return restarts{every: p.Int("every", 500, 1, 1_000_000, "iterations between restarts")}
	})
	cli.Main()
}
