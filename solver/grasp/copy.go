package grasp

import (
	"slices"

	"github.com/twopath/twopath/solver"
)

// copyFor gives a run of the same instance a search that goes on exactly as this one would. Changing
// either leaves the other as it is. It is not for a search whose steps were replaced.
func (s *Search) copyFor(run *solver.Run) *Search {
	// The kernel, the miner and the routings of an iteration carry nothing over to the next.
	c := NewSearch(run.Instance, 1, s.options)
	c.random = s.random
	c.iteration = s.iteration
	c.pool.set(&s.pool)
	c.elite.set(&s.elite)
	for _, pattern := range s.patterns {
		c.patterns = append(c.patterns, slices.Clone(pattern))
	}
	copy(c.history.sightings, s.history.sightings)
	c.history.seenEdges = s.history.seenEdges
	c.stable = s.stable
	c.eliteChanged = s.eliteChanged
	c.best.set(&s.best)
	return c
}

func (a *archive) set(from *archive) {
	a.size = from.size
	for i := range from.size {
		a.members[i].copyFrom(from.members[i])
	}
}
