package study

import (
	"slices"

	"github.com/twopath/twopath/internal/records"
)

// View is the name of one way of counting time. Every table, figure and sentence takes it from
// here, so that a view has one name.
type View struct {
	// Key is part of the names of files, and Word stands in a table's cell.
	Key, Word string
	// Title heads a column, and Phrase is the title within a sentence.
	Title, Phrase string
}

// The views in which any runs can be compared.
var (
	Measured       = View{"measured", "measured", "Measured clock", "on the measured clock"}
	ReferenceSpeed = View{"reference", "reference", "Reference speed", "at reference speed"}
	// counted takes the place of Measured where the limits were read on the work clock.
	counted = View{Measured.Key, "work", "Work clock", "on the work clock"}
)

// Timing is a view with the clock that it has for some runs.
type Timing struct {
	View
	Clock
}

// OwnTiming is the time as it was spent, under the name of the clock that the study's limits were
// read on.
func (s *Study) OwnTiming() Timing {
	if s.OnWorkClock() {
		return Timing{counted, AsWork}
	}
	return Timing{Measured, AsSpent}
}

// ReferenceTiming charges each iteration what the plain reference kernel needs for one. It exists
// if the study asks for it, and if all runs of the variants know that charge.
func (s *Study) ReferenceTiming(variants ...records.Variant) (timing Timing, exists bool) {
	lacksSpeed := func(run records.Run) bool {
		return run.Solved() && run.ReferenceIterationSeconds == 0
	}
	// With no proof to measure, this clock repeats exactly too.
	clock := Clock{Counted: !s.HasProofs(variants...), Speed: 1, Proof: 1}
	exists = s.ReferenceClock && !slices.ContainsFunc(s.RunsOf(variants...), lacksSpeed)
	return Timing{ReferenceSpeed, clock}, exists
}

// ReferenceSpeedNote says why the reference speed was asked for in vain.
func (s *Study) ReferenceSpeedNote(variants ...records.Variant) []string {
	if _, exists := s.ReferenceTiming(variants...); exists || !s.ReferenceClock {
		return nil
	}
	return []string{"There is no view at reference speed, because it needs every run to have " +
		"reference_iteration_seconds, which only MDM-GRASP-RC and the methods built on it store."}
}
