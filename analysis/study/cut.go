package study

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/twopath/twopath/internal/records"
)

// Cut is the time at which a study reads its runs, as if all had been stopped then.
type Cut struct {
	Time time.Duration
	// Notes say where that differs from runs with this budget.
	Notes []string
}

// At is a comparison of the runs as they stood at a time on their own clock. It leaves out those of
// which that is not known. A variant that runs once is a yardstick, and stays as it is.
func (s *Study) At(at time.Duration) *Study {
	results := *s.Results
	results.Runs = s.RunsOf(Filter(s.Variants, records.Variant.Once)...)
	cut := &Cut{Time: at, Notes: s.planningNotes(at)}
	for _, v := range s.Contenders() {
		runs := s.RunsOf(v)
		for _, run := range runs {
			if isKnownAt(run, at.Seconds()) {
				results.Runs = append(results.Runs, runAt(run, at.Seconds()))
			}
		}
		cut.Notes = append(cut.Notes, cutWarnings(v, runs, at)...)
	}
	// The paper's tables and the best-known costs are about whole runs.
	if results.Report != nil {
		results.Report = append([]string{"comparison"}, Filter([]string{"costs"}, s.Asks)...)
	}
	earlier := New(&results, Selection{})
	earlier.Whole = s.Whole
	earlier.Stored = s.Stored
	earlier.Sources = s.Sources
	earlier.MissingRuns = s.MissingRuns
	earlier.Cut = cut
	return earlier
}

// isKnownAt is false of a run that went on after a time, and left no trace.
func isKnownAt(run records.Run, seconds float64) bool {
	return run.Time() <= seconds || !OnlyEndIsKnown(run)
}

// runAt is a run that is stopped at a time, unless it has ended by then.
func runAt(run records.Run, seconds float64) records.Run {
	run.BudgetSeconds = min(run.BudgetSeconds, seconds)
	run.Beyond = nil
	run.TraceEnd = nil
	if !run.Solved() || run.Time() <= seconds {
		return run
	}
	points := append([]records.Point{{}}, Points(run)...)
	isLater := func(p records.Point) bool { return run.TimeAt(p) > seconds }
	later := slices.IndexFunc(points, isLater)
	before, after := points[later-1], points[later]
	share := (seconds - run.TimeAt(before)) / (run.TimeAt(after) - run.TimeAt(before))

	stopped := records.Run{
		Key:           run.Key,
		Point:         between(before, after, share),
		Trace:         points[1:later],
		Status:        records.Complete,
		BudgetSeconds: seconds,
		OnWorkClock:   run.OnWorkClock,
		Uncounted:     run.Uncounted,
		Engine:        run.Engine,
		Machine:       run.Machine,
		Revision:      run.Revision,
	}
	if !stopped.Solved() {
		stopped.Status = records.NoSolution
	}
	return stopped
}

// between has the cost of the earlier point. A trace has only the improvements, so the readings of
// the other clock and the iterations are taken to grow evenly.
func between(before, after records.Point, share float64) records.Point {
	mix := func(from, to float64) float64 { return from + share*(to-from) }
	return records.Point{
		Cost:              before.Cost,
		Iterations:        int(math.Round(mix(float64(before.Iterations), float64(after.Iterations)))),
		Seconds:           mix(before.Seconds, after.Seconds),
		SolverSeconds:     mix(before.SolverSeconds, after.SolverSeconds),
		ProofSeconds:      mix(before.ProofSeconds, after.ProofSeconds),
		WorkSeconds:       mix(before.WorkSeconds, after.WorkSeconds),
		SolverWorkSeconds: mix(before.SolverWorkSeconds, after.SolverWorkSeconds),
	}
}

func (s *Study) planningNotes(at time.Duration) []string {
	note := fmt.Sprintf("Each run counts with the cost that it had at %s, which is read off its "+
		"trace. ", at)
	planners := Filter(s.Contenders(), func(v records.Variant) bool { return !v.FollowsOnePath() })
	if planners == nil {
		return []string{note + "These methods do not plan by their budget, so shorter runs would " +
			"give the same, but for their last iteration."}
	}
	return []string{note + fmt.Sprintf("For %s, that can differ from a shorter run: a method may "+
		"plan by its budget, as MPO does when it keeps time for its step. To be sure, run it with a "+
		"time of %s.", strings.Join(Names(planners), ", "), at)}
}

func cutWarnings(v records.Variant, runs []records.Run, at time.Duration) (warnings []string) {
	seconds := at.Seconds()
	warn := func(format string, isMeant func(records.Run) bool) {
		if meant := Filter(runs, isMeant); meant != nil {
			which := fmt.Sprintf("%d of the %s of %s", len(meant), Plural(len(runs), "run"), v.Name)
			warnings = append(warnings, "Warning: "+fmt.Sprintf(format, which, at))
		}
	}
	warn("%s had ended before %s, and count with their final cost. Longer runs might have gained.",
		func(run records.Run) bool {
			hadLess := run.BudgetSeconds < seconds
			return run.Solved() && hadLess && records.ClearlyLonger(seconds, run.Time())
		})
	warn("%s had no solution yet at %s, and count as worse than any cost.",
		func(run records.Run) bool {
			return run.Solved() && isKnownAt(run, seconds) && !runAt(run, seconds).Solved()
		})
	warn("%s are left out, because no trace says what they cost at %s.",
		func(run records.Run) bool { return !isKnownAt(run, seconds) })
	return warnings
}

// CutNotes are empty for a study of whole runs.
func (s *Study) CutNotes() []string {
	if s.Cut == nil {
		return nil
	}
	return s.Cut.Notes
}

// When is such as " at 200ms" for a study that has a Cut, and otherwise empty.
func (s *Study) When() string {
	if s.Cut == nil {
		return ""
	}
	return " at " + s.Cut.Time.String()
}
