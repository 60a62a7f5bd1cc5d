package study

import (
	"cmp"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Side is how a variant did on one instance. It holds the one rule that weighs failures against
// costs: a run without a solution is worse than any cost, so the share of such runs decides first,
// and the costs only among equal shares. Otherwise a variant would gain from crashing on its hard
// seeds.
type Side struct {
	// Solved are the runs that have a solution, and Costs what they count with.
	Solved []*records.Run
	Costs  []float64
	// Failures counts the runs without a solution, out of Attempts.
	Failures, Attempts int
}

// Side returns the outcome of all of a variant's runs on an instance.
func (s *Study) Side(in records.Instance, v Variant) Side { return sideOf(s.Attempts(in, v)) }

func sideOf(attempts []*records.Run) Side {
	solved := lists.Filter(attempts, (*records.Run).Solved)
	return Side{solved, Costs(solved), len(attempts) - len(solved), len(attempts)}
}

// Attempts returns a variant's runs on an instance, solved or not, but for the excused ones.
func (s *Study) Attempts(in records.Instance, v Variant) []*records.Run {
	return lists.Filter(s.ofCell[cell{in.Name, v.Name}], s.isAttempt)
}

// isAttempt is false of an excused run, which could not start because the run whose time it was
// to get had failed.
func (s *Study) isAttempt(run *records.Run) bool {
	if run.Solved() {
		return true
	}
	key, follows := s.Whole.LeaderOf(run.Key)
	leader, isStored := s.Whole.Run(key)
	return !follows || !isStored || leader.Solved()
}

// Failures counts a variant's runs without a solution, on all instances, and its attempts.
func (s *Study) Failures(v Variant) (failures, attempts int) {
	all := sideOf(lists.Filter(s.ofVariant[v.Name], s.isAttempt))
	return all.Failures, all.Attempts
}

// FailureShare returns the share of the attempts that have no solution, or zero without any.
func (s Side) FailureShare() float64 { return float64(s.Failures) / float64(max(1, s.Attempts)) }

// Mean returns the mean cost, or None.
func (s Side) Mean() float64 { return Mean(s.Costs) }

// Best returns the lowest cost, or None.
func (s Side) Best() float64 { return Least(s.Costs) }

// CostsWithFailures returns the costs, and an infinite one for each failure.
func (s Side) CostsWithFailures() []float64 {
	return slices.Concat(s.Costs, slices.Repeat([]float64{math.Inf(1)}, s.Failures))
}

// Compare is negative if s has the better mean. Two sides that always failed tie.
func (s Side) Compare(other Side) int { return s.CompareBy(Side.Mean, other) }

// CompareBy is negative if s is the better side by a measure, such as its best cost.
func (s Side) CompareBy(measure func(Side) float64, other Side) int {
	return cmp.Or(
		cmp.Compare(s.FailureShare(), other.FailureShare()),
		cmp.Compare(noneLast(measure(s)), noneLast(measure(other))))
}

func noneLast(cost float64) float64 {
	if math.IsNaN(cost) {
		return math.Inf(1)
	}
	return cost
}

// Gap returns the percentage by which the mean of s lies above another's. It is None where the
// failures decide, and where the other's mean is zero or unknown.
func (s Side) Gap(other Side) float64 {
	if s.FailureShare() != other.FailureShare() || other.Mean() == 0 {
		return None
	}
	return Gap(s.Mean(), other.Mean())
}
