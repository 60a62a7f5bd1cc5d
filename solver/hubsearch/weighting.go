package hubsearch

import "github.com/twopath/twopath/solver/problem"

// reweigh searches among networks that are a little cheaper than the round's best, and so infeasible.
// Demands grow heavier for as long as they are unjoined, until the search finds room for them all.
func (s *search) reweigh(iterations int) {
	// Against this start the first increments are large, so each round begins by shaking the network.
	const startingWeight = 30
	s.load(s.round.edges, startingWeight)
	margin := min(problem.Cost(s.typicalCost()), s.round.cost/100)
	for i := 0; i < iterations && s.next(); i++ {
		for range 2 * movesPerIteration {
			if s.nextStep(); len(s.unjoined) > 0 {
				s.joinOne(s.step-int32(s.random.below(3)), 0)
			}
			for s.record(); s.total >= s.round.cost-margin; s.record() {
				if s.total == 0 {
					return
				}
				e := s.weakestEdge()
				s.sell(e.u, e.v)
			}
			for _, d := range s.unjoined {
				s.demands[d].weight += s.weight[d]
			}
		}
	}
}

// weakestEdge has the least loss for its cost among a sample and the edges just relieved, and is the
// oldest such. It is one bought in this step only if there is no other.
func (s *search) weakestEdge() pair {
	const sample = 40
	weakest, least := &s.bought[1], float32(absent)
	consider := func(e *boughtEdge) {
		if worth := e.worth(); worth <= least && e.since < s.step && (worth < least || e.since < weakest.since) {
			weakest, least = e, worth
		}
	}
	count := len(s.bought) - 1
	at := s.random.below(count)
	for range min(sample, count) {
		if at++; at > count {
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
