package mpo

import (
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/bound"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/problem"
	"github.com/twopath/twopath/solver/star"
)

func init() {
	solver.Register("exact", "the full Path model; stopped early, it gives its best solution and a lower bound",
		func(p *solver.Params) solver.Algorithm { return exact{readEngineOptions(p)} })
}

type exact struct{ engineOptions }

func (e exact) Solve(run *solver.Run) (solver.Answer, error) {
	in := run.Instance
	// An engine that is stopped may have neither a solution nor a bound.
	search := grasp.NewSearch(in, run.Seed, grasp.DefaultOptions())
	search.Advance(run, 20)
	incumbent := search.Answer().Solution
	if spokes := star.Cheapest(in); spokes != nil && costOf(in, spokes) < search.Cost() {
		incumbent = spokes
	}
	lower := bound.Lower(run.Context(), in)
	answer, err := e.solve(run, incumbent, nil, func(problem.Edge) bool { return true })
	if answer.Bound != nil {
		lower = max(lower, *answer.Bound)
	}
	answer.Bound = &lower
	return answer, err
}
