package report

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
)

// Costs lists the runs' final costs.
func Costs(runs []records.Run) []float64 {
	return Collect(runs, func(run records.Run) float64 { return run.Cost.Float() })
}

// Seconds lists the runs' CPU times.
func Seconds(runs []records.Run) []float64 {
	return Collect(runs, func(run records.Run) float64 { return run.Seconds })
}

// Count is the number of runs with a status.
func Count(runs []records.Run, status string) int {
	return len(Filter(runs, func(run records.Run) bool { return run.Status == status }))
}

// Points is a run's improvements, and then its end.
func Points(run records.Run) []records.Point { return append(slices.Clip(run.Trace), run.Point) }

// OnlyEndIsKnown is true of a solved run whose trace says nothing of its course. An outside program
// gives its one solution when it exits, and a plain table has no traces.
func OnlyEndIsKnown(run records.Run) bool {
	if !run.Solved() || len(run.Trace) == 0 {
		return run.Solved()
	}
	cameAtTheEnd := !records.ClearlyLonger(run.Seconds, run.Trace[0].Seconds)
	return len(run.Trace) == 1 && run.Iterations == 0 && cameAtTheEnd
}

// CostAfter reads a run's trace at a number of iterations. It is None if the trace is lost.
func CostAfter(run records.Run, iterations int) float64 {
	if iterations >= run.Iterations {
		return run.Cost.Float()
	}
	best := None
	for _, point := range run.Trace {
		if point.Iterations <= iterations {
			best = point.Cost.Float()
		}
	}
	return best
}

// CostAt reads a run's trace at a measured time. It is None before the first solution.
func CostAt(run records.Run, seconds float64) float64 {
	best := None
	for _, point := range Points(run) {
		if point.Seconds <= seconds {
			best = point.Cost.Float()
		}
	}
	return best
}

// Group is an instance's family and size, such as a100. A file is a group of its own.
func Group(in records.Instance) string {
	if !in.Generated {
		return in.Name
	}
	name, _, _ := strings.Cut(in.Name, "-")
	return name
}

// Family is the generator's family. All files count as one.
func Family(in records.Instance) string {
	if !in.Generated {
		return "files"
	}
	if name := strings.TrimRight(Group(in), "0123456789"); name != "a" {
		return name
	}
	return "paper"
}
