package paper

import (
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// budget is what a view gives the baseline on a seed that both have solved. The two share MPO's
// search, so each budget comes down to a number of further iterations.
type budget interface {
	// end returns where a run of MPO is taken to end, or nil if it has no record of that.
	end(mpo *records.Run) *records.Point
	// cost returns the baseline's within the budget, or None if that is not known.
	cost(seed study.Seed) float64
	// seconds returns the time that each side is charged, or None if the budget is no time.
	seconds(seed study.Seed) float64
	// further returns the iterations that the baseline does beyond MPO's search.
	further(seed study.Seed) float64
	// iterations returns those of the baseline that lie within the budget, as far as they are known.
	iterations(seed study.Seed) int
}

// readAll returns the matches with the costs that a budget gives, and counts the seeds that it
// cannot read. The matches mean nothing unless there are none of those.
func readAll(matches []study.Match, b budget) (read []study.Match, unread int) {
	for _, m := range matches {
		seeds := slices.Clone(m.Seeds)
		for i := range seeds {
			if !readSeed(&seeds[i], b) {
				unread++
			}
		}
		read = append(read, m.WithSeeds(seeds))
	}
	return read, unread
}

func readSeed(seed *study.Seed, b budget) (isKnown bool) {
	if !seed.Variant.Solved() {
		return true
	}
	end := b.end(seed.Variant)
	if end == nil {
		return false
	}
	seed.VariantCost = end.Cost.Float()
	if seed.Baseline.Solved() {
		seed.BaselineCost = b.cost(*seed)
	}
	return !math.IsNaN(seed.BaselineCost)
}

// equalTime gives the baseline the time that a clock charges MPO.
type equalTime struct {
	clock study.Clock
	// isCounted is true of a clock that repeats exactly.
	isCounted       bool
	endsBeforeProof bool
}

func (t equalTime) end(mpo *records.Run) *records.Point {
	if t.endsBeforeProof {
		return mpo.BeforeProof
	}
	return &mpo.Point
}

func (t equalTime) seconds(seed study.Seed) float64 {
	return t.clock(seed.Variant, *t.end(seed.Variant))
}

// cost falls back on the baseline's row where its trace is lost, if that is for the same time.
func (t equalTime) cost(seed study.Seed) float64 {
	cost := t.clock.CostAt(seed.Baseline, t.seconds(seed))
	if math.IsNaN(cost) && !t.endsBeforeProof {
		return seed.Baseline.Cost.Float()
	}
	return cost
}

// further goes by the mean pace of the baseline's trace, which has only the improvements.
func (t equalTime) further(seed study.Seed) float64 {
	mpo := seed.Variant
	shared := t.clock(mpo, records.Point{
		Seconds:     mpo.Seconds - mpo.SolverSeconds,
		WorkSeconds: mpo.WorkSeconds - mpo.SolverWorkSeconds,
	})
	further := seed.Baseline.LastPoint().Iterations - mpo.Iterations
	if further <= 0 || t.traced(seed) <= shared {
		return 0
	}
	return float64(further) * (t.seconds(seed) - shared) / (t.traced(seed) - shared)
}

// traced returns the time up to which the baseline's cost is known.
func (t equalTime) traced(seed study.Seed) float64 {
	return t.clock(seed.Baseline, seed.Baseline.LastPoint())
}

// iterations of a counted view must repeat exactly, and so cannot go by where CPU time ended a run.
func (t equalTime) iterations(seed study.Seed) int {
	baseline := seed.Baseline
	if !t.isCounted || baseline.Uncounted {
		return baseline.Iterations
	}
	known := min(seed.Variant.Iterations, baseline.Iterations)
	for _, point := range slices.Concat(baseline.Trace, baseline.Beyond) {
		if t.clock(baseline, point) <= t.seconds(seed) {
			known = max(known, point.Iterations)
		}
	}
	return known
}

// furtherIterations gives the baseline a set number on each instance, whatever MPO's step took.
type furtherIterations struct {
	paths paths
	on    func(instance string) int
}

func (furtherIterations) end(mpo *records.Run) *records.Point { return &mpo.Point }

func (furtherIterations) seconds(study.Seed) float64 { return study.None }

func (f furtherIterations) cost(seed study.Seed) float64 {
	return f.paths.costAfter(seed.Baseline, f.iterations(seed))
}

func (f furtherIterations) further(seed study.Seed) float64 {
	return float64(f.on(seed.Variant.Instance))
}

func (f furtherIterations) iterations(seed study.Seed) int {
	return seed.Variant.Iterations + f.on(seed.Variant.Instance)
}
