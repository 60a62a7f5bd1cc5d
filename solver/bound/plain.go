package bound

import (
	"math"
	"slices"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

const (
	// maxCells limits the multipliers, one for each demand and node, and the matrices beside them.
	maxCells = 30_000_000
	// defaultWork is the number of multiplier updates that take under a second.
	defaultWork  = 30_000_000
	fewestSweeps = 8
	mostSweeps   = 300
)

func defaultSweeps(in *problem.Instance) int {
	affordable := defaultWork / (in.Nodes() * len(in.Demands()))
	return min(max(affordable, fewestSweeps), mostSweeps)
}

// plainBound sweeps for as long as again says so.
func plainBound(in *problem.Instance, again func() bool) problem.Cost {
	best := byDegree(in)
	work.MeterOf(in).Count(work.DualCell, in.EdgeCount())
	cells := in.Nodes() * (len(in.Demands()) + 6*in.Nodes())
	if cells > maxCells || in.MaxCost() == 0 {
		return best
	}
	d := newDual(in)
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
