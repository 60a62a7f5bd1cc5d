package compare

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Comparison is a variant against its baseline. The instance is the unit: each gives one win, tie
// or loss, and as a rule one gap between the two mean costs.
type Comparison struct {
	Variant, Baseline study.Variant
	// Matches has one for each network on which both have run.
	Matches []study.Match
	Tally   study.Tally
	Verdict Verdict
	// P is the p-value after Holm's correction over so many Tests.
	P     float64
	Tests int

	study *study.Study
	test  stats.WilcoxonResult
	// open counts the instances on which some runs are not known, and unmatched the runs that have
	// no counterpart.
	open, unmatched int
	// These are the solved runs of each side, on the instances on which both have some.
	ownRuns, baseRuns []*records.Run
}

// All compares each contender that is not its own baseline.
func All(s *study.Study) []Comparison { return allOn(s, s.Instances) }

func allOn(s *study.Study, instances []records.Instance) []Comparison {
	comparisons := lists.Collect(s.Challengers(), func(v study.Variant) Comparison {
		return newComparison(s, instances, v, s.BaselineOf(v))
	})
	// Whether a tuned variant beats the baseline is one question, and whether it did so before is
	// another. Neither should make the other harder to answer.
	var ofDefaults, ofOthers []*Comparison
	for i, c := range comparisons {
		if isDefaultOfTuning(s, c.Variant) {
			ofDefaults = append(ofDefaults, &comparisons[i])
		} else {
			ofOthers = append(ofOthers, &comparisons[i])
		}
	}
	judgeTogether(ofDefaults...)
	judgeTogether(ofOthers...)
	return comparisons
}

// newComparison returns one that is yet to be judged.
func newComparison(
	s *study.Study, instances []records.Instance, v, baseline study.Variant,
) Comparison {
	c := Comparison{Variant: v, Baseline: baseline, study: s}
	var settled []float64
	for _, names := range lists.GroupBy(instances, study.Network) {
		m, bothRan := firstMatch(s, names, v, baseline)
		if bothRan {
			c.add(m)
		}
		if s.IsOpen(m.Instance, v) || s.IsOpen(m.Instance, baseline) {
			c.open++
			continue
		}
		if bothRan {
			settled = append(settled, m.Difference())
		}
		attempts := len(s.Attempts(m.Instance, v)) + len(s.Attempts(m.Instance, baseline))
		c.unmatched += attempts - m.Variant.Attempts - m.Baseline.Attempts
	}
	c.test = testAtWorst(settled, c.open)
	return c
}

// firstMatch tries each name of one network. A match that does not exist has the first name.
func firstMatch(
	s *study.Study, names []records.Instance, v, baseline study.Variant,
) (m study.Match, bothRan bool) {
	for _, in := range names {
		if m, bothRan := s.Match(in, v, baseline); bothRan {
			return m, true
		}
	}
	return study.Match{Instance: names[0]}, false
}

func (c *Comparison) add(m study.Match) {
	c.Matches = append(c.Matches, m)
	c.Tally.AddOrder(m.Order())
	if m.BothSolved() {
		c.ownRuns = append(c.ownRuns, m.Variant.Solved...)
		c.baseRuns = append(c.baseRuns, m.Baseline.Solved...)
	}
}

// testAtWorst counts each open instance as the largest possible loss for the side that leads on the
// settled ones. What it finds is then true whatever the unknown runs would give.
func testAtWorst(settled []float64, open int) stats.WilcoxonResult {
	test := stats.Wilcoxon(settled)
	if open == 0 {
		return test
	}
	lead := test.Direction()
	atWorst := stats.Wilcoxon(slices.Concat(settled, slices.Repeat([]float64{math.Inf(-lead)}, open)))
	if atWorst.Direction() != lead || lead == 0 {
		atWorst.P = 1
	}
	return atWorst
}

