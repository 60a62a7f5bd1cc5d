package compare

import (
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// measures are what a paper prints of one variant on one instance. Any may be None.
type measures struct {
	instance records.Instance
	variant  records.Variant
	standing report.Standing
	// bestKnown and horizon are those of the instance.
	bestKnown, horizon float64
	// effect is Vargha and Delaney's A against the baseline.
	effect float64
}

// measureAll has an entry for each contender on each instance on which it ran.
func measureAll(s *report.Study, known KnownCosts) (all []measures) {
	for _, in := range byFamily(s) {
		bestKnown := known.bestOn(s, in)
		horizon := longestRun(s, in)
		for _, v := range s.Contenders() {
			if standing := s.Standing(in, v); standing.Attempts > 0 {
				all = append(all, measures{in, v, standing, bestKnown, horizon, effectOn(s, in, v)})
			}
		}
	}
	return all
}

func longestRun(s *report.Study, in records.Instance) (seconds float64) {
	for _, v := range s.Contenders() {
		seconds = slices.Max(append(report.Known(report.Seconds(s.Sample(in, v))), seconds))
	}
	return seconds
}

func effectOn(s *report.Study, in records.Instance, v records.Variant) float64 {
	baseline := baselineFor(s, v)
	own := s.Standing(in, v).CostsWithFailures()
	base := s.Standing(in, baseline).CostsWithFailures()
	if baseline.Name == v.Name || len(own) == 0 || len(base) == 0 {
		return report.None
	}
	return stats.VarghaDelaney(own, base)
}

func (m measures) best() float64 { return report.Least(report.Costs(m.standing.Solved)) }

func (m measures) deviation() float64 {
	if len(m.standing.Solved) < 2 {
		return report.None
	}
	return stats.Deviation(report.Costs(m.standing.Solved))
}

// percentOfBestKnown is None where that is zero.
func (m measures) percentOfBestKnown(amount float64) float64 {
	if m.bestKnown == 0 {
		return report.None
	}
	return 100 * amount / m.bestKnown
}

func (m measures) bestGap() float64 { return m.percentOfBestKnown(m.best() - m.bestKnown) }

func (m measures) meanGap() float64 { return m.percentOfBestKnown(m.standing.Mean() - m.bestKnown) }

func (m measures) relativeDeviation() float64 { return m.percentOfBestKnown(m.deviation()) }

func (m measures) effectSize() float64 { return m.effect }

func (m measures) seconds() float64 { return meanSeconds(m.standing.Solved) }

// primalIntegral is the mean over the runs. A failed run has the full gap throughout.
func (m measures) primalIntegral() float64 {
	hasNoTimes := m.variant.Imported() && !m.variant.LogsItsTrace
	if hasNoTimes || slices.ContainsFunc(m.standing.Solved, report.OnlyEndIsKnown) {
		return report.None
	}
	integrals := slices.Repeat([]float64{m.horizon}, m.standing.Failures)
	for _, run := range m.standing.Solved {
		integrals = append(integrals, primalIntegral(run, m.bestKnown, m.horizon))
	}
	return report.Mean(integrals)
}

// primalIntegral is Berthold's: the area under a run's primal gap, from time zero to the horizon.
// That gap is 1 until the first solution, and then (cost − best known) ÷ cost.
func primalIntegral(run records.Run, bestKnown, horizon float64) (area float64) {
	gap, since := 1.0, 0.0
	for _, point := range report.Points(run) {
		now := report.AsSpent.Seconds(run, point)
		area += gap * (now - since)
		since = now
		gap = 0
		if cost := point.Cost.Float(); cost != bestKnown {
			gap = math.Abs(cost-bestKnown) / max(cost, bestKnown)
		}
	}
	return area + gap*(horizon-since)
}
