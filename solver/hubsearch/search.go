package hubsearch

import (
	"math"

	"github.com/twopath/twopath/solver/problem"
)

const movesPerIteration = 500

type solution struct {
	cost  problem.Cost
	edges []pair
}

var noSolution = solution{cost: math.MaxInt64}

// search is one thread's state. Its course depends on the seed alone: a budget only cuts it short.
type search struct {
	*network
	random  random
	without part
	// more asks the budget for another iteration.
	more, interrupted func() bool
	iterations        int
	stopped           bool
	// round is the best solution of the current round, and best that of the earlier ones.
	round, best solution
}

func (s *search) leastCost() problem.Cost { return min(s.round.cost, s.best.cost) }

func (s *search) next() bool {
	s.iterations++
	s.stopped = s.stopped || !s.more() || s.leastCost() == 0
	return !s.stopped
}

func (s *search) record() {
	if len(s.unjoined) == 0 && s.total < s.round.cost {
		s.round = solution{s.total, s.edges(s.round.edges)}
	}
}

// length turns moves for each demand into iterations.
func (s *search) length(movesPerDemand float64) int {
	const mostMoves = 1e8
	return 1 + int(min(movesPerDemand*float64(len(s.demands)), mostMoves)/movesPerIteration)
}

// run starts afresh again and again, with longer coolings each time, so that any budget is well spent.
// Annealing is the stronger on most instances, but on some it keeps finding the same wide valley.
// Weighting therefore gets starts of its own, and more time for as long as it keeps up.
func (s *search) run() {
	const warmUpStarts, closeEnough, wholeDescent = 2, 1.004, 240
	withHubs := noSolution
	if s.without != hubs {
		withHubs = s.play(noSolution, s.seedHubs)
	}
	moves, share, saved := 10.0, 2.0, 0.0
	for start := 0; !s.stopped; start++ {
		s.play([]solution{withHubs, noSolution}[start%2], func() { s.anneal(s.length(moves)) })
		// Time is saved up until it pays for a whole descent. One that is cut short would never keep up.
		if saved += share * moves; start >= warmUpStarts && saved >= wholeDescent && s.without != weighting {
			if float64(s.weightingStarts(s.iterations+s.length(saved))) <= closeEnough*float64(s.best.cost) {
				share = min(2*share, 8)
			} else {
				share = max(share/2, 0.25)
			}
			saved = 0
		}
		moves = min(3*moves, max(80, 1.2*moves))
	}
}

// weightingStarts polishes the best solution, and then descends from new ones up to an iteration.
// It returns the least cost among those.
func (s *search) weightingStarts(until int) problem.Cost {
	const patience = 7
	s.descend(s.best, 2, math.MaxInt)
	least := noSolution.cost
	for s.iterations < until && !s.stopped {
		least = min(least, s.descend(noSolution, patience, until).cost)
	}
	return least
}

// descend reweighs round after round from a solution, until too many in a row fail to improve it.
func (s *search) descend(current solution, patience, until int) solution {
	const movesPerDemand = 20
	for failures := 0; failures < patience && s.iterations < until && !s.stopped; failures++ {
		if found := s.play(current, func() { s.reweigh(s.length(movesPerDemand)) }); found.cost < current.cost {
			current, failures = found, -1
		}
	}
	return current
}

// play is one round, from a solution or else from a greedy one.
func (s *search) play(from solution, improve func()) solution {
	s.round = noSolution
	s.complete(from.edges)
	if improve(); s.round.cost < s.best.cost {
		s.best = s.round
	}
	return s.round
}
