package mpo

import (
	"fmt"
	"time"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/bound"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/internal/reduced"
	"github.com/twopath/twopath/solver/mip"
	"github.com/twopath/twopath/solver/problem"
	"github.com/twopath/twopath/solver/star"
)

func init() {
	const summary = "the full Path model; stopped early, it gives its best solution and a lower bound"
	solver.Register("exact", summary, func(p *solver.Params) solver.Algorithm {
		return exact{
			engine: p.Choice("engine", mipEngines, "MIP engine"),
			limit:  readLimit(p, "CPU limit of the engine"),
		}
	})
}

type exact struct {
	engine string
	limit  time.Duration
}

func (exact) Revision() int { return 1 }

func (exact) IgnoredKeys(solver.Budget) []string { return []string{"target"} }

func (e exact) Check() error {
	_, err := mip.Find(e.engine)
	return err
}

func (e exact) DescribeEngine() (name, notice string) {
	engine, err := mip.Find(e.engine)
	if err != nil {
		return "", ""
	}
	return engine.String(), ""
}

func (e exact) Solve(run *solver.Run) (solver.Answer, error) {
	engine, err := mip.Find(e.engine)
	if err != nil {
		return solver.Answer{}, err
	}
	// An engine that is stopped may have neither a solution nor a bound.
	answer := solver.Answer{
		Solution: quickSolution(run),
		Bound:    new(bound.Lower(run.Context(), run.Instance)),
		Status:   solver.TimeLimit,
		Engine:   engine.String(),
	}
	run.AsSolver(func() { err = e.improve(run, engine, &answer) })
	run.Report(costOf(run.Instance, answer.Solution))
	return answer, err
}

func quickSolution(run *solver.Run) problem.Solution {
	search := grasp.NewSearch(run.Instance, run.Seed, grasp.DefaultOptions())
	search.Advance(run, 20)
	spokes := star.Cheapest(run.Instance)
	if spokes != nil && costOf(run.Instance, spokes) < search.Cost() {
		return spokes
	}
	return search.Answer().Solution
}

// improve gives an answer the engine's solution and bound, where they are better.
func (e exact) improve(run *solver.Run, engine mip.Engine, answer *solver.Answer) error {
	in := run.Instance
	model, err := reduced.New(in, nil, func(problem.Edge) bool { return true })
	if err != nil {
		return err
	}
	model.Presolve()
	linear := model.Linear()
	limit := deadline(run, e.limit) - run.Elapsed()
	out, failure := engine.Solve(run.Context(), &linear.Model, limit)
	run.Charge(out.CPU)
	if out.Chosen != nil {
		answer.Solution = cheaper(in, answer.Solution, model.Solution(linear.Choice(out.Chosen)))
	}
	lower := linear.Constant + problem.Cost(out.Bound)
	if failure == nil && lower > costOf(in, answer.Solution) {
		failure = fmt.Errorf("%s claims that nothing costs less than %s, but a known solution does",
			engine, in.FormatCost(lower))
	}
	if failure != nil {
		run.Tolerate(failure)
		answer.Status = solver.EngineFailure
		answer.Message = failure.Error()
		return nil
	}
	answer.Bound = new(max(*answer.Bound, lower))
	if out.Optimal {
		answer.Status = solver.Optimal
	}
	return nil
}
