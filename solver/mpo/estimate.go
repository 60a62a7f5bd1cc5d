package mpo

import (
	"math"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
)

// EstimateAfter is roughly the time of a search and one step, for a [solver.Estimator].
func (o Options) EstimateAfter(
	heuristic grasp.Options, size solver.Size, budget solver.Budget,
) solver.Estimate {
	search := heuristic.Seconds(size, budget)
	iteration := heuristic.Seconds(size, solver.Budget{Iterations: 1})
	step := o.estimateStep(iteration, budget.Clock)
	total := solver.Estimate{Likely: search + step.Likely, Worst: search + step.Worst}
	return total.Within(budget)
}

// estimateStep takes the time of one iteration of the heuristic as the instance's measure.
func (o Options) estimateStep(iteration float64, clock solver.Clock) solver.Estimate {
	limit := o.limit.Seconds()
	if prover, err := o.proverOn(clock); prover == nil && err == nil {
		// The model grows with the share that is not fixed, and so does the number of coolings.
		growth := math.Pow((100-o.numFix)/20, 4)
		annealing := min(limit, 2*iteration*float64(o.effort)*growth)
		return solver.Estimate{Likely: annealing, Worst: annealing}
	}
	// With 80% fixed a proof takes from a tenth of a second to a few seconds, by instance and engine.
	// With 75% it takes a minute, and with 70% it seldom ends.
	proof := 0.6 * math.Pow(100, max(0, 80-o.numFix)/5)
	return solver.Estimate{Likely: min(proof, limit), Worst: limit}
}

func (m method) Estimate(size solver.Size, budget solver.Budget) solver.Estimate {
	if !worksInRounds(budget) {
		return m.EstimateAfter(m.heuristic, size, budget)
	}
	round := m.EstimateAfter(m.heuristic, size, solver.Budget{Iterations: m.round, Clock: budget.Clock})
	rounds := float64(budget.Iterations) / float64(m.round)
	return solver.Estimate{Likely: rounds * round.Likely, Worst: rounds * round.Worst}.Within(budget)
}

// Estimate expects the engine to use all its time.
func (e exact) Estimate(_ solver.Size, budget solver.Budget) solver.Estimate {
	const searchAndBound = 2
	seconds := searchAndBound + e.limit.Seconds()
	return solver.Estimate{Likely: seconds, Worst: seconds}.Within(budget)
}
