package experiments

import (
	"fmt"
	"time"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
)

// Estimate is the CPU time that a variant's run in the unit takes of the machine. A run is also
// charged for the search of the unit's first, if it shares that, but the machine does it only once.
func (u Unit) Estimate(v *Variant) solver.Estimate {
	estimate := u.charged(v)
	first := u.Variants[0]
	sharesSearch := v != first && searchOf(v) != "" && searchOf(v) == searchOf(first)
	if !sharesSearch {
		return estimate
	}
	search := u.searchSeconds(u.Budget(first))
	// A follower's trace goes on beyond its time.
	traced := 0.0
	if v.Follows != nil && u.Instance.FurtherIterations > 0 {
		traced = u.searchSeconds(solver.Budget{Iterations: u.Instance.FurtherIterations})
	}
	return solver.Estimate{
		Likely: max(estimate.Likely-search, traced),
		Worst:  max(estimate.Worst-search, traced),
	}
}

// charged is the time in the run's row.
func (u Unit) charged(v *Variant) solver.Estimate {
	if v.Follows != nil {
		return u.charged(v.Follows)
	}
	size := u.Instance.size()
	b := u.Budget(v)
	if estimator, ok := v.Method.(solver.Estimator); ok {
		return estimator.Estimate(size, b)
	}
	seconds := grasp.DefaultOptions().Seconds(size, b)
	return solver.Estimate{Likely: seconds, Worst: seconds}.Within(b)
}

// searchOf is the key of the search that a variant builds on or consists of, if there is one.
func searchOf(v *Variant) string {
	switch method := v.Method.(type) {
	case solver.SearchUser:
		return method.BuildsOn()
	case records.Searcher:
		return method.SearchKey()
	}
	return ""
}

// searchSeconds is zero unless iterations alone end the search. Any other is not shared.
func (u Unit) searchSeconds(b solver.Budget) float64 {
	if b.Time > 0 || b.Target != nil {
		return 0
	}
	return grasp.DefaultOptions().Seconds(u.Instance.size(), b)
}

// Estimate is the CPU time of all runs. Its worst case counts only the limits that are likely to
// be reached: the hour that a proof of a second may take would be a false alarm.
func (units Units) Estimate() (total solver.Estimate) {
	const withinReach = 4
	for _, u := range units {
		var likely, worst float64
		for _, v := range u.Variants {
			estimate := u.Estimate(v)
			likely += estimate.Likely
			worst += estimate.Worst
		}
		if worst > withinReach*likely {
			worst = likely
		}
		total.Likely += likely
		total.Worst += worst
	}
	return total
}

// Forecast words the estimate for so many runs at a time.
func (units Units) Forecast(jobs int) string {
	total := units.Estimate()
	workers := max(1, min(jobs, len(units)))
	text := fmt.Sprintf("%d runs to do: about %s of CPU time, or %s with --jobs %d",
		units.Runs(), Roughly(total.Likely), Roughly(total.Likely/float64(workers)), workers)
	// A machine may well take twice the estimate, so any lower figure would be no worst case.
	isWorstCase := total.Worst >= 2*total.Likely
	isLong := total.Worst > time.Minute.Seconds()
	if isWorstCase && isLong {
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
