// Package feedback is the paper's future work, and the example of a method in Go: it does MPO's
// step during the search, and lets the search learn from the result. Importing it registers
// mpo-feedback. It uses exported names only, as a method in another module would.
package feedback

import (
	"math"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/mpo"
)

func init() {
	const summary = "MDM-GRASP-RC that calls MPO's step as it goes, and offers the solution to " +
		"its pool and elite"
	solver.Register("mpo-feedback", summary, func(p *solver.Params) solver.Algorithm {
		return method{
			Options:   mpo.ReadOptions(p),
			heuristic: grasp.ReadOptions(p),
			round:     p.Int("round", 250, 1, math.MaxInt32, "iterations between steps"),
		}
	})
}

// The embedded options make this a solver.EngineUser. The harness so finds before any run
// whether the engine is there and suits the clock, and records the one in use.
type method struct {
	mpo.Options
	heuristic grasp.Options
	round     int
}

func (m method) Solve(run *solver.Run) (solver.Answer, error) {
	search := grasp.NewSearch(run.Instance, run.Seed, m.heuristic)
	costAtLastStep := search.Cost()
	var answer solver.Answer
	for run.Iterations() == 0 || !run.Done() {
		search.Advance(run, m.round)
		if search.Cost() == costAtLastStep || run.Ended() {
			continue
		}
		step, err := m.Improve(run, search)
		if err != nil {
			return answer, err
		}
		answer.Engine = step.Engine
		if step.Status == solver.EngineFailure {
			answer.Status = step.Status
			answer.Message = step.Message
		}
		if err := search.Offer(step.Solution); err != nil {
			return answer, err
		}
		costAtLastStep = search.Cost()
		run.Report(search.Cost())
	}
	best := search.Answer()
	answer.Solution = best.Solution
	answer.RemovedEdges = best.RemovedEdges
	return answer, nil
}

func (method) Revision() int { return 3 }

func (m method) Estimate(size solver.Size, budget solver.Budget) solver.Estimate {
	return m.EstimateAfter(m.heuristic, size, budget)
}
