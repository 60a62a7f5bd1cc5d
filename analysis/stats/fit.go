package stats

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Fit is the shifted exponential distribution 1 − exp(−(t − Shift) / Scale).
type Fit struct {
	Shift, Scale float64
	// Partial is true if the upper quartile was capped, so that the fit takes the quartiles of the
	// runs that reached the target.
	Partial bool
}

// ShareBy is the share of runs that the distribution has done at a time.
func (f Fit) ShareBy(time float64) float64 { return max(0, -math.Expm1(-(time-f.Shift)/f.Scale)) }

// The reasons for which times have no fit.
var (
	ErrOnlyBounds   = errors.New("only the ends are known")
	ErrTooFew       = errors.New("too few runs reached it")
	ErrNoSpread     = errors.New("the times do not vary")
	ErrContradicted = errors.New("the runs contradict it")
)

// Fit draws the line through the quartiles of the Q–Q plot, as Aiex, Resende and Ribeiro do. A
// negative shift would have runs done at time 0, so the shift is then held at zero. Fit refuses a
// line that the data contradict.
func (t Times) Fit() (Fit, error) {
	const fewestRuns = 4
	switch {
	case t.AtMost:
		return Fit{}, ErrOnlyBounds
	case len(t.Reached) < fewestRuns:
		return Fit{}, ErrTooFew
	}
	steps := t.Steps()
	fit := throughQuartiles(steps)
	switch {
	case fit.Scale <= 0:
		return Fit{}, ErrNoSpread
	case fit.straysFrom(steps, t.Runs()), fit.startsTooLate(t), fit.leavesTooFew(t):
		return Fit{}, ErrContradicted
	}
	return fit, nil
}

func throughQuartiles(steps []Step) (fit Fit) {
	whole := 1.0
	fit.Partial = firstReaching(steps, 0.75) < 0
	if fit.Partial {
		whole = steps[len(steps)-1].To
	}
	lower := steps[firstReaching(steps, 0.25*whole)]
	upper := steps[firstReaching(steps, 0.75*whole)]
	if upper.Time > lower.Time {
		run := upper.ExponentialQuantile() - lower.ExponentialQuantile()
		fit.Scale = (upper.Time - lower.Time) / run
		fit.Shift = lower.Time - fit.Scale*lower.ExponentialQuantile()
	}
	if fit.Shift < 0 {
		// This line goes through the origin and the middle between the two quartiles.
		fit.Shift = 0
		quantiles := lower.ExponentialQuantile() + upper.ExponentialQuantile()
		fit.Scale = (lower.Time + upper.Time) / quantiles
	}
	return fit
}

// straysFrom is Kolmogorov and Smirnov's test at the level 0.05.
func (f Fit) straysFrom(steps []Step, runs int) bool {
	allowed := 1.36 / math.Sqrt(float64(runs))
	for _, step := range steps {
		fitted := f.ShareBy(step.Time)
		if max(fitted-step.From, step.To-fitted) > allowed {
			return true
		}
	}
	return false
}

// startsTooLate is true if a run was done long before the shift, which the fit calls impossible. It
// allows three standard errors of a shift that is found from the quartiles.
func (f Fit) startsTooLate(t Times) bool {
	standardError := 0.72 * f.Scale / math.Sqrt(float64(t.Runs()))
	return t.Reached[0] < f.Shift-3*standardError
}

// leavesTooFew is true if far more runs were short of the target at the end than the fit expects.
// Kolmogorov and Smirnov's test sees nothing after the last success.
func (f Fit) leavesTooFew(t Times) bool {
	const level = 0.01
	runs := float64(t.Runs())
	left := math.Round(runs * (1 - t.ShareBy(t.End())))
	expected := distuv.Binomial{N: runs, P: 1 - f.ShareBy(t.End())}
	return left > 0 && expected.Survival(left-1) < level
}
