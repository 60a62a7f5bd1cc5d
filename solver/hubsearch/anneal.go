package hubsearch

import (
	"slices"

	"github.com/twopath/twopath/internal/base/portable"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// anneal cools once. Each move sells one edge and repairs the network without it.
func (s *search) anneal(iterations int) {
	// Temperatures are in units of a typical bought edge's cost.
	const (
		hot  = 0.7
		cold = 0.12
	)
	if s.without == annealing {
		return
	}
	unit := s.typicalCost()
	for i := range iterations {
		if !s.next() {
			return
		}
		progress := float64(i) / float64(iterations)
		temperature := unit * hot * portable.Exp(progress*portable.Log(cold/hot))
		s.tally.Add(work.AnnealingMove, movesPerIteration)
		for range movesPerIteration {
			s.annealingMove(temperature, problem.Cost(2*unit))
			if s.stopped {
				return
			}
		}
	}
}

// annealingMove draws first how far the cost may rise. It can then give up a repair that overshoots
// that limit by more than selling is likely to win back.
func (s *search) annealingMove(temperature float64, overshoot problem.Cost) {
	const (
		contestants = 5
		noise       = 1
	)
	s.nextStep()
	limit := s.total + problem.Cost(-temperature*portable.Log(float64(s.random.fraction())))

	// An edge that many demands need would only be bought back.
	weakest := s.anyEdge()
	for range contestants - 1 {
		e := s.anyEdge()
		if e.worth() < weakest.worth() {
			weakest = e
		}
	}
	s.sell(weakest.u, weakest.v)

	repaired := s.repair(noise, limit+overshoot)
	if repaired && s.total <= limit {
		s.record()
	} else {
		s.undo()
	}
}

func (s *search) anyEdge() *boughtEdge { return &s.bought[1+s.random.below(len(s.bought)-1)] }

// typicalCost is the mean cost of the bought edges that are not free. None counts for more than
// four times the median, so a few very costly edges do not sway it.
func (s *search) typicalCost() (mean float64) {
	var costs []float64
	for _, e := range s.bought[1:] {
		if cost := s.exactCost(e.u, e.v); cost > 0 {
			costs = append(costs, float64(cost))
		}
	}
	slices.Sort(costs)
	s.tally.Add(work.EdgeSorted, len(costs))
	for _, cost := range costs {
		median := costs[len(costs)/2]
		mean += min(cost, 4*median) / float64(len(costs))
	}
	return mean
}
