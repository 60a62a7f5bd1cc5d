package bound

import (
	"math"
)

// split books a demand's new payment. On each path it goes first to the edge with the lower level,
// and then to both alike.
func (d *dual) split(i int, pays float64) {
	demand := d.demands[i]
	shares := d.share[demand.from:demand.to]
	for p, path := range d.paths[demand.from:demand.to] {
		share := (d.level[path[1]] - d.level[path[0]] + pays) / 2
		shares[p] = float32(min(max(share, 0), pays))
	}
	d.pays[i] = pays
	d.book(d.level, i, 1)
}

// flow is the demand's total flow at a payment, which is 1 at the optimum, with its derivative.
// A path carries the lower of its edges' levels, after the payment has been split between them.
func (d *dual) flow(demand demandPaths, pays float64) (flow, slope float64) {
	if direct := d.level[demand.direct] + pays; direct > 0 {
		flow = direct
		slope = 1
	}
	for _, path := range d.paths[demand.from:demand.to] {
		first, second := d.level[path[0]], d.level[path[1]]
		evened := float64((first + second + pays) / 2)
		if evened <= 0 {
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
func (d *dual) affordable(demand demandPaths) float64 {
	most := -d.level[demand.direct]
	for _, path := range d.paths[demand.from:demand.to] {
		most = min(most, max(-d.level[path[0]], 0)+max(-d.level[path[1]], 0))
	}
	return max(most, 0)
}

// balance finds the payment at which the flow is about 1, by Newton's method inside a bracket.
func (d *dual) balance(demand demandPaths, pays float64) float64 {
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
