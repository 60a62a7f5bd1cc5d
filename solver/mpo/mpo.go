// Package mpo holds the methods that solve the Path model with a MIP engine: the paper's MPO, which
// first fixes most of a heuristic's solution, and exact, which fixes nothing. Importing it registers
// both. [Options.Improve] is MPO's step, for methods that build on it.
package mpo

import (
	"fmt"
	"math"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
)

// Options are the parameters of the post-optimisation. Get them from [ReadOptions].
type Options struct {
	engineOptions
	numFix  float64
	ranking string
}

// ReadOptions declares and reads num_fix, ranking, engine and solver_time.
func ReadOptions(p *solver.Params) Options {
	return Options{
		numFix:        p.Percent("num_fix", 80, "percentage of the best solution's edges to fix"),
		ranking:       p.Choice("ranking", []string{byRatio, byUses}, "fix edges by uses ÷ cost, or by uses and then cost"),
		engineOptions: readEngineOptions(p),
	}
}

// Improve fixes the top edges of the search's best solution, removes the edges that it has never
// seen, and solves the rest. The answer is never worse than that solution, and is reported to the run.
func (o Options) Improve(run *solver.Run, search *grasp.Search) (solver.Answer, error) {
	start := search.Answer()
	fixed := edgesToFix(run.Instance, search.Uses(), o.ranking, o.numFix)
	answer, err := o.solve(run, start.Solution, fixed, search.Seen)
	answer.Bound, answer.RemovedEdges, answer.HeuristicCost = nil, start.RemovedEdges, new(search.Cost())
	return answer, err
}

func init() {
	solver.Register("mpo", "the paper's method: MDM-GRASP-RC, then a MIP on what is left after fixing most of its solution",
		func(p *solver.Params) solver.Algorithm {
			return method{
				Options: ReadOptions(p), heuristic: grasp.ReadOptions(p),
				round: p.Int("round", 1000, 1, math.MaxInt32, "iterations between calls of the engine, with a target or only a time"),
			}
		})
}

type method struct {
	Options
	heuristic grasp.Options
	round     int
}

func (m method) Solve(run *solver.Run) (solver.Answer, error) {
	run.DefaultBudget(solver.Budget{Iterations: 1000})
	if run.Budget.Target != nil || run.Budget.Iterations == 0 {
		return m.solveInRounds(run)
	}
	search := solver.Shared(run, fmt.Sprint("mpo", m.heuristic, run.Budget), func() *grasp.Search {
		search := grasp.NewSearch(run.Instance, run.Seed, m.heuristic)
		search.Advance(run, math.MaxInt)
		return search
	})
	return m.Improve(run, search)
}

// solveInRounds lets the heuristic go on, and calls the engine after each round that changed its best.
func (m method) solveInRounds(run *solver.Run) (solver.Answer, error) {
	search := grasp.NewSearch(run.Instance, run.Seed, m.heuristic)
	// A short time budget must not end before the engine has had its turn.
	for search.Advance(run, 1); run.Iterations() < m.round && !run.Done() && (run.Budget.Time == 0 || run.Elapsed() < run.Budget.Time/2); {
		search.Advance(run, 1)
	}
	best := search.Answer()
	best.HeuristicCost = new(search.Cost())
	for solvedAt := search.Cost() + 1; !run.Ended(); search.Advance(run, m.round) {
		if search.Cost() < solvedAt {
			solvedAt = search.Cost()
			answer, err := m.Improve(run, search)
			if err != nil {
				return answer, err
			}
			if best.Engine = answer.Engine; answer.Status == solver.EngineFailure {
				best.Status, best.Message = answer.Status, answer.Message
			}
			if costOf(run.Instance, answer.Solution) < costOf(run.Instance, best.Solution) {
				best.Solution = answer.Solution
			}
		}
		if run.Done() {
			break
		}
	}
	last := search.Answer()
	if best.RemovedEdges = last.RemovedEdges; search.Cost() < costOf(run.Instance, best.Solution) {
		best.Solution = last.Solution
	}
	return best, nil
}
