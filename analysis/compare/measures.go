package compare

import (
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// measures are what a paper prints of one variant on one instance. Any may be None.
type measures struct {
	instance records.Instance
	variant  study.Variant
	side     study.Side
	// bestKnown and horizon are those of the instance.
	bestKnown, horizon float64
	// effect is Vargha and Delaney's A against the baseline.
	effect float64
}

// measureAll has an entry for each contender on each instance on which it ran.
func measureAll(s *study.Study, known KnownCosts) (all []measures) {
	for _, in := range study.ByFamily(s.Instances) {
		bestKnown := known.bestOn(s, in)
		horizon := longestRun(s, in)
		for _, v := range s.Contenders() {
			if side := s.Side(in, v); side.Attempts > 0 {
				all = append(all, measures{in, v, side, bestKnown, horizon, effectOn(s, in, v)})
			}
		}
	}
	return all
}

func longestRun(s *study.Study, in records.Instance) (seconds float64) {
	for _, v := range s.Contenders() {
		seconds = slices.Max(append(study.Known(study.Seconds(s.Solved(in, v))), seconds))
	}
	return seconds
}

func effectOn(s *study.Study, in records.Instance, v study.Variant) float64 {
	baseline := s.BaselineOf(v)
	own := s.Side(in, v).CostsWithFailures()
	base := s.Side(in, baseline).CostsWithFailures()
	if baseline.Name == v.Name || len(own) == 0 || len(base) == 0 {
		return study.None
	}
	return stats.VarghaDelaney(own, base)
}

func (m measures) deviation() float64 {
	if len(m.side.Solved) < 2 {
		return study.None
	}
	return stats.Deviation(m.side.Costs)
}

// percentOfBestKnown is None where that is zero.
func (m measures) percentOfBestKnown(amount float64) float64 {
	if m.bestKnown == 0 {
		return study.None
	}
	return 100 * amount / m.bestKnown
}

func (m measures) bestGap() float64 { return m.percentOfBestKnown(m.side.Best() - m.bestKnown) }

func (m measures) meanGap() float64 { return m.percentOfBestKnown(m.side.Mean() - m.bestKnown) }

func (m measures) relativeDeviation() float64 { return m.percentOfBestKnown(m.deviation()) }

func (m measures) effectSize() float64 { return m.effect }

func (m measures) seconds() float64 { return meanSeconds(m.side.Solved) }

// primalIntegral is the mean over the runs. A failed run has the full gap throughout.
func (m measures) primalIntegral() float64 {
	hasNoTimes := m.variant.Imported() && !m.variant.LogsItsTrace
	if hasNoTimes || slices.ContainsFunc(m.side.Solved, study.OnlyEndIsKnown) {
		return study.None
	}
	integrals := slices.Repeat([]float64{m.horizon}, m.side.Failures)
	for _, run := range m.side.Solved {
		integrals = append(integrals, primalIntegral(run, m.bestKnown, m.horizon))
	}
	return study.Mean(integrals)
}

// primalIntegral is Berthold's: the area under a run's primal gap, from time zero to the horizon.
// That gap is 1 until the first solution, and then (cost − best known) ÷ cost.
func primalIntegral(run *records.Run, bestKnown, horizon float64) (area float64) {
	gap, since := 1.0, 0.0
	for _, point := range study.Points(run) {
		now := study.AsSpent(run, point)
		area += gap * (now - since)
		since = now
		gap = 0
		if cost := point.Cost.Float(); cost != bestKnown {
			gap = math.Abs(cost-bestKnown) / max(cost, bestKnown)
		}
	}
	return area + gap*(horizon-since)
}
