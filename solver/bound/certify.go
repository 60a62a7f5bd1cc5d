package bound

import (
	"math"
	"math/bits"

	"github.com/twopath/twopath/solver/internal/rooted"
	"github.com/twopath/twopath/solver/problem"
)

// certifier turns any multipliers into a valid bound, in whole numbers and so without rounding
// error.
//
// It shares each edge's cost out among the edge's rows, and leaves the rest for the demand between
// its ends. A path then costs the shares of its two rows. An optimal solution uses each row of a
// bought edge at most once, so its demands together pay no more than its edges cost. The sum of
// each demand's cheapest path is therefore a lower bound.
type certifier struct {
	*rooted.Model
	// Shares count in units of cost shifted left by this many bits, to be nearly as fine as floats.
	shift int
	// shares has one for each row, and rests one for each edge.
	shares, rests []int64
}

func newCertifier(m *rooted.Model, in *problem.Instance) *certifier {
	// No solution that is worth having costs more than this, and so no bound does.
	ceiling := uint64(in.MaxCost()) * uint64(min(in.EdgeCount(), 2*len(in.Demands())))
	return &certifier{
		Model:  m,
		shift:  max(0, 61-bits.Len64(ceiling)),
		shares: make([]int64, len(m.Rows)),
		rests:  make([]int64, len(m.Edges)),
	}
}

func (c *certifier) bound(multipliers []float64) problem.Cost {
	for i, e := range c.Edges {
		c.rests[i] = c.shareOut(e, multipliers[e.Rows.From:e.Rows.To])
	}
	var total int64
	for _, d := range c.Demands {
		cheapest := int64(math.MaxInt64)
		if d.Direct != rooted.None {
			cheapest = c.rests[d.Direct]
		}
		for _, rows := range c.Paths[d.Paths.From:d.Paths.To] {
			cheapest = min(cheapest, c.shares[rows[0]]+c.shares[rows[1]])
		}
		total += cheapest
	}
	// Every solution costs a whole number of units, so the bound rounds up.
	return problem.Cost((total + 1<<c.shift - 1) >> c.shift)
}

// shareOut follows the multipliers as far as the cost allows. They are scaled up too, if no demand
// could use the rest.
func (c *certifier) shareOut(e rooted.Edge, multipliers []float64) (rest int64) {
	paid := 0.0
	for _, multiplier := range multipliers {
		paid += multiplier
	}
	scale := math.Ldexp(1, c.shift)
	if paid > float64(e.Cost) || e.Demand == rooted.None {
		scale *= float64(e.Cost) / paid
	}
	rest = int64(e.Cost) << c.shift
	shares := c.shares[e.Rows.From:e.Rows.To]
	for r, multiplier := range multipliers {
		// Whatever the float is, even NaN, the share lies between nothing and what is left.
		shares[r] = max(0, min(int64(multiplier*scale), rest))
		rest -= shares[r]
	}
	return rest
}
