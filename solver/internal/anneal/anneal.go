// Package anneal is the built-in solver of MPO's reduced model: simulated annealing on single
// edges, in many short coolings whose results are merged. It finds good solutions fast, and proves
// nothing about them. The same model, start and seed give the same sequence of results.
package anneal

import (
	"math/rand/v2"

	"github.com/twopath/twopath/internal/base/portable"
	"github.com/twopath/twopath/solver/internal/reduced"
	"github.com/twopath/twopath/solver/internal/work"
)

// noiseWindows is the number of places in the table of noise at which a sweep can start.
const noiseWindows = 8192

// Search holds the best choice so far, and the one that the next cooling starts from.
type Search struct {
	current, best *state
	merger        merger
	temperatures  []float32
	// noise holds exponential variates. Drawing one for each flip would take most of the time.
	noise  []float32
	random *rand.Rand
}

// New prepares a search whose best choice is start.
func New(m *reduced.Model, start reduced.Choice, seed int) *Search {
	layout := newLayout(m)
	s := &Search{
		current:      newState(layout, start),
		best:         newState(layout, start),
		merger:       newMerger(len(m.Costs)),
		temperatures: temperatures(m),
		noise:        make([]float32, len(m.Costs)+noiseWindows),
		random:       rand.New(rand.NewPCG(uint64(seed), 0)),
	}
	for i := range s.noise {
		s.noise[i] = float32(portable.Exponential(s.random))
	}
	m.Meter.Book(&layout.tally)
	return s
}

// Cool does one cooling, and keeps each part of its result that is no worse than the best choice.
// It reports whether the best cost fell. On a large model it asks now and then whether it must
// stop.
func (s *Search) Cool(mustStop func() bool) bool {
	const visitsBetweenLooks = 2_000_000
	layout := s.best.layout
	for _, temperature := range s.temperatures {
		s.sweep(temperature)
		layout.tally.Add(work.FlipTried, len(layout.Costs))
		if layout.tally[work.FlipTried]+layout.tally[work.FlipPath] > visitsBetweenLooks {
			layout.Meter.Book(&layout.tally)
			if mustStop() {
				break
			}
		}
	}
	before := s.best.total
	s.merger.merge(s.best, s.current)

	layout.tally.Add(work.Cooling, 1)
	layout.tally.Add(work.MergedPath, len(layout.uses)/2+len(layout.Costs))
	layout.Meter.Book(&layout.tally)
	return s.best.total < before
}

// sweep tries to flip each edge in turn, by the Metropolis rule: a change is at most the
// temperature times an exponential variate with probability exp(−change / temperature).
func (s *Search) sweep(temperature float32) {
	current := s.current
	losses := current.loss
	bought := current.bought[:len(losses)]
	noise := s.noise[s.random.IntN(noiseWindows):][:len(losses)]
	for e := 1; e < len(losses); e++ {
		if float32(change(losses[e], bought[e])) <= temperature*noise[e] {
			current.flip(reduced.Edge(e))
		}
	}
}

// Best is the cheapest choice so far.
func (s *Search) Best() reduced.Choice { return s.best.choice() }
