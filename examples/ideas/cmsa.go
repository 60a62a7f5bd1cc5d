package main

import (
	"maps"
	"slices"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/mpo"
	"github.com/twopath/twopath/solver/problem"
)

func init() {
	const summary = "construct, merge, solve and adapt, of Blum, Pinacho, López-Ibáñez and Lozano"
	solver.Register("cmsa", summary, func(p *solver.Params) solver.Algorithm {
		return cmsa{
			Options:   mpo.ReadStepOptions(p),
			solutions: p.Int("solutions", 1, 1, 1000, "solutions merged in each iteration"),
			maxAge:    p.Int("max_age", 2, 1, 1000, "iterations for which an unused edge stays"),
		}
	})
}

type cmsa struct {
	mpo.Options
	solutions, maxAge int
}

func (m cmsa) Solve(run *solver.Run) (best solver.Answer, err error) {
	x := grasp.NewNetwork(run.Instance, run.Seed)
	ages := map[problem.Edge]int{}
	for err == nil && run.Next() {
		// Construct some solutions, and merge their edges into the subproblem.
		for range m.solutions {
			x.Construct(nil)
			x.Improve()
			for _, e := range x.Solution() {
				if _, isMerged := ages[e]; !isMerged {
					ages[e] = 0
				}
			}
		}
		if best.Solution == nil {
			best.Solution = x.Solution()
		}

		// Solve the subproblem.
		allowed := slices.Collect(maps.Keys(ages))
		best, err = m.ImproveWithin(run, mpo.Subproblem{Start: best.Solution, Allowed: allowed})

		// Adapt it: the edges that its solution does not use grow older, and the oldest go.
		for e := range ages {
			ages[e]++
		}
		for _, e := range best.Solution {
			ages[e] = 0
		}
		maps.DeleteFunc(ages, func(_ problem.Edge, age int) bool { return age >= m.maxAge })
	}
	return solver.Answer{Solution: best.Solution, Engine: best.Engine}, err
}
