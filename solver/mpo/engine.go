package mpo

import (
	"fmt"
	"time"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/mip"
	"github.com/twopath/twopath/solver/problem"
)

// engineOptions are the parameters of every method that calls a MIP engine.
type engineOptions struct {
	engine string
	limit  time.Duration
}

func readEngineOptions(p *solver.Params) engineOptions {
	return engineOptions{
		engine: p.Choice("engine", []string{"auto", "highs", "cbc"}, "MIP engine"),
		limit:  p.Duration("solver_time", time.Hour, "CPU limit of one call of the engine"),
	}
}

// Check fails if the MIP engine is not installed.
func (o engineOptions) Check() error {
	_, err := mip.Find(o.engine)
	return err
}

// solve returns the better of the engine's solution and an incumbent that is feasible in the model.
// Its Bound holds for that model alone.
func (o engineOptions) solve(run *solver.Run, incumbent problem.Solution, fixed problem.Solution, allowed func(problem.Edge) bool) (answer solver.Answer, err error) {
	engine, err := mip.Find(o.engine)
	if err != nil {
		return answer, err
	}
	answer = solver.Answer{Solution: incumbent, Status: solver.TimeLimit, Engine: engine.String()}
	best := costOf(run.Instance, incumbent)
	run.AsSolver(func() {
		var model *pathModel
		if model, err = newPathModel(run.Instance, fixed, allowed); err != nil {
			return
		}
		model.dropDominated()
		linear, solutionOf := model.linear()
		limit := o.limit
		if run.Budget.Time > 0 {
			limit = min(limit, run.Budget.Time-run.Elapsed())
		}
		out, failure := engine.Solve(run.Context(), linear, limit)
		run.Charge(out.CPU)
		if cost := model.fixedCost + problem.Cost(out.Cost); out.Chosen != nil && cost < best {
			answer.Solution, best = solutionOf(out.Chosen), cost
		}
		bound := model.fixedCost + problem.Cost(out.Bound)
		if failure == nil && bound > best {
			failure = fmt.Errorf("%s claims that nothing costs less than %s, but the heuristic's solution does", engine, run.Instance.FormatCost(bound))
		}
		if failure != nil {
			answer.Status, answer.Message = solver.EngineFailure, failure.Error()
			return
		}
		if answer.Bound = &bound; out.Optimal {
			answer.Status = solver.Optimal
		}
	})
	run.Report(best)
	return answer, err
}

func costOf(in *problem.Instance, solution problem.Solution) (total problem.Cost) {
	for _, e := range solution {
		cost, _ := in.Cost(e.U, e.V)
		total += cost
	}
	return total
}
