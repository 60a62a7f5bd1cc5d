package bound

import (
	"math"
	"slices"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// dual is a point of the LP's dual: each demand pays an amount, which it splits between the two
// edges of each of its paths. If no edge is paid more than it costs, the payments add up to a lower
// bound.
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
	meter *work.Meter
}

func newDual(in *problem.Instance) *dual {
	n := in.Nodes()
	demands := len(in.Demands())
	d := &dual{
		n:       n,
		demands: in.Demands(),
		scale:   scaleOf(in),
		cost:    slices.Repeat([]float64{math.Inf(1)}, n*n),
		level:   make([]float64, n*n),
		x:       make([]float64, n*n),
		pays:    make([]float64, demands),
		share:   make([]float32, demands*n),
		meter:   work.MeterOf(in),
	}
	d.meter.Count(work.PathPriced, demands*n)
	for e, cost := range in.Edges() {
		scaled := float64(cost) / d.scale
		d.cost[e.U*n+e.V] = scaled
		d.cost[e.V*n+e.U] = scaled
	}
	for i, cost := range d.cost {
		d.level[i] = -cost
	}
	return d
}

// scaleOf is three times a typical path's cost. Any scale converges, and this one does so soonest
// on every family.
func scaleOf(in *problem.Instance) float64 {
	mean := 0.0
	for _, demand := range in.Demands() {
		_, cost := cheapestPath(in, demand)
		mean += float64(cost) / float64(len(in.Demands()))
	}
	return 3 * max(mean, 1)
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

func (d *dual) countSweeps(sweeps int) {
	const nodesInCache = 64
	d.meter.Count(work.DualCell, sweeps*len(d.level))
	d.meter.Count(work.DualDemand, sweeps*len(d.demands))
	d.meter.Count(work.DualVia, sweeps*len(d.share))
	d.meter.Count(work.DualCacheMiss, sweeps*len(d.share)*work.Doublings(d.n, nodesInCache))
}

// makeFeasible lowers the payments until no edge is overpaid, and then raises them where there is
// room.
func (d *dual) makeFeasible() {
	for e := range d.level {
		d.level[e] -= d.x[e]
	}
	const sweeps = 3
	// Working out the value takes about one more.
	d.countSweeps(sweeps + 1)
	for range sweeps {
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

// rowsOf returns a matrix's rows at the two ends of a demand.
func (d *dual) rowsOf(matrix []float64, demand problem.Demand) (atS, atT []float64) {
	return matrix[demand.S*d.n:][:d.n], matrix[demand.T*d.n:][:d.n]
}

func (d *dual) sharesOf(i int) []float32 { return d.share[i*d.n:][:d.n] }

// book adds demand i's payments to the rows of its ends, times sign. The via t is the direct edge,
// and the via s is no path.
func (d *dual) book(matrix []float64, i int, sign float64) {
	demand := d.demands[i]
	pays := d.pays[i]
	atS, atT := d.rowsOf(matrix, demand)
	direct := atS[demand.T] + float64(sign*pays)
	for via, share := range d.sharesOf(i) {
		toS := min(float64(share), pays)
		atS[via] += float64(sign * toS)
		atT[via] += float64(sign * (pays - toS))
	}
	atS[demand.T] = direct
	atT[demand.S] = direct
}

// mirror copies the rows of demand i's ends into their columns.
func (d *dual) mirror(matrix []float64, i int) {
	demand := d.demands[i]
	atS, atT := d.rowsOf(matrix, demand)
	for via, toS := range atS {
		toT := atT[via]
		matrix[via*d.n+demand.S] = toS
		matrix[via*d.n+demand.T] = toT
	}
}