// judgeTogether gives the verdicts of comparisons that share the level, by Holm's correction.
func judgeTogether(all ...*Comparison) {
	adjusted := stats.Holm(lists.Collect(all, func(c *Comparison) float64 { return c.test.P }))
	floors := stats.Holm(lists.Collect(all, func(c *Comparison) float64 { return c.test.Floor }))
	for i, c := range all {
		c.P, c.Tests = adjusted[i], len(all)
		c.Verdict = c.judge(floors[i])
	}
}

// judge takes the least p-value that the comparison could have had.
func (c Comparison) judge(floor float64) Verdict {
	switch {
	case c.workIsUnfair():
		return UnfairWork
	case c.P < level && c.test.Direction() < 0:
		return Better
	case c.P < level:
		return Worse
	case c.open > 0:
		return Incomplete
	case c.Matches == nil:
		return NoData
	case c.Tally.Ties == len(c.Matches):
		return NoDifference
	case floor >= level:
		return TooFew
	}
	return NotSignificant
}

// Differences returns what the test ranks, for each match.
func (c Comparison) Differences() []float64 {
	return lists.Collect(c.Matches, study.Match.Difference)
}

// gaps leaves out the instances that failures decide, and those where the baseline costs zero.
func (c Comparison) gaps() []float64 {
	return study.Known(lists.Collect(c.Matches, study.Match.Gap))
}

// interval returns the 95% confidence interval of the mean gap, or None for under two gaps.
func (c Comparison) interval() (low, high float64) {
	gaps := c.gaps()
	if len(gaps) < 2 {
		return study.None, study.None
	}
	low, high = stats.MeanInterval(gaps)
	// A percentage of the baseline is larger for a loss than for a win of the same size, so the
	// gaps alone could call each side worse than the other. The differences must bear it out.
	if low > 0 {
		if evenLow, _ := stats.MeanInterval(lists.Filter(c.Differences(), isFinite)); evenLow <= 0 {
			low = evenLow
		}
	}
	return low, high
}

func isFinite(difference float64) bool { return !math.IsInf(difference, 0) }

// Warnings returns what a reader must know before citing the comparison.
func (c Comparison) Warnings() []string {
	return slices.Concat(
		c.leftOutWarnings(), c.gapWarnings(), c.workWarnings(), c.timeWarnings(),
		c.study.OverrunWarnings(c.Variant, c.Baseline))
}

func (c Comparison) leftOutWarnings() (warnings []string) {
	if c.open > 0 {
		warnings = append(warnings, fmt.Sprintf("Warning: some runs of %s or %s are missing or left "+
			"out on %s. The verdict's test counts each such instance against the side that leads.",
			c.Variant, c.Baseline, study.Plural(c.open, "instance")))
	}
	if c.unmatched > 0 && c.Matches != nil {
		warnings = append(warnings, fmt.Sprintf("The comparison of %s with %s leaves out %s whose "+
			"instance or seed the other side lacks.", c.Variant, c.Baseline, study.Plural(c.unmatched, "run")))
	}
	return warnings
}

// gapWarnings say which instances count as a win, tie or loss, and have no gap.
func (c Comparison) gapWarnings() (warnings []string) {
	byFailures := lists.Count(c.Matches, study.Match.IsDecidedByFailures)
	if byFailures > 0 {
		warnings = append(warnings, fmt.Sprintf("Runs without a solution decide %s between %s and %s: "+
			"the side with the larger share of them loses, and the mean gap leaves the instance out.",
			study.Plural(byFailures, "instance"), c.Variant, c.Baseline))
	}
	if zeroBase := len(c.Matches) - len(c.gaps()) - byFailures; zeroBase > 0 {
		warnings = append(warnings, fmt.Sprintf("%s costs zero on %s, where %s has a tie or a loss, "+
			"but no percentage for the mean gap.", c.Baseline, study.Plural(zeroBase, "instance"), c.Variant))
	}
	return warnings
}

// warningsOf returns those of some comparisons, and those that concern them all.
func warningsOf(s *study.Study, comparisons []Comparison) []string {
	own := lists.Collect(comparisons, Comparison.Warnings)
	return slices.Concat(
		slices.Concat(own...), s.CopiesWarnings(), s.MixtureWarnings(), sourceWarnings(s))
}
