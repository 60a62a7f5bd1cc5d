package compare

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/table"
)

// This file asks whether the two sides of a match had the same time.

// timedRuns are the solved runs, on the instances on which both sides have some.
func (m match) timedRuns() (variant, baseline []records.Run) {
	for _, met := range m.meetings {
		if met.bothSolved() {
			variant = append(variant, met.variant.Solved...)
			baseline = append(baseline, met.baseline.Solved...)
		}
	}
	return variant, baseline
}

func (met meeting) bothSolved() bool {
	return met.variant.Solved != nil && met.baseline.Solved != nil
}

func meanSeconds(runs []records.Run) float64 { return report.Mean(report.Seconds(runs)) }

// meanOfEach weighs the instances alike, as the sides may have different numbers of runs on each.
func (m match) meanOfEach(value func(records.Run) float64) (variant, baseline float64) {
	var own, base []float64
	for _, met := range report.Filter(m.meetings, meeting.bothSolved) {
		own = append(own, report.Mean(report.Collect(met.variant.Solved, value)))
		base = append(base, report.Mean(report.Collect(met.baseline.Solved, value)))
	}
	return report.Mean(own), report.Mean(base)
}

// meanTimes are on the runs' own clock.
func (m match) meanTimes() (variant, baseline float64) { return m.meanOfEach(records.Run.Time) }

// meanCPU is measured, whatever the clock.
func (m match) meanCPU() (variant, baseline float64) {
	return m.meanOfEach(func(run records.Run) float64 { return run.Seconds })
}

// cpuRatio is None if a time is unknown.
func (m match) cpuRatio() float64 {
	own, base := m.meanCPU()
	return max(own, records.Resolution) / max(base, records.Resolution)
}

// cpuClause ends a verdict's sentence, if one side had over a quarter more CPU time.
func (m match) cpuClause() string {
	const mostUnsaid = 1.25
	favoured, ratio := m.variant, m.cpuRatio()
	if ratio < 1 {
		favoured, ratio = m.baseline, 1/ratio
	}
	switch {
	case ratio >= 2:
		return fmt.Sprintf(", and %s had %s times the CPU time", favoured.Name,
			table.Significant(ratio, 2).Text)
	case ratio > mostUnsaid:
		return fmt.Sprintf(", and %s had %.0f%% more CPU time", favoured.Name, 100*(ratio-1))
	}
	return ""
}

// timesDiffer is true if one side's mean time lies clearly above the other's.
func (m match) timesDiffer() bool {
	variant, baseline := m.meanTimes()
	return records.ClearlyLonger(max(variant, baseline), min(variant, baseline))
}

// isUnequal is true of a comparison by time in which the sides did not have the same. A side that
// stops early of its own accord had its time, and budgets in iterations promise none. Of a plain
// table's rows, only the time taken is known.
func (m match) isUnequal() bool {
	runs := slices.Concat(m.timedRuns())
	hasTimeBudget := func(run records.Run) bool { return run.BudgetSeconds > 0 }
	isTimed := slices.ContainsFunc(runs, hasTimeBudget)
	overran := slices.ContainsFunc(runs, records.Run.Overran)
	budgetsDiffer := slices.ContainsFunc(m.meetings, meeting.budgetsDiffer)
	otherTerms := isTimed && (budgetsDiffer || overran)
	return (otherTerms || m.isUnverified()) && m.timesDiffer()
}

func (met meeting) budgetsDiffer() bool {
	budgets := func(side report.Standing) []float64 {
		budget := func(run records.Run) float64 { return run.BudgetSeconds }
		return report.SortedSet(report.Collect(side.Solved, budget))
	}
	return met.bothSolved() && !slices.Equal(budgets(met.variant), budgets(met.baseline))
}

func (m match) isUnverified() bool { return m.variant.Imported() || m.baseline.Imported() }

// timeSentences say what a reader must know of the times before citing a verdict.
func (m match) timeSentences() []string {
	variant, baseline := m.timedRuns()
	return slices.Concat(
		m.workNotes(),
		m.timeNotes(),
		report.OverrunNote(m.variant, variant),
		report.OverrunNote(m.baseline, baseline))
}

func (m match) timeNotes() []string {
	if !m.timesDiffer() {
		return nil
	}
	own, base := m.meanTimes()
	notes := []string{fmt.Sprintf(
		"The times differ: a run of %s took %s s on average, and one of %s %s s.",
		m.variant.Name, table.Significant(own, 3).Text,
		m.baseline.Name, table.Significant(base, 3).Text)}
	if outcomes, known := m.atEqualTime(); known {
		notes = append(notes, fmt.Sprintf("At the shorter of those times, the traces give %s: %s.",
			m.variant.Name, outcomes))
	}
	return notes
}

// atEqualTime reads the slower side's costs off its traces, at the time that the faster side took.
// It is known only if that works on every instance.
func (m match) atEqualTime() (outcomes report.Tally, known bool) {
	for _, met := range m.meetings {
		difference := met.difference()
		if met.bothSolved() && !math.IsInf(difference, 0) {
			difference = met.differenceAtEqualTime()
		}
		outcomes.Add(difference, 0)
	}
	return outcomes, outcomes.Total() == len(m.meetings)
}

func (met meeting) differenceAtEqualTime() float64 {
	meanAt := func(side report.Standing, seconds float64) float64 {
		return report.Mean(report.Collect(side.Solved, func(run records.Run) float64 {
			return report.AsSpent.CostAt(run, seconds)
		}))
	}
	own, base := meanSeconds(met.variant.Solved), meanSeconds(met.baseline.Solved)
	if own > base {
		return meanAt(met.variant, base) - met.baseline.Mean()
	}
	return met.variant.Mean() - meanAt(met.baseline, own)
}
