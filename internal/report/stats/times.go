package stats

import (
	"math"
	"slices"
)

// Times are the times to a target, in ascending order, of the runs that reached it and of those
// that were stopped first.
type Times struct{ Reached, Capped []float64 }

// Runs counts both kinds.
func (t Times) Runs() int { return len(t.Reached) + len(t.Capped) }

// Probability is the height of point i, from 0, in a time-to-target plot.
func (t Times) Probability(i int) float64 { return (float64(i) + 0.5) / float64(t.Runs()) }

// ExponentialQuantile is the place of point i on the x axis of a Q–Q plot.
func (t Times) ExponentialQuantile(i int) float64 { return -math.Log1p(-t.Probability(i)) }

// ShareBy is the share of all runs that had reached the target at a time.
func (t Times) ShareBy(time float64) float64 {
	return float64(countUpTo(t.Reached, time)) / float64(t.Runs())
}

// Median is known if more than half the runs reached the target.
func (t Times) Median() (median float64, known bool) {
	n := t.Runs()
	if len(t.Reached) <= n/2 {
		return 0, false
	}
	return (t.Reached[(n-1)/2] + t.Reached[n/2]) / 2, true
}

func countUpTo(sorted []float64, x float64) int {
	count, _ := slices.BinarySearch(sorted, math.Nextafter(x, math.Inf(1)))
	return count
}

// Before is the probability that a run from t is known to reach the target before an independent
// one from other. Equal times count half. A pair that the caps leave open counts for neither side.
func (t Times) Before(other Times) float64 {
	pairs := 0.0
	for _, time := range t.Reached {
		earlier := math.Nextafter(time, 0)
		cappedBefore := countUpTo(other.Capped, earlier)
		reachedBefore := countUpTo(other.Reached, earlier)
		tied := countUpTo(other.Reached, time) - reachedBefore
		pairs += float64(other.Runs()-cappedBefore-reachedBefore) - float64(tied)/2
	}
	return pairs / float64(t.Runs()*other.Runs())
}

// Fit is the shifted exponential distribution 1 − exp(−(t − Shift) / Scale).
type Fit struct {
	Shift, Scale float64
	// Partial is true if the upper quartile was capped, so that the fit takes the quartiles of the
	// runs that reached the target.
	Partial bool
}

// ShareBy is the share of runs that the distribution has done at a time.
func (f Fit) ShareBy(time float64) float64 { return max(0, -math.Expm1(-(time-f.Shift)/f.Scale)) }

// Fit draws the line through the quartiles of the Q–Q plot, as Aiex, Resende and Ribeiro do.
// It fails without four runs that reached the target, or without spread among them.
func (t Times) Fit() (fit Fit, ok bool) {
	n := t.Runs()
	fit.Partial = quartile(3, n) >= len(t.Reached)
	if fit.Partial {
		n = len(t.Reached)
	}
	if n < 4 {
		return fit, false
	}
	lower, upper := quartile(1, n), quartile(3, n)
	rise := t.Reached[upper] - t.Reached[lower]
	fit.Scale = rise / (t.ExponentialQuantile(upper) - t.ExponentialQuantile(lower))
	fit.Shift = t.Reached[lower] - fit.Scale*t.ExponentialQuantile(lower)
	return fit, fit.Scale > 0
}

// quartile is the index of the first or the third quartile among n sorted values.
func quartile(which, n int) int { return (which*n+3)/4 - 1 }
