package study

import (
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Clock returns the time that a run is charged for reaching one of its points. Every comparison in
// time reads the runs through one, so no two can disagree.
type Clock func(run *records.Run, at records.Point) float64

var (
	// AsSpent is the time as it was spent, on the clock that the run's limits were read on.
	AsSpent Clock = (*records.Run).TimeAt
	// AsWork is counted work, and the time of any proof as it was spent.
	AsWork Clock = func(_ *records.Run, at records.Point) float64 {
		return at.WorkSeconds + at.ProofSeconds
	}
)

// WithProofs returns the clock on which each proof takes a multiple of its time.
func (c Clock) WithProofs(factor float64) Clock {
	return func(run *records.Run, at records.Point) float64 {
		return c(run, at) + (factor-1)*at.ProofSeconds
	}
}

// CostAt returns a run's cost at a time. It is None before the first solution.
func (c Clock) CostAt(run *records.Run, seconds float64) float64 {
	// Times that differ only by the rounding of floating point are equal.
	const rounding = records.Resolution / 100
	return lastKnownCost(run, func(p records.Point) bool { return c(run, p) <= seconds+rounding })
}

// Timing is a clock with what a report calls it.
type Timing struct {
	Clock Clock
	// Key stands in a table's cell, Phrase within a sentence, and Unit on an axis.
	Key, Phrase, Unit string
}

// OwnTiming returns the time as it was spent, under the name of the study's clock.
func (s *Study) OwnTiming() Timing {
	unit := s.TimeUnit() + " seconds"
	if s.OnWorkClock() {
		return Timing{AsSpent, "work", "on the work clock", unit}
	}
	return Timing{AsSpent, "measured", "on the measured clock", unit}
}

// OnWorkClock reports whether all limits of the study were read on the work clock.
func (s *Study) OnWorkClock() bool { return s.variantsOnWorkClock() == len(s.Variants) }

func (s *Study) variantsOnWorkClock() int {
	return lists.Count(s.Variants, func(v Variant) bool { return v.OnWorkClock })
}

// TimeUnit returns the word before "seconds" or "time" that says what the study's times are.
func (s *Study) TimeUnit() string {
	switch s.variantsOnWorkClock() {
	case 0:
		return "CPU"
	case len(s.Variants):
		return "work"
	}
	return "CPU or work"
}
