package compare

import (
	"math"
	"slices"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// instancePair is the two sides of a comparison on one instance. It is one pair of the paired test.
type instancePair struct {
	instance          records.Instance
	variant, baseline report.Standing
}

// gap is the percentage by which the variant's mean lies above the baseline's, or None.
func (pair instancePair) gap() float64 { return pair.variant.Score().Gap(pair.baseline.Score()) }

// difference is what the test ranks: the gap as a percentage of the dearer side. Swapping the two
// sides only changes its sign, which is not so of a percentage of the baseline. A loss by failures
// is larger than any other. It is None if the instance tells nothing.
func (pair instancePair) difference() float64 {
	own, base := pair.variant.Mean(), pair.baseline.Mean()
	switch gap := pair.variant.Excess(pair.baseline); {
	case math.IsInf(gap, 0):
		return gap
	case pair.bothAlwaysFailed():
		return 0
	case own > base:
		return -report.Gap(base, own)
	}
	return report.Gap(own, base)
}

func (pair instancePair) bothAlwaysFailed() bool {
	return pair.variant.FailureShare() == 1 && pair.baseline.FailureShare() == 1
}

func (pair instancePair) isDecidedByFailures() bool {
	return pair.variant.FailureShare() != pair.baseline.FailureShare() || pair.bothAlwaysFailed()
}

func (pair instancePair) bothSolved() bool {
	return pair.variant.Solved != nil && pair.baseline.Solved != nil
}

// runPair is the two sides on one seed.
type runPair struct{ variant, baseline records.Run }

// runsBySeed has the seeds that both sides have solved. The seeds of different sources mean nothing
// to each other, so there the runs are paired in their order, which is as good as any.
func (pair instancePair) runsBySeed(s *report.Study) (runs []runPair) {
	for i, run := range pair.variant.Solved {
		at := slices.IndexFunc(pair.baseline.Solved, func(other records.Run) bool {
			return other.Seed == run.Seed
		})
		if s.IsCombined() {
			at = i
		}
		if at >= 0 && at < len(pair.baseline.Solved) {
			runs = append(runs, runPair{run, pair.baseline.Solved[at]})
		}
	}
	return runs
}
