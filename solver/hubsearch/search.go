package hubsearch

import (
	"math"

	"github.com/twopath/twopath/solver/internal/work"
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
	// star is the cheapest one, or nil.
	star problem.Solution
	// given is the solution that the user wants it to start from, or noSolution.
	given solution
	// hasFallback is true if the run will have a solution even if this search finds none.
	hasFallback bool
	// more asks the budget for another iteration, and interrupted asks without counting one.
	more, interrupted func() bool
	iterations        int
	stopped           bool
	// round is the best solution of the current round, and best that of the earlier ones.
	round, best solution
}

// run starts afresh again and again, with longer coolings each time, so that any budget is well
// spent. Every other start is from the best network around hubs, and the others are from a given
// solution or else a greedy one.
//
// Annealing is the stronger on most instances, but on some it keeps finding the same wide valley.
// Weighting therefore gets starts of its own, and more time for as long as it keeps up.
func (s *search) run() {
	const (
		warmUpStarts = 2
		// Weighting's time is saved up until it pays for a whole descent, in moves for each
		// demand. One that is cut short would never keep up.
		wholeDescent = 240
	)
	starts := [2]solution{noSolution, noSolution}
	if s.without != hubs {
		starts[0] = s.play(noSolution, s.seedHubs)
	}
	if s.given.edges != nil {
		starts = [2]solution{s.given, starts[0]}
	}
	movesPerDemand := 10.0
	weightingShare := 2.0
	saved := 0.0
	for start := 0; !s.stopped; start++ {
		s.play(starts[start%2], func() { s.anneal(s.length(movesPerDemand)) })

		saved += float64(weightingShare * movesPerDemand)
		weightingIsDue := start >= warmUpStarts && saved >= wholeDescent
		if weightingIsDue && s.without != weighting {
			reached := s.weightingStarts(s.iterations + s.length(saved))
			weightingShare = nextShare(weightingShare, reached, s.best.cost)
			saved = 0
		}
		movesPerDemand = longerCooling(movesPerDemand)
	}
}

// nextShare doubles weighting's share of the time if it came close to the best, and else halves it.
func nextShare(share float64, reached, best problem.Cost) float64 {
	const closeEnough = 1.004
	if float64(reached) <= closeEnough*float64(best) {
		return min(2*share, 8)
	}
	return max(share/2, 0.25)
}

// longerCooling triples the moves up to 80 for each demand, and from there adds a fifth.
func longerCooling(moves float64) float64 { return min(3*moves, max(80, 1.2*moves)) }

// play is one round, from a solution or else from a greedy one.
func (s *search) play(from solution, improve func()) solution {
	s.round = noSolution
	s.complete(from.edges)
	improve()
	if s.round.cost < s.best.cost {
		s.best = s.round
	}
	return s.round
}

// cheapest is the best solution so far. The search may go on to reuse its memory.
func (s *search) cheapest() solution {
	if s.round.cost < s.best.cost {
		return s.round
	}
	return s.best
}

// next begins an iteration, and reports whether it may be done. Nothing beats the cost zero.
func (s *search) next() bool {
	s.iterations++
	s.stopped = s.stopped || !s.more() || s.cheapest().cost == 0
	return !s.stopped
}

// mustBreakOff is for the loops within an iteration, which on a large instance can take seconds. It
// looks at the run after every few hundredths of a second of work.
func (s *search) mustBreakOff() bool {
	const visitsBetweenLooks = 5_000_000
	if s.tally[work.GainEntry]+s.tally[work.DemandScanned] > visitsBetweenLooks {
		s.stopped = s.interrupted() || s.stopped
	}
	return s.stopped && (s.hasFallback || s.cheapest().cost < noSolution.cost)
}

// record keeps the network if it is the round's best solution.
func (s *search) record() {
	if len(s.unjoined) == 0 && s.total < s.round.cost {
		s.round = solution{s.total, s.edges(s.round.edges)}
	}
}

// length turns moves for each demand into iterations.
func (s *search) length(movesPerDemand float64) int {
	const mostMoves = 1e8
	moves := min(movesPerDemand*float64(len(s.demands)), mostMoves)
	return 1 + int(moves/movesPerIteration)
}
