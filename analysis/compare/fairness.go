package compare

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// This file asks whether the two sides of a comparison had the same time.

func meanSeconds(runs []*records.Run) float64 { return study.Mean(study.Seconds(runs)) }

// meanOfEach weighs the instances alike, as the sides may have different numbers of runs on each.
func (c Comparison) meanOfEach(value func(*records.Run) float64) (variant, baseline float64) {
	var own, base []float64
	for _, m := range lists.Filter(c.Matches, study.Match.BothSolved) {
		own = append(own, study.Mean(lists.Collect(m.Variant.Solved, value)))
		base = append(base, study.Mean(lists.Collect(m.Baseline.Solved, value)))
	}
	return study.Mean(own), study.Mean(base)
}

// meanTimes are on the runs' own clock.
func (c Comparison) meanTimes() (variant, baseline float64) {
	return c.meanOfEach((*records.Run).Time)
}

// meanCPU is measured, whatever the clock.
func (c Comparison) meanCPU() (variant, baseline float64) {
	return c.meanOfEach(func(run *records.Run) float64 { return run.Seconds })
}

// cpuRatio is None if a time is unknown.
func (c Comparison) cpuRatio() float64 {
	own, base := c.meanCPU()
	return max(own, records.Resolution) / max(base, records.Resolution)
}

// cpuClause ends a verdict's sentence, if one side had over a quarter more CPU time.
func (c Comparison) cpuClause() string {
	const mostUnsaid = 1.25
	favoured, ratio := c.Variant, c.cpuRatio()
	if ratio < 1 {
		favoured, ratio = c.Baseline, 1/ratio
	}
	switch {
	case ratio >= 2:
		return fmt.Sprintf(", and %s had %s times the CPU time", favoured,
			render.Significant(ratio, 2).Text)
	case ratio > mostUnsaid:
		return fmt.Sprintf(", and %s had %.0f%% more CPU time", favoured, 100*(ratio-1))
	}
	return ""
}

// timesDiffer is true if one side's mean time lies clearly above the other's.
func (c Comparison) timesDiffer() bool {
	variant, baseline := c.meanTimes()
	return records.ClearlyLonger(max(variant, baseline), min(variant, baseline))
}

// isUnequal is true of a comparison by time in which the sides did not have the same. A side that
// stops early of its own accord had its time, and budgets in iterations promise none. Of a plain
// table's rows, only the time taken is known.
func (c Comparison) isUnequal() bool {
	runs := slices.Concat(c.ownRuns, c.baseRuns)
	hasTimeBudget := func(run *records.Run) bool { return run.BudgetSeconds > 0 }
	isTimed := slices.ContainsFunc(runs, hasTimeBudget)
	overran := slices.ContainsFunc(runs, (*records.Run).Overran)
	hadOtherBudgets := slices.ContainsFunc(c.Matches, budgetsDiffer)
	otherTerms := isTimed && (hadOtherBudgets || overran)
	return (otherTerms || c.isUnverified()) && c.timesDiffer()
}

func budgetsDiffer(m study.Match) bool {
	budgets := func(side study.Side) []float64 {
		budget := func(run *records.Run) float64 { return run.BudgetSeconds }
		return lists.SortedSet(lists.Collect(side.Solved, budget))
	}
	return m.BothSolved() && !slices.Equal(budgets(m.Variant), budgets(m.Baseline))
}

func (c Comparison) isUnverified() bool { return c.Variant.Imported() || c.Baseline.Imported() }

// timeWarnings say what a reader must know of the times before citing a verdict.
func (c Comparison) timeWarnings() []string {
	if !c.timesDiffer() {
		return nil
	}
	own, base := c.meanTimes()
	notes := []string{fmt.Sprintf(
		"The times differ: a run of %s took %s s on average, and one of %s %s s.",
		c.Variant, render.Significant(own, 3).Text,
		c.Baseline, render.Significant(base, 3).Text)}
	if outcomes, known := c.atEqualTime(); known {
		notes = append(notes, fmt.Sprintf("At the shorter of those times, the traces give %s: %s.",
			c.Variant, outcomes))
	}
	return notes
}

// atEqualTime reads the slower side's costs off its traces, at the time that the faster side took.
// It is known only if that works on every instance.
func (c Comparison) atEqualTime() (outcomes study.Tally, known bool) {
	for _, m := range c.Matches {
		if m.IsDecidedByFailures() {
			outcomes.AddOrder(m.Order())
		} else {
			outcomes.Add(meansAtEqualTime(m))
		}
	}
	return outcomes, outcomes.Total() == len(c.Matches)
}

func meansAtEqualTime(m study.Match) (variant, baseline float64) {
	meanAt := func(side study.Side, seconds float64) float64 {
		return study.Mean(lists.Collect(side.Solved, func(run *records.Run) float64 {
			return study.AsSpent.CostAt(run, seconds)
		}))
	}
	own, base := meanSeconds(m.Variant.Solved), meanSeconds(m.Baseline.Solved)
	if own > base {
		return meanAt(m.Variant, base), m.Baseline.Mean()
	}
	return m.Variant.Mean(), meanAt(m.Baseline, own)
}
