package study

import (
	"cmp"
	"math"
)

// Score is the outcome of some runs on one instance, and holds the one rule that weighs failures
// against costs. A run without a solution is worse than any cost, so the share of such runs decides
// first, and the costs only among equal shares. Otherwise a variant would gain from crashing on its
// hard seeds.
type Score struct {
	Costs []float64
	// Failures counts the runs without a solution, out of Attempts.
	Failures, Attempts int
}

// FailureShare is zero without attempts.
func (s Score) FailureShare() float64 { return float64(s.Failures) / float64(max(1, s.Attempts)) }

// Compare is negative if s is the better one by a measure of the costs, such as Mean. Two that
// always failed tie.
func (s Score) Compare(other Score, measure func(costs []float64) float64) int {
	return cmp.Or(
		cmp.Compare(s.FailureShare(), other.FailureShare()),
		cmp.Compare(noneLast(measure(s.Costs)), noneLast(measure(other.Costs))))
}

func noneLast(cost float64) float64 {
	if math.IsNaN(cost) {
		return math.Inf(1)
	}
	return cost
}

// Excess is the percentage by which the mean of s lies above another's. It is infinite, with the
// sign of Compare, where the failures decide. It is None where the other's mean is zero or unknown.
func (s Score) Excess(other Score) float64 {
	if order := cmp.Compare(s.FailureShare(), other.FailureShare()); order != 0 {
		return math.Inf(order)
	}
	if Mean(other.Costs) == 0 {
		return None
	}
	return Gap(Mean(s.Costs), Mean(other.Costs))
}

// Gap is the Excess, or None where the failures decide.
func (s Score) Gap(other Score) float64 {
	if excess := s.Excess(other); !math.IsInf(excess, 0) {
		return excess
	}
	return None
}
