package study

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// At returns a comparison of the runs as they stood at a time on their own clock. A variant that
// runs once is a yardstick, and stays as it is.
//
// If the cost of one run at that time is not known, its variant loses all its runs on the instance,
// which is then open. Those that happened to end early are no fair sample.
func (s *Study) At(at time.Duration) *Study {
	earlier := *s
	earlier.Cut, earlier.Runs = at, nil
	// The paper's tables and the best-known costs are about whole runs.
	if s.Items != nil {
		earlier.Items = append([]string{"comparison"}, lists.Filter([]string{"costs"}, s.Asks)...)
	}
	isUnknown := func(run *records.Run) bool {
		endedInTime := run.Time() <= at.Seconds()
		return !endedInTime && OnlyEndIsKnown(run)
	}
	dropped := map[cell]bool{}
	for _, v := range s.Variants {
		runs := s.RunsOf(v)
		if v.Once() {
			earlier.Runs = append(earlier.Runs, runs...)
			continue
		}
		for _, run := range lists.Filter(runs, isUnknown) {
			dropped[cellOf(run.Key)] = true
		}
		kept := lists.Filter(runs, func(run *records.Run) bool { return !dropped[cellOf(run.Key)] })
		for _, run := range kept {
			earlier.Runs = append(earlier.Runs, runAt(run, at.Seconds()))
		}
		earlier.cutWarnings = append(earlier.cutWarnings, cutWarnings(v, len(runs), kept, at)...)
	}
	earlier.index()
	earlier.Seeds = s.Seeds
	maps.Copy(earlier.open, dropped)
	return &earlier
}

// runAt returns a run as if it had been stopped at a time, unless it has ended by then.
func runAt(whole *records.Run, seconds float64) *records.Run {
	run := new(*whole)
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

	stopped := &records.Run{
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

// cutWarnings takes those of a variant's runs that were kept, as they are stored.
func cutWarnings(v Variant, runs int, kept []*records.Run, at time.Duration) (warnings []string) {
	warn := func(count int, format string) {
		if count > 0 {
			which := fmt.Sprintf("%d of the %s of %s", count, Plural(runs, "run"), v)
			warnings = append(warnings, "Warning: "+fmt.Sprintf(format, which, at))
		}
	}
	seconds := at.Seconds()
	hadEnded := func(run *records.Run) bool {
		hadLess := run.BudgetSeconds < seconds
		return run.Solved() && hadLess && records.ClearlyLonger(seconds, run.Time())
	}
	hadNoSolution := func(run *records.Run) bool { return run.Solved() && !runAt(run, seconds).Solved() }
	warn(lists.Count(kept, hadEnded),
		"%s had ended before %s, and count with their final cost. Longer runs might have gained.")
	warn(lists.Count(kept, hadNoSolution),
		"%s had no solution yet at %s, and count as worse than any cost.")
	warn(runs-len(kept),
		"%s are left out, because on their instance not every run has a trace to read at %s.")
	return warnings
}

func (s *Study) planningRemarks() []string {
	if s.Cut == 0 {
		return nil
	}
	remark := fmt.Sprintf("Each run counts with the cost that it had at %s, which is read off its "+
		"trace. ", s.Cut)
	planners := lists.Filter(s.Contenders(), func(v Variant) bool { return !v.FollowsOnePath() })
	if planners == nil {
		return []string{remark + "These methods do not plan by their budget, so shorter runs would " +
			"give the same, but for their last iteration."}
	}
	return []string{remark + fmt.Sprintf("For %s, that can differ from a shorter run: a method may "+
		"plan by its budget, as MPO does when it keeps time for its step. To be sure, run it with a "+
		"time of %s.", Names(planners), s.Cut)}
}

// CutNotes say how a study with a Cut differs from runs with that budget.
func (s *Study) CutNotes() []string { return slices.Concat(s.planningRemarks(), s.cutWarnings) }

// When returns words such as " at 200ms" for a study that has a Cut, and otherwise nothing.
func (s *Study) When() string {
	if s.Cut == 0 {
		return ""
	}
	return " at " + s.Cut.String()
}
