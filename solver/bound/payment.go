package bound

import (
	"math"

	"github.com/twopath/twopath/solver/problem"
)

// split books a demand's new payment. On each path it goes first to the edge with the lower level,
// and then to both alike.
func (d *dual) split(i int, pays float64) {
	atS, atT := d.rowsOf(d.level, d.demands[i])
	shares := d.sharesOf(i)
	for via, first := range atS {
		// With both edges absent this is NaN, and any share will do.
		share := (atT[via] - first + pays) / 2
		if !(share > 0) {
			share = 0
		}
		shares[via] = float32(min(share, pays))
	}
	d.pays[i] = pays
	d.book(d.level, i, 1)
	d.mirror(d.level, i)
}

// flow is the demand's total flow at a payment, which is 1 at the optimum, with its derivative.
// A path carries the lower of its edges' levels, after the payment has been split between them.
func (d *dual) flow(demand problem.Demand, pays float64) (flow, slope float64) {
	atS, atT := d.rowsOf(d.level, demand)
	if direct := atS[demand.T] + pays; direct > 0 {
		flow = direct
		slope = 1
	}
	for via, first := range atS {
		second := atT[via]
		evened := float64((first + second + pays) / 2)
		if !(evened > 0) {
			continue
		}
		// The payment may be too small to lift the lower edge to the level of the other.
		lowerAlone := min(first, second) + pays
		if lowerAlone >= evened {
			flow += evened
			slope += 0.5
		} else if lowerAlone > 0 {
			flow += lowerAlone
			slope++
		}
	}
	return flow, slope
}

// affordable is the most that a demand can pay before any of its paths has flow.
func (d *dual) affordable(demand problem.Demand) float64 {
	atS, atT := d.rowsOf(d.level, demand)
	most := -atS[demand.T]
	for via, first := range atS {
		most = min(most, max(-first, 0)+max(-atT[via], 0))
	}
	return max(most, 0)
}

// balance finds the payment at which the flow is about 1, by Newton's method inside a bracket.
func (d *dual) balance(demand problem.Demand, pays float64) float64 {
	const (
		mostSteps   = 8
		closeEnough = 0.2
	)
	low, high := 0.0, math.Inf(1)
	for range mostSteps {
		flow, slope := d.flow(demand, pays)
		if flow < 1 {
			low = pays
		} else {
			high = pays
		}
		next := pays + (1-flow)/slope
		switch {
		case slope == 0:
			next = d.affordable(demand) + 0.1
		case math.Abs(flow-1) < closeEnough, high == 0:
			return max(next, 0)
		}
		pays = max(next, 0)
		if pays < low || pays > high {
			pays = (low + high) / 2
		}
	}
	return pays
}
