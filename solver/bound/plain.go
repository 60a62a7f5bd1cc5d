package bound

import (
	"math"
	"slices"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

const (
	// mostPlainPaths keeps the plain bound within about 300 MB.
	mostPlainPaths = 20_000_000
	// defaultEffort is the number of multiplier updates that take under a second.
	defaultEffort = 30_000_000
	fewestSweeps  = 8
	mostSweeps    = 300
)

// plain is the plain bound of an instance, before any work on it.
type plain struct {
	in *problem.Instance
	// paths is at least their number.
	paths int
}

func newPlain(in *problem.Instance) plain { return plain{in, mostPathsOf(in)} }

func (p plain) defaultSweeps() int {
	return min(max(defaultEffort/p.paths, fewestSweeps), mostSweeps)
}

// bound sweeps for as long as again says so. It falls back on the nodes' cheapest edges if there
// are too many paths, or if goesOn stops it before the first sweep.
func (p plain) bound(goesOn, again func() bool) problem.Cost {
	best := byDegree(p.in)
	if p.paths > mostPlainPaths || p.in.MaxCost() == 0 || !goesOn() {
		return best
	}
	paths := listPaths(p.in, p.paths, goesOn)
	if paths == nil {
		return best
	}
	d := newDual(paths, work.MeterOf(p.in))
	for again() {
		d.sweep()
	}
	d.makeFeasible()
	// Costs are whole numbers of their unit, so the bound rounds up, past a margin for rounding.
	return max(best, problem.Cost(math.Ceil(float64(d.value()*(1-1e-9))-1e-6)))
}

// byDegree counts half the cheapest edge at each node with a demand, which needs at least one.
func byDegree(in *problem.Instance) problem.Cost {
	cheapest := slices.Repeat([]problem.Cost{in.MaxCost()}, in.Nodes())
	for e, cost := range in.Edges() {
		cheapest[e.U] = min(cheapest[e.U], cost)
		cheapest[e.V] = min(cheapest[e.V], cost)
	}
	work.MeterOf(in).Count(work.BoundCell, in.Nodes()*in.Nodes())
	var twice uint64
	for _, d := range in.Demands() {
		for _, end := range [2]int{d.S, d.T} {
			twice += uint64(cheapest[end])
			// A node counts once.
			cheapest[end] = 0
		}
	}
	return problem.Cost((twice + 1) / 2)
}
