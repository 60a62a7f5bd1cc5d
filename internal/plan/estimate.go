package plan

import (
	"fmt"

	"github.com/twopath/twopath/internal/config/command"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
)

// Estimate is the CPU time of a variant's run in the unit.
func (u Unit) Estimate(v *Variant) solver.Estimate {
	if v.Follows != nil {
		return u.Estimate(v.Follows)
	}
	size := u.Instance.size()
	b := u.Budget(v)
	if estimator, ok := v.Method.(solver.Estimator); ok {
		return estimator.Estimate(size, b)
	}
	seconds := grasp.DefaultOptions().Seconds(size, b)
	estimate := solver.Estimate{Likely: seconds, Worst: seconds}
	if v.Program != nil {
		estimate.Worst = command.Deadline.Seconds()
	}
	return estimate.Within(b)
}

// Estimate is the CPU time of all runs.
func (units Units) Estimate() (total solver.Estimate) {
	for _, u := range units {
		for _, v := range u.Variants {
			estimate := u.Estimate(v)
			total.Likely += estimate.Likely
			total.Worst += estimate.Worst
		}
	}
	return total
}

// Forecast words the estimate for so many runs at a time.
func (units Units) Forecast(jobs int) string {
	const worthMentioning = 10 // seconds
	total := units.Estimate()
	workers := max(1, min(jobs, len(units)))
	text := fmt.Sprintf("%d runs to do: about %s of CPU time, or %s with --jobs %d",
		units.Runs(), Roughly(total.Likely), Roughly(total.Likely/float64(workers)), workers)
	if total.Worst > total.Likely+worthMentioning {
		text += "; in the worst case, with every time limit reached, " +
			Roughly(total.Worst/float64(workers))
	}
	return text
}

// Roughly words a number of seconds for a forecast.
func Roughly(seconds float64) string {
	switch minutes := seconds / 60; {
	case seconds < 100:
		return fmt.Sprintf("%.0f s", seconds)
	case minutes < 100:
		return fmt.Sprintf("%.0f min", minutes)
	default:
		return fmt.Sprintf("%.1f h", minutes/60)
	}
}
