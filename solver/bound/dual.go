package bound

import (
	"math"

	"github.com/twopath/twopath/solver/internal/work"
)

// dual is a point of the LP's dual: each demand pays an amount, which it splits between the two
// edges of each of its paths. If no edge is paid more than it costs, the payments add up to a lower
// bound.
//
// An augmented Lagrangian finds the point, one demand at a time. Amounts are in units of scale, so
// that an edge's level, its x from the last sweep plus its overpayment, is its new x if positive.
type dual struct {
	*pathList
	scale float64
	// These have an entry for each edge. One that is missing has an infinite cost.
	cost, level, x []float64
	pays           []float64
	// share has an entry for each path: the part of its demand's payment that goes to the edge at
	// s. The rest goes to the edge at t.
	share []float32
	meter *work.Meter
}

func newDual(l *pathList, meter *work.Meter) *dual {
	edges := len(l.costs) + 1
	d := &dual{
		pathList: l,
		level:    make([]float64, edges),
		x:        make([]float64, edges),
		pays:     make([]float64, len(l.demands)),
		share:    make([]float32, len(l.paths)),
		meter:    meter,
	}
	for _, cost := range l.costs {
		d.cost = append(d.cost, float64(cost))
	}
	d.cost = append(d.cost, math.Inf(1))
	// Any scale converges, and this one does so soonest on every family.
	d.scale = 3 * max(d.meanCheapestPath(), 1)
	for e := range d.cost {
		d.cost[e] /= d.scale
		d.level[e] = -d.cost[e]
	}
	return d
}

func (d *dual) meanCheapestPath() (mean float64) {
	for _, demand := range d.demands {
		cheapest := d.cost[demand.direct]
		for _, path := range d.paths[demand.from:demand.to] {
			cheapest = min(cheapest, d.cost[path[0]]+d.cost[path[1]])
		}
		mean += cheapest / float64(len(d.demands))
	}
	return mean
}

// sweep moves each edge's x to its level, and then lets each demand choose its payment anew.
func (d *dual) sweep() {
	for e, level := range d.level {
		x := max(level, 0)
		d.level[e] = level - d.x[e] + x
		d.x[e] = x
	}
	for i, demand := range d.demands {
		d.book(d.level, i, -1)
		d.split(i, d.balance(demand, d.pays[i]))
	}
	d.countSweeps(1)
}

// finishingSweeps is about how many sweeps makeFeasible and value take together.
const finishingSweeps = 4

func (d *dual) countSweeps(sweeps int) {
	const edgesInCache = 4000
	d.meter.Count(work.DualEdge, sweeps*len(d.level))
	d.meter.Count(work.DualDemand, sweeps*len(d.demands))
	d.meter.Count(work.DualPath, sweeps*len(d.paths))
	d.meter.Count(work.DualCacheMiss, sweeps*len(d.paths)*work.Doublings(len(d.level), edgesInCache))
}

// makeFeasible lowers the payments until no edge is overpaid, and then raises them where there is
// room.
func (d *dual) makeFeasible() {
	for e := range d.level {
		d.level[e] -= d.x[e]
	}
	for range 3 {
		for i, demand := range d.demands {
			d.book(d.level, i, -1)
			d.split(i, d.affordable(demand))
		}
	}
	d.countSweeps(finishingSweeps)
}

// value is the Lagrangian function. It is a valid bound whatever the payments are, so no flaw in
// finding them can make it wrong.
func (d *dual) value() (total float64) {
	paid := d.x
	clear(paid)
	for i, pays := range d.pays {
		total += pays
		d.book(paid, i, 1)
	}
	for e, cost := range d.cost {
		total -= max(0, paid[e]-cost)
	}
	return total * d.scale
}

// book adds demand i's payments to the amounts of their edges, times sign.
func (d *dual) book(amounts []float64, i int, sign float64) {
	demand := d.demands[i]
	pays := d.pays[i]
	amounts[demand.direct] += float64(sign * pays)
	shares := d.share[demand.from:demand.to]
	for p, path := range d.paths[demand.from:demand.to] {
		toS := min(float64(shares[p]), pays)
		amounts[path[0]] += float64(sign * toS)
		amounts[path[1]] += float64(sign * (pays - toS))
	}
}
