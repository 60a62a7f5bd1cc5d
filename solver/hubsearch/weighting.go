package hubsearch

import (
	"math"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// weightingStarts polishes the best solution, and then descends from new ones up to an iteration.
// It returns the least cost among the new ones.
func (s *search) weightingStarts(until int) problem.Cost {
	const (
		polishingPatience = 2
		patience          = 7
	)
	s.descend(s.best, polishingPatience, math.MaxInt)
	least := noSolution.cost
	for s.runsBefore(until) {
		least = min(least, s.descend(noSolution, patience, until).cost)
	}
	return least
}

func (s *search) runsBefore(iteration int) bool { return s.iterations < iteration && !s.stopped }

// descend reweighs round after round from a solution, until too many in a row fail to improve it.
func (s *search) descend(current solution, patience, until int) solution {
	const movesPerDemand = 20
	failures := 0
	for failures < patience && s.runsBefore(until) {
		found := s.play(current, func() { s.reweigh(s.length(movesPerDemand)) })
		failures++
		if found.cost < current.cost {
			current = found
			failures = 0
		}
	}
	return current
}

// reweigh searches among networks that are a little cheaper than the round's best, and so
// infeasible. Demands grow heavier for as long as they are unjoined, until the search finds room
// for them all.
func (s *search) reweigh(iterations int) {
	// Against this start the first increments are large, so each round begins with a shake.
	const startingWeight = 30
	s.load(s.round.edges, startingWeight)
	margin := min(problem.Cost(s.typicalCost()), s.round.cost/100)
	for range iterations {
		if !s.next() {
			return
		}
		for range 2 * movesPerIteration {
			s.nextStep()
			if len(s.unjoined) > 0 {
				recentSales := s.step - int32(s.random.below(3))
				s.joinOne(recentSales, 0)
			}
			undercut := s.sellUntilBelowRound(margin)
			if !undercut || s.mustBreakOff() {
				return
			}
			for _, d := range s.unjoined {
				s.demands[d].weight += s.weight[d]
			}
		}
	}
}

// sellUntilBelowRound fails only if the network costs nothing, and is still not cheap enough.
func (s *search) sellUntilBelowRound(margin problem.Cost) (ok bool) {
	s.record()
	for s.total >= s.round.cost-margin {
		if s.total == 0 {
			return false
		}
		e := s.weakestEdge()
		s.sell(e.u, e.v)
		s.record()
	}
	return true
}

// weakestEdge has the least loss for its cost among a sample and the edges just relieved, and is
// the oldest such. It is one bought in this step only if there is no other.
func (s *search) weakestEdge() pair {
	const sample = 40
	s.tally.Add(work.WeakEdgeSearch, 1)
	weakest := &s.bought[1]
	least := float32(absent)
	consider := func(e *boughtEdge) {
		worth := e.worth()
		if worth > least || e.since >= s.step {
			return
		}
		if worth < least || e.since < weakest.since {
			weakest, least = e, worth
		}
	}
	// The sample is a stretch of the list, from a random place and round its end.
	count := len(s.bought) - 1
	at := s.random.below(count)
	for range min(sample, count) {
		at++
		if at > count {
			at = 1
		}
		consider(&s.bought[at])
	}
	for _, e := range s.relieved {
		if slot := s.slots(e.u)[e.v]; slot > 0 {
			consider(&s.bought[slot])
		}
	}
	return weakest.pair
}
