package paper

import (
	"cmp"
	"slices"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// budget is what a view gives the baseline. The two sides share MPO's search, so each budget comes
// down to a number of further iterations.
type budget interface {
	// end is where a run of MPO is taken to end, or nil if it has no record of that.
	end(mpo records.Run) *records.Point
	// read gives the baseline's part of a reading. Its cost is None where that is not known.
	read(in records.Instance, runs seedPair) reading
	// iterations are those of the baseline that lie within the budget, as far as they are known.
	iterations(in records.Instance, runs seedPair) int
}

// equalTime gives the baseline the time that a clock charges MPO.
type equalTime struct{ report.Clock }

func (c equalTime) end(mpo records.Run) *records.Point { return c.End(mpo) }

func (c equalTime) read(_ records.Instance, runs seedPair) reading {
	seconds := c.Seconds(runs.mpo, *c.End(runs.mpo))
	last := runs.baseline.LastPoint()
	traced := c.Seconds(runs.baseline, last)
	r := reading{
		baselineCost:      c.CostAt(runs.baseline, seconds),
		seconds:           seconds,
		baselineEndsEarly: c.Proof > 1 && traced < seconds,
	}
	// A trace has only the improvements, so the iterations between them go by its mean pace.
	shared := c.Seconds(runs.mpo, endOfSearch(runs.mpo))
	if further := last.Iterations - runs.mpo.Iterations; further > 0 && traced > shared {
		r.further = float64(further) * (seconds - shared) / (traced - shared)
	}
	return r
}

func endOfSearch(mpo records.Run) records.Point {
	return records.Point{
		Iterations:  mpo.Iterations,
		Seconds:     mpo.Seconds - mpo.SolverSeconds,
		WorkSeconds: mpo.WorkSeconds - mpo.SolverWorkSeconds,
	}
}

// iterations of a counted view must repeat exactly, and so cannot go by where CPU time ended a run.
func (c equalTime) iterations(_ records.Instance, runs seedPair) int {
	if !c.Counted || runs.baseline.Uncounted {
		return runs.baseline.Iterations
	}
	seconds := c.Seconds(runs.mpo, *c.End(runs.mpo))
	known := min(runs.mpo.Iterations, runs.baseline.Iterations)
	for _, point := range slices.Concat(runs.baseline.Trace, runs.baseline.Beyond) {
		if c.Seconds(runs.baseline, point) <= seconds {
			known = max(known, point.Iterations)
		}
	}
	return known
}

// furtherIterations gives the baseline a set number on each instance, whatever MPO's step took.
type furtherIterations func(records.Instance) int

func everywhere(count int) furtherIterations {
	return func(records.Instance) int { return count }
}

func (furtherIterations) end(mpo records.Run) *records.Point { return &mpo.Point }

func (further furtherIterations) read(in records.Instance, runs seedPair) reading {
	iterations := further.iterations(in, runs)
	return reading{
		baselineCost: runs.baselineAfter(iterations),
		seconds:      float64(iterations) * cmp.Or(runs.baseline.ReferenceIterationSeconds, report.None),
		further:      float64(further(in)),
	}
}

func (further furtherIterations) iterations(in records.Instance, runs seedPair) int {
	return runs.mpo.Iterations + further(in)
}
