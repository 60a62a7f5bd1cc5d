package study

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
)

// Costs lists the runs' final costs.
func Costs(runs []records.Run) []float64 {
	return Collect(runs, func(run records.Run) float64 { return run.Cost.Float() })
}

// Seconds lists the runs' times, each on its own clock.
func Seconds(runs []records.Run) []float64 {
	return Collect(runs, records.Run.Time)
}

// Count is the number of runs with a status.
func Count(runs []records.Run, status string) int {
	return len(Filter(runs, func(run records.Run) bool { return run.Status == status }))
}

// Points is a run's improvements, and then its end.
func Points(run records.Run) []records.Point { return append(slices.Clip(run.Trace), run.Point) }

// OnlyEndIsKnown is true of a solved run whose trace says nothing of its course. An outside program
// that logs nothing gives its one solution when it exits, and a plain table may have no traces.
func OnlyEndIsKnown(run records.Run) bool {
	if !run.Solved() || len(run.Trace) == 0 {
		return run.Solved()
	}
	cameAtTheEnd := !records.ClearlyLonger(run.Seconds, run.Trace[0].Seconds)
	return len(run.Trace) == 1 && run.Iterations == 0 && cameAtTheEnd
}

// CostAfter reads a run's trace at a number of iterations. It is None if the trace is lost.
func CostAfter(run records.Run, iterations int) float64 {
	return lastKnown(run, func(p records.Point) bool { return p.Iterations <= iterations }).Cost.Float()
}

// Course is all that is known of a run: its Points, and any improvements after its end.
func Course(run records.Run) []records.Point { return append(Points(run), run.Beyond...) }

// lastKnown has no cost if no point of the run's Course passes the test. Reports call it so often
// that it must not copy the trace.
func lastKnown(run records.Run, isPast func(records.Point) bool) records.Point {
	for _, points := range [][]records.Point{run.Beyond, {run.Point}, run.Trace} {
		for _, point := range slices.Backward(points) {
			if isPast(point) {
				return point
			}
		}
	}
	return records.Point{}
}

// Group is an instance's family and size, such as a100. A file is a group of its own.
func Group(in records.Instance) string {
	if !in.Generated {
		return in.Name
	}
	name, _, _ := strings.Cut(in.Name, "-")
	return name
}

// FromFiles is the one family of all instances that were not generated.
const FromFiles = "files"

// Family is the generator's family, or FromFiles.
func Family(in records.Instance) string {
	if !in.Generated {
		return FromFiles
	}
	if name := strings.TrimRight(Group(in), "0123456789"); name != "a" {
		return name
	}
	return "paper"
}
