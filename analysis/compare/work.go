package compare

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// This file asks whether the work clock was fair to both sides of a comparison. A method that
// counts too little of its work gets more CPU time than the baseline for the same budget, and one
// that counts too much gets less.

// spending is the total of some runs.
type spending struct{ work, cpu float64 }

func spendingOf(runs []*records.Run) (total spending) {
	for _, run := range runs {
		total.work += run.WorkSeconds
		total.cpu += run.Seconds
	}
	return total
}

func (s spending) rate() float64 { return s.work / max(s.cpu, records.Resolution) }

func (c Comparison) onWorkClock() bool { return c.Variant.OnWorkClock && c.Baseline.OnWorkClock }

// ranOnSameMachines is what makes the CPU times of the two sides comparable.
func (c Comparison) ranOnSameMachines() bool {
	return slices.Equal(study.Machines(c.ownRuns), study.Machines(c.baseRuns))
}

// workIsUnfair is true if one side's work per CPU second is far from the other's.
func (c Comparison) workIsUnfair() bool {
	const (
		// Our own methods differ by about a fifth, and a busy machine adds its noise to that.
		farApart = 2
		// In shorter runs, the CPU time is mostly set-up and noise.
		leastSecondsPerRun = 0.005
	)
	if !c.onWorkClock() || !c.ranOnSameMachines() {
		return false
	}
	hadFreeWork := func(runs, others []*records.Run) bool {
		own := spendingOf(runs)
		unexplained := own.cpu - leastSecondsPerRun*float64(len(runs))
		return unexplained*spendingOf(others).rate() > farApart*own.work
	}
	return hadFreeWork(c.ownRuns, c.baseRuns) || hadFreeWork(c.baseRuns, c.ownRuns)
}

// workWarnings are empty for a fair comparison.
func (c Comparison) workWarnings() []string {
	switch {
	case c.workIsUnfair():
		return []string{fmt.Sprintf("Warning: in a CPU second, %s counts %.2f s of work and %s "+
			"%.2f s, so equal work is far from equal time. Count a method's own work with "+
			"Run.AddWork, or compare on the clock cpu.",
			c.Variant, spendingOf(c.ownRuns).rate(), c.Baseline, spendingOf(c.baseRuns).rate())}
	case c.onWorkClock() && !c.ranOnSameMachines():
		return []string{fmt.Sprintf("%s and %s ran on different machines, so their work per CPU "+
			"second could not be compared.", c.Variant, c.Baseline)}
	}
	return nil
}
