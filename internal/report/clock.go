package report

import (
	"slices"

	"github.com/twopath/twopath/internal/records"
)

// Clock is a price list: it says what time a run is charged for what it has done. Every comparison
// in time reads the runs through [Clock.Seconds] and [Clock.CostAt], so no two can disagree.
type Clock struct {
	// Name is part of the names of files and columns, and Title names the clock in a heading.
	Name, Title string
	// Counted reads a run's work, also where its limits were on the CPU clock.
	Counted bool
	// Speed, if not zero, slows the heuristic down to this multiple of the reference kernel's
	// speed. No run is made faster than it was.
	Speed float64
	// Proof is the factor on the measured time of a MIP engine. With zero, a run ends before its
	// proof.
	Proof float64
}

var (
	// Measured is the time as it was spent, on each run's own clock.
	Measured = Clock{Name: "measured", Title: "Measured clock", Proof: 1}
	// BeforeProof is counted work, up to the answer of the built-in solver.
	BeforeProof = Clock{Name: "before-proof", Title: "Before the proof", Counted: true}
	// Reference charges each iteration what the plain reference kernel needs for one.
	Reference = Clock{Name: "reference", Title: "Reference-speed clock", Speed: 1, Proof: 1}
)

// Seconds is the time of a point of a run.
func (c Clock) Seconds(run records.Run, at records.Point) float64 {
	total, solver := at.Seconds, at.SolverSeconds
	if c.Counted || run.OnWorkClock {
		total, solver = at.WorkSeconds+at.ProofSeconds, at.SolverWorkSeconds+at.ProofSeconds
	}
	if c.Speed > 0 {
		slowed := float64(at.Iterations) * run.ReferenceIterationSeconds / c.Speed
		total = max(total, slowed+solver)
	}
	return total + (c.Proof-1)*at.ProofSeconds
}

// End is the point at which a run is taken to end, or nil if it has no record of that.
func (c Clock) End(run records.Run) *records.Point {
	if c.Proof == 0 {
		return run.BeforeProof
	}
	return &run.Point
}

// CostAt is a run's cost at a time. It is None before the first solution.
func (c Clock) CostAt(run records.Run, seconds float64) float64 {
	// Times that differ only by the rounding of floating point are equal.
	const rounding = records.Resolution / 100
	return lastKnown(run, func(p records.Point) bool {
		return c.Seconds(run, p) <= seconds+rounding
	}).Cost.Float()
}

// Word says in a table's cell which clock a row is on.
func (c Clock) Word() string {
	if c.Name == Measured.Name && c.Counted {
		return "work"
	}
	return c.Name
}

// OnWorkClock is true if all limits of the study were read on the work clock.
func (s *Study) OnWorkClock() bool {
	return !slices.ContainsFunc(s.Variants, func(v records.Variant) bool { return !v.OnWorkClock })
}

// TimeUnit goes before "seconds" or "time", and says what the study's times are.
func (s *Study) TimeUnit() string {
	if s.OnWorkClock() {
		return "work"
	}
	return "CPU"
}

// OwnClock is [Measured], under the name of the clock that the study's limits were read on.
func (s *Study) OwnClock() Clock {
	own := Measured
	if s.OnWorkClock() {
		own.Title = "Work clock"
		own.Counted = true
	}
	return own
}

// HasProofs reports whether a MIP engine took any time in the runs of some variants.
func (s *Study) HasProofs(variants ...records.Variant) bool {
	hasProof := func(run records.Run) bool { return run.ProofSeconds > 0 }
	return slices.ContainsFunc(s.RunsOf(variants...), hasProof)
}

// Clocks lists those on which the whole runs of some variants can be compared.
func (s *Study) Clocks(variants ...records.Variant) []Clock {
	lacksSpeed := func(run records.Run) bool {
		return run.Solved() && run.ReferenceIterationSeconds == 0
	}
	if !s.ReferenceClock || slices.ContainsFunc(s.RunsOf(variants...), lacksSpeed) {
		return []Clock{s.OwnClock()}
	}
	// With no proof to measure, this clock repeats exactly too.
	reference := Reference
	reference.Counted = !s.HasProofs(variants...)
	return []Clock{s.OwnClock(), reference}
}

// ClockNote says why the reference-speed clock was asked for in vain.
func (s *Study) ClockNote(variants ...records.Variant) []string {
	if !s.ReferenceClock || len(s.Clocks(variants...)) > 1 {
		return nil
	}
	return []string{"There is no reference-speed clock, because it needs every run to have " +
		"reference_iteration_seconds, which only MDM-GRASP-RC and the methods built on it store."}
}
