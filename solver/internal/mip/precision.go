package mip

import (
	"math"
	"slices"
)

// An engine computes in floating point, and takes a variable for whole if it is within a tolerance.
// It can so be wrong about a cost by that share of it. This file says when its word is a proof.

// wholeTolerance is what both engines are told to use, where the costs are too large for a cutoff.
const wholeTolerance = 1e-7

// largestUnits is the largest number that an engine works with, in multiples of the model's unit.
func (m *Model) largestUnits(total int64) float64 {
	return float64(slices.Max(append([]int64{total}, m.costs...)) / m.unit())
}

// tellsOneUnitUpTo reports whether an engine can tell a total from one that is a unit cheaper,
// and so for the sum of a row.
func (m *Model) tellsOneUnitUpTo(total int64) bool {
	largest := m.largestUnits(total)
	for _, row := range m.rows {
		for _, term := range row.Terms {
			largest = max(largest, math.Abs(float64(term.Weight)))
		}
	}
	return wholeTolerance*largest < 0.5
}

// doubt keeps the solution, which was checked exactly, and takes back what rests on the engine's
// word.
func (o *Outcome) doubt() {
	o.NearlyOptimal = o.Optimal
	o.Optimal = false
	o.Bound = 0
}

// cappedAt lowers the costs that lie above a known total, without changing which solutions are
// cheaper than that. One forbiddingly dear edge then does not spoil a proof.
func (m *Model) cappedAt(known int64) *Model {
	unit := m.unit()
	ceiling := (known/unit + 1) * unit
	capped := *m
	capped.costs = slices.Clone(m.costs)
	for v, cost := range m.costs {
		capped.costs[v] = min(cost, ceiling)
	}
	return &capped
}
