package compare

import (
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/stats"
)

// match is a variant against the baseline. The instance is the unit: each gives one gap between
// the two mean costs, over the seeds on which both have a solution.
type match struct {
	variant, baseline records.Variant
	outcomes          report.Tally
	gaps              []float64
	timing            timing
	test              stats.WilcoxonResult
	// adjusted is the p-value after Holm's correction, and floor the least that it could have been.
	adjusted, floor float64
}

// matchesOn has a match for each contender that is not its own baseline.
func matchesOn(s *report.Study, instances []records.Instance) (matches []match) {
	for _, v := range s.Contenders() {
		if baseline := baselineFor(s, v); baseline.Name != v.Name {
			matches = append(matches, newMatch(s, instances, v, baseline))
		}
	}
	adjusted := stats.Holm(report.Collect(matches, func(m match) float64 { return m.test.P }))
	floors := stats.Holm(report.Collect(matches, func(m match) float64 { return m.test.Floor }))
	for i := range matches {
		matches[i].adjusted = adjusted[i]
		matches[i].floor = floors[i]
	}
	return matches
}

func newMatch(s *report.Study, instances []records.Instance, v, baseline records.Variant) match {
	m := match{variant: v, baseline: baseline}
	for _, in := range instances {
		own, base := s.Paired(in, v, baseline)
		if own == nil {
			continue
		}
		gap := report.Gap(report.Mean(report.Costs(own)), report.Mean(report.Costs(base)))
		m.timing.add(own, base)
		m.gaps = append(m.gaps, gap)
		m.outcomes.Add(gap, 0)
	}
	m.test = stats.Wilcoxon(m.gaps)
	return m
}

// defaultBaseline is the variant to compare with where the config names none.
const defaultBaseline = "mdm-grasp-rc"

// baselineFor prefers, in a baseline that follows a sweep, the variant that had v's time.
func baselineFor(s *report.Study, v records.Variant) records.Variant {
	candidates := report.Filter(s.Variants, func(b records.Variant) bool {
		return b.Name == s.Baseline || b.Family == s.Baseline
	})
	if candidates == nil {
		isDefault := func(b records.Variant) bool { return b.Name == defaultBaseline }
		return matchingOrFirst(s.Contenders(), isDefault)
	}
	return matchingOrFirst(candidates, func(b records.Variant) bool {
		followsIt := b.Leader() == v.Name
		sharesItsLeader := b.Leader() != "" && b.Leader() == v.Leader()
		return b.Name == v.Name || followsIt || sharesItsLeader
	})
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
	return stats.MeanInterval(m.gaps)
}
