package main

import (
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/hubsearch"
)

func init() {
	const summary = "MDM-GRASP-RC, and then hub-search from its best solution"
	solver.Register("then-hubs", summary, func(p *solver.Params) solver.Algorithm {
		return thenHubs{
			options: grasp.ReadOptions(p),
			first:   p.Int("first", 200, 1, 1_000_000, "iterations before hub-search takes over"),
		}
	})
}

type thenHubs struct {
	options grasp.Options
	first   int
}

func (m thenHubs) Solve(run *solver.Run) (solver.Answer, error) {
	search := grasp.NewSearch(run.Instance, run.Seed, m.options)
	search.Advance(run, m.first)
	return hubsearch.Improve(run, search.Answer().Solution)
}
