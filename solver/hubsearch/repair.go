package hubsearch

import (
	"math"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// complete makes a solution from any edges.
func (s *search) complete(edges []pair) {
	s.load(edges, 1)
	s.repairFully()
	s.record()
}

// repairFully is greedy without noise, and looks at every edge for one to sell.
func (s *search) repairFully() {
	s.repair(0, math.MaxInt64)
	s.sellNeedless(s.edges(nil))
}

// repair joins every demand, and sells the edges that this makes needless. It does not buy back
// what this step has sold, and it gives up above a total.
func (s *search) repair(noise float32, giveUp problem.Cost) (done bool) {
	for len(s.unjoined) > 0 {
		s.joinOne(s.step-1, noise)
		if s.total > giveUp || s.mustBreakOff() {
			return false
		}
	}
	s.sellNeedless(s.relieved)
	return true
}

func (s *search) sellNeedless(candidates []pair) {
	for _, e := range candidates {
		slot := s.slots(e.u)[e.v]
		if slot > 0 && s.bought[slot].loss == 0 {
			s.sell(e.u, e.v)
		}
	}
}

// joinOne buys a path for a random unjoined demand: the one with the most gain for its cost, which
// noise may raise by a random share. An edge sold after the step tabu is the last resort.
//
// The candidates are the direct edge, the vias that have one of their edges already, and a few of
// the cheapest that have neither.
func (s *search) joinOne(tabu int32, noise float32) {
	i := s.unjoined[s.random.below(len(s.unjoined))]
	d := &s.demands[i]
	best := int32(-1)
	bestScore := float32(-1)
	bestSlot := int32(0)
	// The slot of an edge that is not bought is minus the step at which it was sold.
	consider := func(via int32, gain int64, cost float32, slot int32) {
		score := float32(gain) / cost
		if -slot > tabu {
			score *= 1e-6
		}
		// A random number is drawn only where it can matter.
		if noise > 0 && score*(1+noise) > bestScore {
			score *= 1 + float32(noise*s.random.fraction())
		}
		// On a tie, take the edge that has been out the longest.
		if score > bestScore || score == bestScore && slot > bestSlot {
			best, bestScore, bestSlot = via, score, slot
		}
	}
	s.tally.Add(work.JoinNeighbour, len(s.neighbours[d.s])+len(s.neighbours[d.t]))
	costS, costT := s.costs(d.s), s.costs(d.t)
	slotS, slotT := s.slots(d.s), s.slots(d.t)
	if costS[d.t] < absent {
		consider(d.t, s.gain(d.s, d.t), costS[d.t], slotS[d.t])
	}
	for _, via := range s.neighbours[d.s] {
		if costT[via] < absent {
			consider(via, s.gain(d.t, via), costT[via], slotT[via])
		}
	}
	for _, via := range s.neighbours[d.t] {
		if costS[via] < absent {
			consider(via, s.gain(d.s, via), costS[via], slotS[via])
		}
	}
	for _, via := range s.freshVias[i] {
		if slotS[via] <= 0 && slotT[via] <= 0 {
			gain := s.gain(d.s, via) + s.gain(d.t, via) + d.weight
			consider(via, gain, costS[via]+costT[via], min(slotS[via], slotT[via]))
		}
	}
	for _, end := range [2]int32{d.s, d.t} {
		if end != best && !s.has(end, best) {
			s.buy(end, best)
		}
	}
}

// gain is the weight of the unjoined demands that buying one edge would join.
func (w *network) gain(u, v int32) (weight int64) {
	w.tally.Add(work.JoinCandidate, 1)
	w.tally.Add(work.GainEntry, len(w.unjoinedAt[u])+len(w.unjoinedAt[v]))
	for _, at := range w.unjoinedAt[u] {
		if at.other == v || w.has(v, at.other) {
			weight += w.demands[at.demand].weight
		}
	}
	for _, at := range w.unjoinedAt[v] {
		if w.has(u, at.other) {
			weight += w.demands[at.demand].weight
		}
	}
	return weight
}
