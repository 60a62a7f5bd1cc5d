package bound

import (
	"math"
	"slices"

	"github.com/twopath/twopath/solver/problem"
)

// dual is a point of the LP's dual: each demand pays an amount, which it splits between the two edges
// of each of its paths. If no edge is paid more than it costs, the payments add up to a lower bound.
//
// An augmented Lagrangian finds the point, one demand at a time. Amounts are in units of scale, so
// that an edge's level, its x from the last sweep plus its overpayment, is its new x if positive.
type dual struct {
	n       int
	demands []problem.Demand
	scale   float64
	// The matrices are symmetric. An edge that the graph lacks, or a loop, has infinite cost.
	cost, level, x []float64
	pays           []float64
	// share has a row for each demand: the part of its payment that goes to the edge from s to each
	// via. The rest goes to the edge from that via to t.
	share []float32
}

func newDual(in *problem.Instance) *dual {
	n, count := in.Nodes(), len(in.Demands())
	d := &dual{
		n: n, demands: in.Demands(), cost: slices.Repeat([]float64{math.Inf(1)}, n*n), level: make([]float64, n*n), x: make([]float64, n*n),
		pays: make([]float64, count), share: make([]float32, count*n),
	}
	for _, demand := range d.demands {
		_, cost := cheapestPath(in, demand)
		d.scale += float64(cost) / float64(count)
	}
	// Any scale converges; three times a typical path's cost does so soonest on every family.
	d.scale = 3 * max(d.scale, 1)
	for e, cost := range in.Edges() {
		d.cost[e.U*n+e.V], d.cost[e.V*n+e.U] = float64(cost)/d.scale, float64(cost)/d.scale
	}
	for i, cost := range d.cost {
		d.level[i] = -cost
	}
	return d
}

func (d *dual) row(matrix []float64, v int) []float64 { return matrix[v*d.n:][:d.n] }

// book adds demand i's payments to the rows of its ends, times sign. The via t is the direct edge,
// and the via s is no path.
func (d *dual) book(matrix []float64, i int, sign float64) {
	s, t, pays := d.demands[i].S, d.demands[i].T, d.pays[i]
	atS, atT := d.row(matrix, s), d.row(matrix, t)
	direct := atS[t] + sign*pays
	for via, share := range d.share[i*d.n:][:d.n] {
		toS := min(float64(share), pays)
		atS[via] += sign * toS
		atT[via] += sign * (pays - toS)
	}
	atS[t], atT[s] = direct, direct
}

// mirror copies the rows of demand i's ends into their columns.
func (d *dual) mirror(matrix []float64, i int) {
	s, t := d.demands[i].S, d.demands[i].T
	atT := d.row(matrix, t)
	for via, value := range d.row(matrix, s) {
		matrix[via*d.n+s], matrix[via*d.n+t] = value, atT[via]
	}
}

// split gives the payment first to the edge with the lower level, and then to both alike.
func (d *dual) split(i int, pays float64) {
	atS, atT, shares := d.row(d.level, d.demands[i].S), d.row(d.level, d.demands[i].T), d.share[i*d.n:][:d.n]
	for via, a := range atS {
		// With both edges absent this is NaN, and any share will do.
		share := (atT[via] - a + pays) / 2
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
func (d *dual) flow(demand problem.Demand, pays float64) (flow, slope float64) {
	atS, atT := d.row(d.level, demand.S), d.row(d.level, demand.T)
	if direct := atS[demand.T] + pays; direct > 0 {
		flow, slope = direct, 1
	}
	for via, a := range atS {
		b := atT[via]
		if both := (a + b + pays) / 2; both > 0 {
			if one := min(a, b) + pays; one >= both {
				flow, slope = flow+both, slope+0.5
			} else if one > 0 {
				flow, slope = flow+one, slope+1
			}
		}
	}
	return flow, slope
}

// affordable is the most that a demand can pay before any of its paths has flow.
func (d *dual) affordable(demand problem.Demand) float64 {
	atS, atT := d.row(d.level, demand.S), d.row(d.level, demand.T)
	most := -atS[demand.T]
	for via, a := range atS {
		most = min(most, max(-a, 0)+max(-atT[via], 0))
	}
	return max(most, 0)
}

// balance finds the payment at which the flow is 1, by Newton's method inside a bracket.
func (d *dual) balance(demand problem.Demand, pays float64) float64 {
	low, high := 0.0, math.Inf(1)
	for range 8 {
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
		case math.Abs(flow-1) < 0.2 || high == 0:
			return max(next, 0)
		}
		if pays = max(next, 0); pays < low || pays > high {
			pays = (low + high) / 2
		}
	}
	return pays
}

func (d *dual) sweep() {
	for e, level := range d.level {
		d.level[e], d.x[e] = level-d.x[e]+max(level, 0), max(level, 0)
	}
	for i, demand := range d.demands {
		d.book(d.level, i, -1)
		d.split(i, d.balance(demand, d.pays[i]))
	}
}

// makeFeasible lowers the payments until no edge is overpaid, and then raises them where there is room.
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
}

// value is the Lagrangian function. It is a valid bound whatever the payments are, so no flaw in
// finding them can make it wrong.
func (d *dual) value() (total float64) {
	paid := d.x
	clear(paid)
	for i, pays := range d.pays {
		total += pays
		d.book(paid, i, 1)
		d.mirror(paid, i)
	}
	for u := range d.n {
		for v := range u {
			total -= max(0, paid[u*d.n+v]-d.cost[u*d.n+v])
		}
	}
	return total * d.scale
}
