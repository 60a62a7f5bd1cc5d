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
	solver.Register("mpo-feedback", "MDM-GRASP-RC that calls MPO's step as it goes, and offers the solution to its pool and elite",
		func(p *solver.Params) solver.Algorithm {
			return method{
				Options: mpo.ReadOptions(p), heuristic: grasp.ReadOptions(p),
				round: p.Int("round", 250, 1, math.MaxInt32, "iterations between steps"),
			}
		})
}

// The embedded options bring Check and DescribeEngine, with which the harness finds a missing
// engine before any run, and records the one in use.
type method struct {
	mpo.Options
	heuristic grasp.Options
	round     int
}

func (m method) Solve(run *solver.Run) (solver.Answer, error) {
	search := grasp.NewSearch(run.Instance, run.Seed, m.heuristic)
	var answer solver.Answer
	for solved := search.Cost(); run.Iterations() == 0 || !run.Done(); {
		search.Advance(run, m.round)
		if search.Cost() == solved || run.Ended() {
			continue
		}
		step, err := m.Improve(run, search)
		if err != nil {
			return answer, err
		}
		if answer.Engine = step.Engine; step.Status == solver.EngineFailure {
			answer.Status, answer.Message = step.Status, step.Message
		}
		if err := search.Offer(step.Solution); err != nil {
			return answer, err
		}
		solved = search.Cost()
		run.Report(solved)
	}
	best := search.Answer()
	answer.Solution, answer.RemovedEdges = best.Solution, best.RemovedEdges
	return answer, nil
}
