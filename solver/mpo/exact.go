package mpo

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/bound"
	"github.com/twopath/twopath/solver/hubsearch"
	"github.com/twopath/twopath/solver/internal/mip"
	"github.com/twopath/twopath/solver/problem"
)

func init() {
	const summary = "hub-search, and then the whole model; stopped early, it gives its best " +
		"solution and a lower bound"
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

func (exact) Revision() int { return 4 }

func (exact) IgnoredKeys(solver.Budget) []string { return []string{"target"} }

func (e exact) Engine(clock solver.Clock) (name, notice string, err error) {
	engine, err := e.engineOn(clock)
	if err != nil {
		return "", "", err
	}
	return engine.String(), "", nil
}

func (e exact) engineOn(clock solver.Clock) (mip.Engine, error) {
	if clock == solver.WorkClock {
		return mip.Engine{}, errors.New("exact needs a MIP engine, whose work the work clock cannot " +
			"count; use the clock cpu")
	}
	return mip.Find(e.engine)
}

func (e exact) Solve(run *solver.Run) (solver.Answer, error) {
	engine, err := e.engineOn(run.Clock())
	if err != nil {
		return solver.Answer{}, err
	}
	paths, err := countPaths(run.Instance)
	if err != nil {
		return solver.Answer{}, err
	}
	// An engine that is stopped may have neither a solution nor a bound.
	answer, err := search(run)
	if err != nil {
		return answer, err
	}
	cost := costOf(run.Instance, answer.Solution)
	answer.Bound = new(boundWithin(run, cost))
	// An engine solves a small model in a moment, and may as well confirm a proof.
	isSmall := paths <= 1000
	if *answer.Bound >= cost && !isSmall {
		answer.Status = solver.Optimal
		return answer, nil
	}
	answer.Engine = engine.String()
	e.improve(run, engine, &answer)
	run.Report(costOf(run.Instance, answer.Solution))
	return answer, nil
}

// searchIterations are enough for the instances that an engine can hope to solve.
const searchIterations = 300

// search runs hub-search, for the run's iterations and for at most half its time.
func search(run *solver.Run) (answer solver.Answer, err error) {
	part := solver.Budget{
		Iterations: cmp.Or(run.Budget.Iterations, searchIterations),
		Time:       run.Budget.Time / 2,
	}
	run.Within(part, func() { answer, err = hubsearch.Improve(run, nil) })
	return answer, err
}

// boundWithin leaves the engine half of any time that the run has left.
func boundWithin(run *solver.Run, known problem.Cost) problem.Cost {
	ctx := run.Context()
	if run.Budget.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, (run.Budget.Time-run.Elapsed())/2)
		defer cancel()
	}
	return bound.Lower(ctx, run.Instance, known)
}

// improve asks the engine for anything cheaper, and gives the answer what it finds and proves.
func (e exact) improve(run *solver.Run, engine mip.Engine, answer *solver.Answer) {
	in := run.Instance
	var out mip.Outcome
	var failure error
	run.AsProof(func() time.Duration {
		if run.Ended() {
			return 0
		}
		end := deadline(run, e.limit)
		model := newWholeModel(in)
		known := int64(costOf(in, answer.Solution))
		out, failure = engine.Undercut(run.Context(), &model.Model, known, end-run.Elapsed())
		if out.Chosen != nil {
			answer.Solution = model.solution(out.Chosen)
		}
		return out.CPU
	})
	if failure != nil {
		run.Tolerate(failure)
		answer.Status = solver.EngineFailure
		answer.Message = failure.Error()
		return
	}
	answer.Bound = new(max(*answer.Bound, problem.Cost(out.Bound)))
	switch {
	case *answer.Bound >= costOf(in, answer.Solution):
		answer.Status = solver.Optimal
	case out.NearlyOptimal:
		answer.Status = solver.Complete
		answer.Message = noProofMessage
	default:
		answer.Status = solver.TimeLimit
	}
}
