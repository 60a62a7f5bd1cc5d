package compare

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// overtaking has a variant that is 10% behind until 60% of its time, and then 5% ahead.
func overtaking(seconds func(seed int) float64) *study.Study {
	return studies.Invent(named("base new"), 2, 2, func(run *records.Run, _, v int) {
		time := seconds(run.Seed)
		run.Trace = []records.Point{{Cost: studies.Cost(100 + 10*v), Seconds: 0.1 * time, Iterations: 1}}
		if v == 1 {
			run.Trace = append(run.Trace, records.Point{Cost: "95", Seconds: 0.6 * time, Iterations: 6})
		}
		run.Point = records.Point{Cost: run.Trace[v].Cost, Seconds: time, Iterations: 10}
	})
}

func TestTheGapIsReadOffTheTracesAtAShareOfEachSeedsTime(t *testing.T) {
	for axis, seconds := range map[string]func(int) float64{
		"CPU seconds": func(int) float64 { return 2 },
		"Share of the CPU time that both sides had, %": func(seed int) float64 { return float64(seed * seed) },
	} {
		s := overtaking(seconds)
		all := All(s)
		course, _ := all[0].gapCourse()
		if got := fmt.Sprint(course.gapsAt(0.05), course.gapsAt(0.5), course.gapsAt(0.7)); got != "[NaN NaN] [10 10] [-5 -5]" {
			t.Errorf("got the gaps %s", got)
		}
		mean, _, _ := course.curves(2)
		if first, last := mean[0], mean[len(mean)-1]; math.Abs(first.X-0.2) > 0.02 || last.X != 2 || last.Y != -5 {
			t.Errorf("the curve goes from %v to %v, want from the first solution to the final gap", first, last)
		}
		if got := gapByTimeFigure(s, all).Panels[0][0].X.Label.Text; got != axis {
			t.Errorf("the axis is %q, want %q", got, axis)
		}
	}
	untraced := studies.Invent(named("base new"), 2, 2, func(run *records.Run, _, _ int) {
		run.Point = records.Point{Cost: "9", Seconds: 1}
	})
	if names := figureNames(Variants(untraced, nil)); slices.Contains(names, "gap-by-time") {
		t.Error("runs without traces have a figure of their gap against time")
	}
}

func TestEachFamilyIsInTheConvergenceFigure(t *testing.T) {
	s := generated("a100-1 a100-2 a200-1 a300-1 a400-1 light100-1 light300-1 wide100-1 wide300-1 sparse300-1", 1,
		func(int, int) int { return 0 })
	families := lists.SortedSet(lists.Collect(showcase(s, s.Variants), study.Family))
	if got := fmt.Sprint(families); got != "[light paper sparse wide]" {
		t.Error(got)
	}
}
