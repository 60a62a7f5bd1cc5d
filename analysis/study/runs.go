package study

import (
	"slices"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Costs returns the runs' final costs.
func Costs(runs []*records.Run) []float64 {
	return lists.Collect(runs, func(run *records.Run) float64 { return run.Cost.Float() })
}

// Seconds returns the runs' times, each on its own clock.
func Seconds(runs []*records.Run) []float64 { return lists.Collect(runs, (*records.Run).Time) }

func seedsOf(runs []*records.Run) []int {
	return lists.Collect(runs, func(run *records.Run) int { return run.Seed })
}

// Count returns the number of runs with a status.
func Count(runs []*records.Run, status string) int {
	return lists.Count(runs, func(run *records.Run) bool { return run.Status == status })
}

// Points returns a run's improvements, and then its end.
func Points(run *records.Run) []records.Point { return append(slices.Clip(run.Trace), run.Point) }

// OnlyEndIsKnown is true of a solved run whose trace says nothing of its course. An outside program
// that logs nothing gives its one solution when it exits, and a plain table may have no traces.
func OnlyEndIsKnown(run *records.Run) bool {
	if !run.Solved() || len(run.Trace) == 0 {
		return run.Solved()
	}
	cameAtTheEnd := !records.ClearlyLonger(run.Seconds, run.Trace[0].Seconds)
	return len(run.Trace) == 1 && run.Iterations == 0 && cameAtTheEnd
}

// CostAfter returns a run's cost after a number of iterations. It is None if the trace is lost.
func CostAfter(run *records.Run, iterations int) float64 {
	return lastKnownCost(run, func(p records.Point) bool { return p.Iterations <= iterations })
}

// lastKnownCost returns the cost of the run's latest point that passes a test, or None. Reports
// call it so often that it must not copy the trace.
func lastKnownCost(run *records.Run, isPast func(records.Point) bool) float64 {
	for _, points := range [][]records.Point{run.Beyond, {run.Point}, run.Trace} {
		for _, point := range slices.Backward(points) {
			if isPast(point) {
				return point.Cost.Float()
			}
		}
	}
	return None
}
