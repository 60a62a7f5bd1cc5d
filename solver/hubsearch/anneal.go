package hubsearch

import (
	"math"
	"slices"

	"github.com/twopath/twopath/solver/problem"
)

// anneal cools once. Each move sells one edge and repairs the network without it.
func (s *search) anneal(iterations int) {
	// Temperatures are in units of a typical bought edge's cost.
	const from, to = 0.7, 0.12
	unit := s.typicalCost()
	for i := 0; i < iterations && s.without != annealing && s.next(); i++ {
		temperature := unit * from * math.Pow(to/from, float64(i)/float64(iterations))
		for range movesPerIteration {
			s.annealingMove(temperature, problem.Cost(2*unit))
		}
	}
}

// annealingMove does not finish a repair that overshoots by more than selling is likely to win back.
func (s *search) annealingMove(temperature float64, overshoot problem.Cost) {
	const contestants, noise = 5, 1
	s.nextStep()
	limit := s.total + problem.Cost(-temperature*math.Log(float64(s.random.fraction())))
	// An edge that many demands need would only be bought back.
	weakest := s.anyEdge()
	for range contestants - 1 {
		if e := s.anyEdge(); e.worth() < weakest.worth() {
			weakest = e
		}
	}
	s.sell(weakest.u, weakest.v)
	if s.repair(noise, limit+overshoot) && s.total <= limit {
		s.record()
	} else {
		s.undo()
	}
}

func (s *search) anyEdge() *boughtEdge { return &s.bought[1+s.random.below(len(s.bought)-1)] }

// typicalCost is a mean that a few very costly edges do not sway.
func (s *search) typicalCost() (mean float64) {
	var costs []float64
	for _, e := range s.bought[1:] {
		if cost := s.exactCost(e.u, e.v); cost > 0 {
			costs = append(costs, float64(cost))
		}
	}
	slices.Sort(costs)
	for _, cost := range costs {
		mean += min(cost, 4*costs[len(costs)/2]) / float64(len(costs))
	}
	return mean
}
