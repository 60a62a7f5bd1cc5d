// Package mpo holds the two methods that treat the problem as a mixed-integer program. The paper's
// MPO first fixes most of a heuristic's solution, which leaves a small program. The method exact
// fixes nothing, and so can prove the optimum of a small instance. Importing it registers both.
//
// MPO is a run of MDM-GRASP-RC, and then one step. [Options.Improve] is that step, and the place to
// start reading. Other methods can build on it: [Options.ImproveFixing] lets them choose the edges
// that it fixes, and [Options.ImproveWithin] does it on any set of edges, without a search.
package mpo

import (
	"math"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
)

func init() {
	const summary = "the paper's method: MDM-GRASP-RC, then a MIP on what is left after fixing " +
		"most of its solution"
	solver.Register("mpo", summary, func(p *solver.Params) solver.Algorithm {
		return method{
			Options:   ReadOptions(p),
			heuristic: grasp.ReadOptions(p),
			round: p.Int("round", 1000, 1, math.MaxInt32,
				"iterations between steps, with a target or a time"),
		}
	})
}

type method struct {
	Options
	heuristic grasp.Options
	round     int
}

func (m method) BuildsOn() string { return m.heuristic.Key() }

// Revision is raised together with that of mpo-feedback, if the change is in the step.
func (method) Revision() int { return 3 }

func (method) IgnoredKeys(budget solver.Budget) []string {
	if budget.Target != nil || budget.Time > 0 {
		return nil
	}
	return []string{"round"}
}

// worksInRounds is true of a budget that gives the heuristic no end to wait for.
func worksInRounds(b solver.Budget) bool {
	return b.Target != nil || (b.Iterations == 0 && b.Time > 0)
}

func (m method) Solve(run *solver.Run) (solver.Answer, error) {
	run.DefaultBudget(solver.Budget{Iterations: 1000})
	if worksInRounds(run.Budget) {
		search := grasp.NewSearch(run.Instance, run.Seed, m.heuristic)
		m.firstRound(run, search)
		return m.solveInRounds(run, search)
	}
	// If the iterations need more than half of any time, the step does not wait for them.
	half := run.Budget
	half.Time = (half.Time + 1) / 2
	var search *grasp.Search
	run.Within(half, func() { search = grasp.SearchShared(run, m.heuristic) })
	if run.Iterations() < run.Budget.Iterations || run.Ended() {
		return m.solveInRounds(run, search)
	}
	return m.Improve(run, search)
}

// solveInRounds lets the heuristic go on, and does a step after each round that changed its best.
func (m method) solveInRounds(run *solver.Run, search *grasp.Search) (solver.Answer, error) {
	best := search.Answer()
	best.HeuristicCost = new(search.Cost())
	costAtLastStep := search.Cost() + 1
	for !run.Ended() {
		if search.Cost() < costAtLastStep {
			costAtLastStep = search.Cost()
			step, err := m.Improve(run, search)
			if err != nil {
				return step, err
			}
			best.Engine = step.Engine
			best.Solution = cheaper(run.Instance, best.Solution, step.Solution)
			if step.Status == solver.EngineFailure {
				best.Status = step.Status
				best.Message = step.Message
			}
		}
		if run.Done() {
			break
		}
		search.Advance(run, m.round)
	}
	ranOutOfTime := run.Budget.Time > 0 && run.Elapsed() >= run.Budget.Time
	if hadStep := best.Engine != ""; ranOutOfTime && !hadStep {
		best.Message = "the time ran out before MPO's step, so this is the heuristic's solution"
	}
	last := search.Answer()
	best.RemovedEdges = last.RemovedEdges
	best.Solution = cheaper(run.Instance, best.Solution, last.Solution)
	return best, nil
}

// firstRound leaves the step half of a time budget, so that a short one does not end before it.
func (m method) firstRound(run *solver.Run, search *grasp.Search) {
	for {
		search.Advance(run, 1)
		halfTime := run.Budget.Time > 0 && run.Elapsed() >= run.Budget.Time/2
		if halfTime || run.Iterations() >= m.round || run.Done() {
			return
		}
	}
}
