package compare

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// This file asks whether the two sides of a comparison had the same time.

// timedRuns are the solved runs, on the instances on which both sides have some.
func (c comparison) timedRuns() (variant, baseline []records.Run) {
	for _, pair := range c.pairs {
		if pair.bothSolved() {
			variant = append(variant, pair.variant.Solved...)
			baseline = append(baseline, pair.baseline.Solved...)
		}
	}
	return variant, baseline
}

func meanSeconds(runs []records.Run) float64 { return report.Mean(report.Seconds(runs)) }

// meanOfEach weighs the instances alike, as the sides may have different numbers of runs on each.
func (c comparison) meanOfEach(value func(records.Run) float64) (variant, baseline float64) {
	var own, base []float64
	for _, pair := range report.Filter(c.pairs, instancePair.bothSolved) {
		own = append(own, report.Mean(report.Collect(pair.variant.Solved, value)))
		base = append(base, report.Mean(report.Collect(pair.baseline.Solved, value)))
	}
	return report.Mean(own), report.Mean(base)
}

// meanTimes are on the runs' own clock.
func (c comparison) meanTimes() (variant, baseline float64) { return c.meanOfEach(records.Run.Time) }

// meanCPU is measured, whatever the clock.
func (c comparison) meanCPU() (variant, baseline float64) {
	return c.meanOfEach(func(run records.Run) float64 { return run.Seconds })
}

// cpuRatio is None if a time is unknown.
func (c comparison) cpuRatio() float64 {
	own, base := c.meanCPU()
	return max(own, records.Resolution) / max(base, records.Resolution)
}

// cpuClause ends a verdict's sentence, if one side had over a quarter more CPU time.
func (c comparison) cpuClause() string {
	const mostUnsaid = 1.25
	favoured, ratio := c.variant, c.cpuRatio()
	if ratio < 1 {
		favoured, ratio = c.baseline, 1/ratio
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
func (c comparison) timesDiffer() bool {
	variant, baseline := c.meanTimes()
	return records.ClearlyLonger(max(variant, baseline), min(variant, baseline))
}

// isUnequal is true of a comparison by time in which the sides did not have the same. A side that
// stops early of its own accord had its time, and budgets in iterations promise none. Of a plain
// table's rows, only the time taken is known.
func (c comparison) isUnequal() bool {
	runs := slices.Concat(c.timedRuns())
	hasTimeBudget := func(run records.Run) bool { return run.BudgetSeconds > 0 }
	isTimed := slices.ContainsFunc(runs, hasTimeBudget)
	overran := slices.ContainsFunc(runs, records.Run.Overran)
	budgetsDiffer := slices.ContainsFunc(c.pairs, instancePair.budgetsDiffer)
	otherTerms := isTimed && (budgetsDiffer || overran)
	return (otherTerms || c.isUnverified()) && c.timesDiffer()
}

func (pair instancePair) budgetsDiffer() bool {
	budgets := func(side report.Standing) []float64 {
		budget := func(run records.Run) float64 { return run.BudgetSeconds }
		return report.SortedSet(report.Collect(side.Solved, budget))
	}
	return pair.bothSolved() && !slices.Equal(budgets(pair.variant), budgets(pair.baseline))
}

func (c comparison) isUnverified() bool { return c.variant.Imported() || c.baseline.Imported() }

// timeSentences say what a reader must know of the times before citing a verdict.
func (c comparison) timeSentences() []string {
	variant, baseline := c.timedRuns()
	return slices.Concat(
		c.workNotes(),
		c.timeNotes(),
		report.OverrunNote(c.variant, variant),
		report.OverrunNote(c.baseline, baseline))
}

func (c comparison) timeNotes() []string {
	if !c.timesDiffer() {
		return nil
	}
	own, base := c.meanTimes()
	notes := []string{fmt.Sprintf(
		"The times differ: a run of %s took %s s on average, and one of %s %s s.",
		c.variant.Name, table.Significant(own, 3).Text,
		c.baseline.Name, table.Significant(base, 3).Text)}
	if outcomes, known := c.atEqualTime(); known {
		notes = append(notes, fmt.Sprintf("At the shorter of those times, the traces give %s: %s.",
			c.variant.Name, outcomes))
	}
	return notes
}

// atEqualTime reads the slower side's costs off its traces, at the time that the faster side took.
// It is known only if that works on every instance.
func (c comparison) atEqualTime() (outcomes report.Tally, known bool) {
	for _, pair := range c.pairs {
		difference := pair.difference()
		if pair.bothSolved() && !math.IsInf(difference, 0) {
			difference = pair.differenceAtEqualTime()
		}
		outcomes.Add(difference, 0)
	}
	return outcomes, outcomes.Total() == len(c.pairs)
}

func (pair instancePair) differenceAtEqualTime() float64 {
	meanAt := func(side report.Standing, seconds float64) float64 {
		return report.Mean(report.Collect(side.Solved, func(run records.Run) float64 {
			return report.AsSpent.CostAt(run, seconds)
		}))
	}
	own, base := meanSeconds(pair.variant.Solved), meanSeconds(pair.baseline.Solved)
	if own > base {
		return meanAt(pair.variant, base) - pair.baseline.Mean()
	}
	return pair.variant.Mean() - meanAt(pair.baseline, own)
}
