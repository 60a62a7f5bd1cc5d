package study

import (
	"slices"

	"github.com/twopath/twopath/internal/records"
)

// Clock is a price list: it says what time a run is charged for what it has done. Every comparison
// in time reads the runs through [Clock.Seconds] and [Clock.CostAt], so no two can disagree.
type Clock struct {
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
	// AsSpent is the time as it was spent, on each run's own clock.
	AsSpent = Clock{Proof: 1}
	// AsWork is counted work, and the time of any proof as it was spent.
	AsWork = Clock{Counted: true, Proof: 1}
	// UpToProof is counted work, up to the answer of the built-in solver.
	UpToProof = Clock{Counted: true}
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

// HasProofs reports whether a MIP engine took any time in the runs of some variants.
func (s *Study) HasProofs(variants ...records.Variant) bool {
	hasProof := func(run records.Run) bool { return run.ProofSeconds > 0 }
	return slices.ContainsFunc(s.RunsOf(variants...), hasProof)
}
