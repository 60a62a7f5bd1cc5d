package bound

import (
	"math"

	"github.com/twopath/twopath/solver/internal/rooted"
)

// saddle approaches the optimum of the rooted model's relaxation by primal-dual hybrid gradient
// steps. The primal side has an amount of each edge and a flow on each path. The dual side has a
// multiplier on each row, and a price for each demand. Each side steps against the other's latest
// move, taken twice.
//
// Each step is also reflected, and drawn towards the point of the last restart, as Halpern's
// iteration does. That takes several times fewer steps.
//
// Products stand in float64() so that no processor fuses them with a sum; see package portable.
type saddle struct {
	*rooted.Model
	amounts, flows, multipliers, prices variables
	// paid has the sum of each edge's multipliers.
	paid []float64
	// weight is how far the dual side steps, and the inverse of that the primal side.
	weight float64
	// A period is the steps between two restarts, of which sinceRestart are done.
	period, sinceRestart int
}

// variables are those of one kind.
type variables struct {
	now, anchor []float64
	// reflected is where a primal variable's latest move would lead if it were twice as long.
	reflected []float64
}

func newVariables(count int) variables {
	return variables{now: make([]float64, count), anchor: make([]float64, count)}
}

const (
	firstPeriod   = 32
	longestPeriod = 150
)

// newSaddle takes the share of all pairs that are demands.
func newSaddle(m *rooted.Model, demandShare float64) *saddle {
	s := &saddle{
		Model:       m,
		amounts:     newVariables(len(m.Edges)),
		flows:       newVariables(len(m.Paths)),
		multipliers: newVariables(len(m.Rows)),
		prices:      newVariables(len(m.Demands)),
		paid:        make([]float64, len(m.Edges)),
		period:      firstPeriod,
	}
	s.amounts.reflected = make([]float64, len(m.Edges))
	s.flows.reflected = make([]float64, m.NoPath()+1)
	// The fewer the demands, the more of an edge's cost each must carry. Restarts refine the guess.
	s.weight = 0.1 * max(meanCost(m.Edges), 1) / demandShare
	return s
}

func meanCost(edges []rooted.Edge) (mean float64) {
	for _, e := range edges {
		mean += float64(e.Cost) / float64(len(edges))
	}
	return mean
}

// blend makes a variable's next value from its value now, its plain step, and its anchor.
type blend struct{ now, stepped, anchor float64 }

func (b blend) of(now, stepped, anchor float64) float64 {
	return float64(b.now*now) + float64(b.stepped*stepped) + float64(b.anchor*anchor)
}

// step reports whether it has ended a period. Only then are all multipliers at least zero.
func (s *saddle) step() (restarted bool) {
	s.sinceRestart++
	pull := 1 / float64(s.sinceRestart+1)
	mix := blend{now: pull - 1, stepped: 2 * (1 - pull), anchor: pull}
	restarted = s.sinceRestart == s.period
	if restarted {
		mix = blend{stepped: 1}
	}
	s.moveAmounts(mix)
	s.moveFlowsAndPrices(mix)
	s.moveMultipliers(mix)
	if restarted {
		s.restart()
	}
	return restarted
}

// In the three moves, each variable's step is divided by the number of others that it meets. No
// amount is capped at 1 and no price may be negative, so that at the optimum no edge is overpaid.

func (s *saddle) moveAmounts(mix blend) {
	x := s.amounts
	for i, e := range s.Edges {
		gradient := float64(e.Cost) - s.paid[i]
		if e.Demand != rooted.None {
			gradient -= s.prices.now[e.Demand]
		}
		stepped := positive(x.now[i] - gradient/(s.weight*float64(e.Rows.Len()+1)))
		x.reflected[i] = float64(2*stepped) - x.now[i]
		x.now[i] = mix.of(x.now[i], stepped, x.anchor[i])
	}
}

func (s *saddle) moveFlowsAndPrices(mix blend) {
	length := 1 / (3 * s.weight)
	multipliers := s.multipliers.now
	for i, d := range s.Demands {
		price := s.prices.now[i]
		paths := s.Paths[d.Paths.From:d.Paths.To]
		now := s.flows.now[d.Paths.From:][:len(paths)]
		anchor := s.flows.anchor[d.Paths.From:][:len(paths)]
		reflected := s.flows.reflected[d.Paths.From:][:len(paths)]
		total := 0.0
		for p, rows := range paths {
			gradient := multipliers[rows[0]] + multipliers[rows[1]] - price
			stepped := positive(now[p] - float64(length*gradient))
			reflected[p] = float64(2*stepped) - now[p]
			total += reflected[p]
			now[p] = mix.of(now[p], stepped, anchor[p])
		}
		if d.Direct != rooted.None {
			total += s.amounts.reflected[d.Direct]
		}
		stepped := positive(price + s.weight*(1-total)/float64(len(paths)+1))
		s.prices.now[i] = mix.of(price, stepped, s.prices.anchor[i])
	}
}

func (s *saddle) moveMultipliers(mix blend) {
	length := s.weight / 3
	flows := s.flows.reflected
	for i, e := range s.Edges {
		amount := s.amounts.reflected[i]
		rows := s.Rows[e.Rows.From:e.Rows.To]
		now := s.multipliers.now[e.Rows.From:][:len(rows)]
		anchor := s.multipliers.anchor[e.Rows.From:][:len(rows)]
		paid := 0.0
		for r, paths := range rows {
			excess := flows[paths[0]] + flows[paths[1]] - amount
			stepped := positive(now[r] + float64(length*excess))
			now[r] = mix.of(now[r], stepped, anchor[r])
			paid += now[r]
		}
		s.paid[i] = paid
	}
}

// positive is max(x, 0) without a branch, and without max's care for NaN.
func positive(x float64) float64 { return float64((x + math.Abs(x)) / 2) }

// restart anchors the next period here. It also moves the weight half way, on a logarithmic scale,
// to where both sides would have come equally far in the last period.
func (s *saddle) restart() {
	primal := s.flows.squaredMove(0, len(s.Paths), 3)
	dual := s.multipliers.squaredMove(0, len(s.Rows), 3)
	for i, e := range s.Edges {
		primal += s.amounts.squaredMove(i, i+1, e.Rows.Len()+1)
	}
	for i, d := range s.Demands {
		dual += s.prices.squaredMove(i, i+1, d.Paths.Len()+1)
	}
	if primal > 0 && dual > 0 {
		s.weight = math.Sqrt(s.weight * math.Sqrt(dual/primal))
	}
	for _, v := range []variables{s.amounts, s.flows, s.multipliers, s.prices} {
		copy(v.anchor, v.now)
	}
	s.sinceRestart = 0
	s.period = min(s.period*13/10, longestPeriod)
}

// squaredMove is how far some of the variables are from their anchor, times the number of others
// that each meets.
func (v variables) squaredMove(from, to, meets int) (sum float64) {
	for i := from; i < to; i++ {
		move := v.now[i] - v.anchor[i]
		sum += float64(move * move)
	}
	return float64(float64(meets) * sum)
}
