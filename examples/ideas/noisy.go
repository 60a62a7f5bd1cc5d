package main

import (
	"math"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/problem"
)

func init() {
	const summary = "GRASP-RC whose construction sees noisy prices"
	solver.Register("noisy", summary, func(p *solver.Params) solver.Algorithm {
		return noisy{
			options: grasp.ReadRelinkingOptions(p),
			noise:   p.Float("noise", 0.5, 0, 10, "a price looks up to this share higher"),
		}
	})
}

type noisy struct {
	options grasp.Options
	noise   float64
}

func (m noisy) Solve(run *solver.Run) (solver.Answer, error) {
	search := grasp.NewSearch(run.Instance, run.Seed, m.options)
	search.Replace(grasp.Steps{Construct: m.construct})
	search.Advance(run, math.MaxInt)
	return search.Answer(), nil
}

// construct is the idea: each demand takes the via that looks cheapest.
func (m noisy) construct(x *grasp.Network, _ []problem.Edge) {
	for _, demand := range x.Order() {
		best, lowest := 0, math.Inf(1)
		for via, price := range x.Candidates(demand) {
			looksLike := float64(price) * (1 + float64(m.noise*x.Random()))
			if looksLike < lowest {
				best, lowest = via, looksLike
			}
		}
		x.Route(demand, best)
	}
}
