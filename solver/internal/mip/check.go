package mip

import (
	"errors"
	"fmt"
	"math"
)

// check keeps what can be believed of an engine's claim. If the engine finds nothing below a
// cutoff, the Outcome is Optimal and has no solution.
func (m *Model) check(said claim, cutoff float64) (Outcome, error) {
	var out Outcome
	if said.values != nil {
		out.Chosen, out.Cost = m.evaluate(said.values)
	}
	units := out.Cost / m.unit()
	hasCutoff := cutoff != 0
	objectiveMatches := math.Abs(said.objective-float64(units)) <= 0.5+1e-7*said.objective
	switch {
	case said.timedOut && said.mayPassCutoff && hasCutoff && said.bound > cutoff:
		// It was finishing as its time ran out, and such a bound is only the cost of its solution.
		return out, nil
	case said.timedOut:
		out.Bound = m.believableBound(said.bound, out)
		return out, nil
	case said.infeasible && hasCutoff:
		return nothingBelow(cutoff, out, units)
	case said.infeasible && len(m.rows) > 0 && out.Chosen == nil:
		return Outcome{Optimal: true}, nil
	case !said.optimal:
		return out, errors.New("stopped early without an optimum")
	case out.Chosen == nil:
		return out, errors.New("its optimum is infeasible")
	case !objectiveMatches:
		return out, fmt.Errorf("its optimum costs %d, not %g as it claims", units, said.objective)
	case said.mayPassCutoff && hasCutoff && float64(units) > cutoff:
		return Outcome{Optimal: true}, nil
	}
	out.Optimal = true
	out.Bound = out.Cost
	return out, nil
}

// keepBest gives an outcome the cheapest of some solutions, if that is cheaper than its own. One
// that was cut short in the writing breaks a row, and is passed over.
func (m *Model) keepBest(out *Outcome, solutions []map[Var]float64) {
	for _, values := range solutions {
		chosen, cost := m.evaluate(values)
		if chosen != nil && (out.Chosen == nil || cost < out.Cost) {
			out.Chosen = chosen
			out.Cost = cost
		}
	}
	if out.Chosen != nil && out.Bound > out.Cost {
		out.Bound = 0
	}
}

// nothingBelow accepts "infeasible", unless the values that came with it disprove that.
func nothingBelow(cutoff float64, written Outcome, units int64) (Outcome, error) {
	if written.Chosen != nil && float64(units) < cutoff {
		return written, errors.New("it found nothing below the cutoff, yet wrote such a solution")
	}
	return Outcome{Optimal: true}, nil
}

// believableBound is 0 for a bound that overflows, or lies above the engine's own solution.
func (m *Model) believableBound(logged float64, out Outcome) int64 {
	// Logs round the bound, so it is taken a little low before it is raised to a whole number.
	slack := 1e-3 + 1e-6*math.Abs(logged)
	units := math.Ceil(logged - slack)
	unit := m.unit()
	inRange := units > 0 && units < math.MaxInt64/float64(unit)
	if !inRange {
		return 0
	}
	bound := int64(units) * unit
	if out.Chosen != nil && bound > out.Cost {
		return 0
	}
	return bound
}
