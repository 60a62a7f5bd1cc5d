package compare

import (
	"math"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/stats"
)

// match is a variant against the baseline. The instance is the unit: each gives one win, tie or
// loss, and as a rule one gap between the two mean costs.
type match struct {
	variant, baseline records.Variant
	meetings          []meeting
	outcomes          report.Tally
	// gaps leave out the instances that failures decide, and those where the baseline costs zero.
	gaps []float64
	// differences has one for each meeting.
	differences          []float64
	byFailures, zeroBase int
	test                 stats.WilcoxonResult
	// adjusted is the p-value after Holm's correction, and floor the least that it could have been.
	adjusted, floor float64
	// tests counts the matches that were corrected together.
	tests int
}

// meeting is the two sides on one instance.
type meeting struct {
	instance          records.Instance
	variant, baseline report.Standing
}

// matchesOn has a match for each contender that is not its own baseline.
func matchesOn(s *report.Study, instances []records.Instance) (matches []match) {
	for _, v := range s.Contenders() {
		if baseline := baselineFor(s, v); baseline.Name != v.Name {
			matches = append(matches, newMatch(s, instances, v, baseline))
		}
	}
	// Whether a tuned variant beats the baseline is one question, and whether it did so before is
	// another. Neither should make the other harder to answer.
	var ofDefaults, ofOthers []*match
	for i, m := range matches {
		if isDefaultOfTuning(s, m.variant) {
			ofDefaults = append(ofDefaults, &matches[i])
		} else {
			ofOthers = append(ofOthers, &matches[i])
		}
	}
	correctByHolm(ofDefaults)
	correctByHolm(ofOthers)
	return matches
}

func correctByHolm(matches []*match) {
	adjusted := stats.Holm(report.Collect(matches, func(m *match) float64 { return m.test.P }))
	floors := stats.Holm(report.Collect(matches, func(m *match) float64 { return m.test.Floor }))
	for i := range matches {
		matches[i].adjusted = adjusted[i]
		matches[i].floor = floors[i]
		matches[i].tests = len(matches)
	}
}

func newMatch(s *report.Study, instances []records.Instance, v, baseline records.Variant) match {
	m := match{variant: v, baseline: baseline}
	counted := report.Copies{}
	for _, in := range instances {
		sides, bothRan := s.Standings(in, v, baseline)
		if !bothRan || counted.Repeats(in) {
			continue
		}
		met := meeting{in, sides[0], sides[1]}
		if difference := met.difference(); !math.IsNaN(difference) {
			m.differences = append(m.differences, difference)
			m.outcomes.Add(difference, 0)
			m.add(met)
		}
	}
	m.test = stats.Wilcoxon(m.differences)
	m.adjusted, m.floor, m.tests = m.test.P, m.test.Floor, 1
	return m
}

func (m *match) add(met meeting) {
	m.meetings = append(m.meetings, met)
	switch gap := met.variant.Excess(met.baseline); {
	case math.IsInf(gap, 0), met.bothAlwaysFailed():
		m.byFailures++
	case math.IsNaN(gap):
		m.zeroBase++
	default:
		m.gaps = append(m.gaps, gap)
	}
}

// difference is what the test ranks: the gap as a percentage of the dearer side. Swapping the two
// sides only changes its sign, which is not so of a percentage of the baseline. A loss by failures
// is larger than any other. It is None if the instance tells nothing.
func (met meeting) difference() float64 {
	own, base := met.variant.Mean(), met.baseline.Mean()
	switch gap := met.variant.Excess(met.baseline); {
	case math.IsInf(gap, 0):
		return gap
	case met.bothAlwaysFailed():
		return 0
	case own > base:
		return -report.Gap(base, own)
	}
	return report.Gap(own, base)
}

func (met meeting) bothAlwaysFailed() bool {
	return met.variant.FailureShare() == 1 && met.baseline.FailureShare() == 1
}

// defaultBaseline is the variant to compare with where the config names none.
const defaultBaseline = "mdm-grasp-rc"

// baselineFor prefers, in a baseline that follows a sweep, the variant that had v's time.
func baselineFor(s *report.Study, v records.Variant) records.Variant {
	candidates := report.Filter(s.Variants, func(b records.Variant) bool {
		return b.Name == s.Baseline || b.Family == s.Baseline
	})
	if candidates == nil {
		candidates = defaultBaselines(s)
	}
	return matchingOrFirst(candidates, func(b records.Variant) bool {
		followsIt := b.Leader() == v.Name
		sharesItsLeader := b.Leader() != "" && b.Leader() == v.Leader()
		return b.Name == v.Name || followsIt || sharesItsLeader
	})
}

// defaultBaselines are the variant of the default name or those of its sweep, or else the first.
func defaultBaselines(s *report.Study) []records.Variant {
	first := matchingOrFirst(s.Contenders(), func(b records.Variant) bool {
		return b.NameInFiles() == defaultBaseline || b.Family == defaultBaseline
	})
	if first.NameInFiles() == defaultBaseline || first.Family != defaultBaseline {
		return []records.Variant{first}
	}
	isOfSweep := func(b records.Variant) bool { return b.Family == first.Family }
	return report.Filter(s.Contenders(), isOfSweep)
}

func matchingOrFirst(variants []records.Variant, test func(records.Variant) bool) records.Variant {
	return variants[max(0, slices.IndexFunc(variants, test))]
}

// differing counts the instances that are no tie.
func (m match) differing() int { return m.outcomes.Wins + m.outcomes.Losses }

// interval is the 95% confidence interval of the mean gap.
func (m match) interval() (low, high float64) {
	if len(m.gaps) < 2 {
		return report.None, report.None
	}
	low, high = stats.MeanInterval(m.gaps)
	// A percentage of the baseline is larger for a loss than for a win of the same size, so the
	// gaps alone could call each side worse than the other. The differences must bear it out.
	if low > 0 {
		isFinite := func(difference float64) bool { return !math.IsInf(difference, 0) }
		if evenLow, _ := stats.MeanInterval(report.Filter(m.differences, isFinite)); evenLow <= 0 {
			low = evenLow
		}
	}
	return low, high
}

// gapNotes say which instances count as a win, tie or loss, and have no gap.
func (m match) gapNotes() (notes []string) {
	if m.byFailures > 0 {
		notes = append(notes, "Runs without a solution decide "+
			report.Plural(m.byFailures, "instance")+" between "+m.variant.Name+" and "+
			m.baseline.Name+": the side with the larger share of them loses, and the mean gap "+
			"leaves the instance out.")
	}
	if m.zeroBase > 0 {
		notes = append(notes, m.baseline.Name+" costs zero on "+
			report.Plural(m.zeroBase, "instance")+", where "+m.variant.Name+" has a tie or a "+
			"loss, but no percentage for the mean gap.")
	}
	return notes
}
