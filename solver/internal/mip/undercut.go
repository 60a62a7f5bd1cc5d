package mip

import (
	"context"
	"fmt"
	"time"
)

// Undercut asks whether anything is cheaper than a cost that the caller can reach. If that cost is
// optimal or nearly so, this is much faster than solving the model, because the engine need not
// search for what is known.
//
// The Outcome has a solution only if that is cheaper. If it is Optimal and has none, the known cost
// is proved to be the least. Without an error, one that is neither Optimal nor NearlyOptimal ran out
// of time or was cancelled. With one, it may still hold a solution.
//
// An engine that passes the limit on CPU time, or whose context ends, gets up to 30 s to hand over
// what it has found, and that time counts too.
func (e Engine) Undercut(
	ctx context.Context, m *Model, known int64, limit time.Duration,
) (Outcome, error) {
	if known <= 0 || m.isInfeasible {
		return Outcome{Optimal: true}, nil
	}
	m = m.cappedAt(known)
	out, err := e.solve(ctx, request{
		model:   m,
		limit:   limit,
		version: e.version,
		cutoff:  m.cutoffBelow(known),
	})
	if out.Chosen != nil && out.Cost >= known {
		out.Chosen = nil
		out.Cost = 0
	}
	if m.needsEngine() && !m.tellsOneUnitUpTo(known) {
		out.doubt()
	}
	if out.Optimal && out.Chosen == nil {
		out.Bound = max(out.Bound, known)
	}
	if len(m.rows) > 0 {
		// The known solution need not keep the rows.
		out.Bound = min(out.Bound, known)
	}
	if out.Bound > known {
		out.Optimal = false
		out.Bound = 0
		err = fmt.Errorf("%s claims that nothing costs as little as a known solution does", e.name())
	}
	return out, err
}

// cutoffBelow lies a margin above the highest cost that would undercut the known one, in multiples
// of the model's unit. Engines compute in floating point, so the margin grows with the numbers.
// Where it would pass half a unit the result is zero, for no cutoff.
func (m *Model) cutoffBelow(known int64) float64 {
	const (
		leastMargin       = 0.01
		relativeTolerance = 1e-6
	)
	unit := m.unit()
	highestCheaper := (known - 1) / unit
	margin := leastMargin + relativeTolerance*m.largestUnits(known)
	if margin > 0.5 {
		return 0
	}
	return float64(highestCheaper) + margin
}
