package compare

import (
	"math"

	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// comparison is a variant against the baseline. The instance is the unit: each gives one win, tie or
// loss, and as a rule one gap between the two mean costs.
type comparison struct {
	variant, baseline records.Variant
	pairs             []instancePair
	outcomes          report.Tally
	// gaps leave out the instances that failures decide, and those where the baseline costs zero.
	gaps []float64
	// differences has one for each pair.
	differences          []float64
	byFailures, zeroBase int
	test                 stats.WilcoxonResult
	// adjusted is the p-value after Holm's correction, and floor the least that it could have been.
	adjusted, floor float64
	// tests counts the comparisons that were corrected together.
	tests int
}

// comparisonsOn has a comparison for each contender that is not its own baseline.
func comparisonsOn(s *report.Study, instances []records.Instance) (comparisons []comparison) {
	for _, v := range s.Contenders() {
		if baseline := baselineFor(s, v); baseline.Name != v.Name {
			comparisons = append(comparisons, newComparison(s, instances, v, baseline))
		}
	}
	// Whether a tuned variant beats the baseline is one question, and whether it did so before is
	// another. Neither should make the other harder to answer.
	var ofDefaults, ofOthers []*comparison
	for i, c := range comparisons {
		if isDefaultOfTuning(s, c.variant) {
			ofDefaults = append(ofDefaults, &comparisons[i])
		} else {
			ofOthers = append(ofOthers, &comparisons[i])
		}
	}
	correctByHolm(ofDefaults)
	correctByHolm(ofOthers)
	return comparisons
}

func correctByHolm(all []*comparison) {
	adjusted := stats.Holm(report.Collect(all, func(c *comparison) float64 { return c.test.P }))
	floors := stats.Holm(report.Collect(all, func(c *comparison) float64 { return c.test.Floor }))
	for i, c := range all {
		c.adjusted = adjusted[i]
		c.floor = floors[i]
		c.tests = len(all)
	}
}

func newComparison(
	s *report.Study, instances []records.Instance, v, baseline records.Variant,
) comparison {
	c := comparison{variant: v, baseline: baseline}
	counted := report.Copies{}
	for _, in := range instances {
		sides, bothRan := s.Standings(in, v, baseline)
		if !bothRan || counted.Repeats(in) {
			continue
		}
		pair := instancePair{in, sides[0], sides[1]}
		if difference := pair.difference(); !math.IsNaN(difference) {
			c.differences = append(c.differences, difference)
			c.outcomes.Add(difference, 0)
			c.add(pair)
		}
	}
	c.test = stats.Wilcoxon(c.differences)
	c.adjusted, c.floor, c.tests = c.test.P, c.test.Floor, 1
	return c
}

func (c *comparison) add(pair instancePair) {
	c.pairs = append(c.pairs, pair)
	switch {
	case pair.isDecidedByFailures():
		c.byFailures++
	case math.IsNaN(pair.gap()):
		c.zeroBase++
	default:
		c.gaps = append(c.gaps, pair.gap())
	}
}

// differing counts the instances that are no tie.
func (c comparison) differing() int { return c.outcomes.Wins + c.outcomes.Losses }

// interval is the 95% confidence interval of the mean gap.
func (c comparison) interval() (low, high float64) {
	if len(c.gaps) < 2 {
		return report.None, report.None
	}
	low, high = stats.MeanInterval(c.gaps)
	// A percentage of the baseline is larger for a loss than for a win of the same size, so the
	// gaps alone could call each side worse than the other. The differences must bear it out.
	if low > 0 {
		isFinite := func(difference float64) bool { return !math.IsInf(difference, 0) }
		if evenLow, _ := stats.MeanInterval(report.Filter(c.differences, isFinite)); evenLow <= 0 {
			low = evenLow
		}
	}
	return low, high
}

// gapNotes say which instances count as a win, tie or loss, and have no gap.
func (c comparison) gapNotes() (notes []string) {
	if c.byFailures > 0 {
		notes = append(notes, "Runs without a solution decide "+
			report.Plural(c.byFailures, "instance")+" between "+c.variant.Name+" and "+
			c.baseline.Name+": the side with the larger share of them loses, and the mean gap "+
			"leaves the instance out.")
	}
	if c.zeroBase > 0 {
		notes = append(notes, c.baseline.Name+" costs zero on "+
			report.Plural(c.zeroBase, "instance")+", where "+c.variant.Name+" has a tie or a "+
			"loss, but no percentage for the mean gap.")
	}
	return notes
}
