package hubsearch

import (
	"math"
	"math/bits"

	"github.com/twopath/twopath/solver/problem"
)

// random is the search's source of choices.
// It is Wang Yi's wyrand, which unlike the standard generators is inlined.
type random uint64

func (r *random) next() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

func (r *random) below(n int) int { return int(r.next() >> 32 * uint64(n) >> 32) }

// fraction is above 0 and at most 1.
func (r *random) fraction() float32 { return float32(r.next()>>40+1) / (1 << 24) }

// gain is the weight of the unjoined demands that buying one edge would join.
func (w *network) gain(u, v int32) (weight int64) {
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

// joinOne buys a path for a random unjoined demand: the one with the most gain for its cost, which
// noise may raise by a random share. An edge sold after the step tabu is the last resort.
func (s *search) joinOne(tabu int32, noise float32) {
	i := s.unjoined[s.random.below(len(s.unjoined))]
	d := &s.demands[i]
	best, highest, bestSlot := int32(-1), float32(-1), int32(0)
	consider := func(via int32, gain int64, cost float32, slot int32) {
		score := float32(gain) / cost
		if -slot > tabu {
			score *= 1e-6
		}
		if noise > 0 && score*(1+noise) > highest {
			score *= 1 + noise*s.random.fraction()
		}
		// On a tie, the edge that has been out the longest.
		if score > highest || score == highest && slot > bestSlot {
			best, highest, bestSlot = via, score, slot
		}
	}
	costS, costT, slotS, slotT := s.costs(d.s), s.costs(d.t), s.slots(d.s), s.slots(d.t)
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
			consider(via, s.gain(d.s, via)+s.gain(d.t, via)+d.weight, costS[via]+costT[via], min(slotS[via], slotT[via]))
		}
	}
	for _, end := range [2]int32{d.s, d.t} {
		if end != best && !s.has(end, best) {
			s.buy(end, best)
		}
	}
}

// repair joins every demand, and sells the edges that this makes needless. It gives up above a total.
func (s *search) repair(noise float32, giveUp problem.Cost) (done bool) {
	for len(s.unjoined) > 0 {
		if s.joinOne(s.step-1, noise); s.total > giveUp {
			return false
		}
	}
	s.sellNeedless(s.relieved)
	return true
}

func (s *search) sellNeedless(candidates []pair) {
	for _, e := range candidates {
		if slot := s.slots(e.u)[e.v]; slot > 0 && s.bought[slot].loss == 0 {
			s.sell(e.u, e.v)
		}
	}
}

// complete makes a solution from any edges.
func (s *search) complete(edges []pair) {
	s.load(edges, 1)
	s.repair(0, math.MaxInt64)
	s.sellNeedless(s.edges(nil))
	s.record()
}
