package analysis

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/stats"
)

const level = 0.05

// match is a variant against the baseline. The instance is the unit: each gives one gap between
// the two mean costs, over the seeds on which both have a solution.
type match struct {
	variant, baseline records.Variant
	tally
	gaps []float64
	test stats.WilcoxonResult
	// adjusted is the p-value after Holm's correction, and floor the least that it could have been.
	adjusted, floor float64
}

// baselineFor prefers, in a baseline that follows a sweep, the variant that got v's time.
// Without a baseline, it is mdm-grasp-rc or else the first variant.
func (s *study) baselineFor(v records.Variant) records.Variant {
	candidates := slices.DeleteFunc(s.contenders(), func(b records.Variant) bool { return b.Name != s.Baseline && b.Family != s.Baseline })
	if len(candidates) == 0 {
		all := s.contenders()
		return all[max(0, slices.IndexFunc(all, func(b records.Variant) bool { return b.Name == "mdm-grasp-rc" }))]
	}
	return candidates[max(0, slices.IndexFunc(candidates, func(b records.Variant) bool {
		return b.Name == v.Name || b.Leader() == v.Name || b.Leader() != "" && b.Leader() == v.Leader()
	}))]
}

func (s *study) matches(instances []records.Instance) (matches []match) {
	for _, v := range s.contenders() {
		m := match{variant: v, baseline: s.baselineFor(v)}
		if m.baseline.Name == v.Name {
			continue
		}
		for _, in := range instances {
			if own, base := s.paired(in, v, m.baseline); own != nil {
				m.gaps = append(m.gaps, gap(mean(collect(own, cost)), mean(collect(base, cost))))
				m.add(m.gaps[len(m.gaps)-1], 0)
			}
		}
		m.test = stats.Wilcoxon(m.gaps)
		matches = append(matches, m)
	}
	floors := stats.Holm(collect(matches, func(m match) float64 { return m.test.Floor }))
	for i, p := range stats.Holm(collect(matches, func(m match) float64 { return m.test.P })) {
		matches[i].adjusted, matches[i].floor = p, floors[i]
	}
	return matches
}

func (m match) verdict() string {
	switch {
	case len(m.gaps) == 0:
		return "no data"
	case m.wins+m.losses == 0:
		return "no difference"
	case m.floor >= level:
		return "too few instances"
	case m.adjusted >= level:
		return "not significant"
	case m.test.V < m.test.Expected:
		return "better"
	}
	return "worse"
}

func (m match) interval() (low, high float64) {
	if len(m.gaps) < 2 {
		return none, none
	}
	return stats.MeanInterval(m.gaps)
}

func (s *study) sentence(m match) string {
	opening := map[string]string{
		"no data":           "%s cannot be compared with %s: no seed has a solution from both",
		"no difference":     "%s shows no difference from %s",
		"too few instances": "%s and %s differ on too few instances for any result to be significant",
		"not significant":   "%s is not significantly different from %s",
		"better":            "%s is better than %s",
		"worse":             "%s is worse than %s",
	}[m.verdict()]
	words := "Verdict: " + fmt.Sprintf(opening, m.variant.Name, m.baseline.Name)
	if m.wins+m.losses > 0 {
		words += fmt.Sprintf(" (%s: %s; mean gap %+.2f%%; p = %s)", plural(len(m.gaps), "instance"), m.tally, mean(m.gaps), pValue(m.adjusted).Text)
	}
	if failed := s.count(records.Failed, m.variant, m.baseline); failed > 0 && len(m.gaps) > 0 {
		words += fmt.Sprintf(". This leaves out %s that failed, and may flatter the variant that had them", plural(failed, "run"))
	}
	return words + "."
}
