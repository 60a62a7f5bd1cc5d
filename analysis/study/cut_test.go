package study_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
	_ "github.com/twopath/twopath/solver/mpo"
)

// improving has a run of 4 s of work and 8 s of CPU time, with the cost 30 after 1 s and 20 after 3 s.
func improving(v records.Variant, change func(*records.Run)) *study.Study {
	at := func(cost int, work float64) records.Point {
		return records.Point{Cost: studies.Cost(cost), WorkSeconds: work, Seconds: 2 * work, Iterations: int(10 * work)}
	}
	s := studies.Invent([]records.Variant{v}, 1, 1, func(run *records.Run, _, _ int) {
		run.OnWorkClock, run.BudgetSeconds = true, 4
		run.Trace, run.Point = []records.Point{at(30, 1), at(20, 3)}, at(20, 4)
		change(run)
	})
	s.Items = []string{"table3"}
	return s
}

func TestARunIsReadAsItStoodAtATime(t *testing.T) {
	plain := records.Variant{Name: "x", Algorithm: "grasp-rc"}
	asItIs := func(*records.Run) {}
	for _, c := range []struct {
		what    string
		variant records.Variant
		change  func(*records.Run)
		seconds float64
		// want has the cost, the work, the CPU time, the iterations, the budget and the status.
		want, note string
	}{
		{"between two improvements", plain, asItIs, 2, "30 2 4 20 2 complete", "do not plan by their budget"},
		{"at an improvement", plain, asItIs, 3, "20 3 6 30 3 complete", "that it had at 3s"},
		{"before the first", plain, asItIs, 0.5, " 0.5 1 5 0.5 no_solution", "1 of the 1 run of x had no solution yet"},
		{"after its end", plain, asItIs, 9, "20 4 8 40 4 complete", "had ended before 9s"},
		{"without a trace", plain, func(run *records.Run) { run.Trace = nil }, 2, "", "are left out"},
		{"beyond its row", plain, func(run *records.Run) { run.Beyond = []records.Point{{Cost: "1", WorkSeconds: 5}} },
			9, "20 4 8 40 4 complete", "had ended"},
		{"of MPO", records.Variant{Name: "x", Algorithm: "mpo"}, asItIs, 2, "30 2 4 20 2 complete", "For x, that can differ"},
		{"of a method that mines half way", records.Variant{Name: "x", Algorithm: "dm-grasp-rc"}, asItIs,
			2, "30 2 4 20 2 complete", "For x, that can differ"},
		{"of a yardstick", records.Variant{Name: "x", Settings: map[string]string{"once": "true"}}, asItIs,
			0.5, "20 4 8 40 4 complete", ""},
	} {
		whole := improving(c.variant, c.change)
		s := whole.At(time.Duration(c.seconds * float64(time.Second)))
		got := ""
		for _, run := range s.Runs {
			got = fmt.Sprintf("%s %g %g %d %g %s",
				run.Cost, run.WorkSeconds, run.Seconds, run.Iterations, run.BudgetSeconds, run.Status)
		}
		if notes := strings.Join(s.CutNotes(), " "); got != c.want || !strings.Contains(notes, c.note) {
			t.Errorf("a run %s: got %q with %q, want %q with %q", c.what, got, notes, c.want, c.note)
		}
		if whole.Runs[0].WorkSeconds != 4 || !s.Asks("comparison") || s.Asks("table3") {
			t.Errorf("a run %s: the whole study has changed, or the report is %v", c.what, s.Items)
		}
	}
}

func TestAFollowerWithoutASolutionYetIsNotExcusedByItsLeader(t *testing.T) {
	variants := []records.Variant{{Name: "a"}, {Name: "b", Settings: map[string]string{"same_time_as": "a"}}}
	s := studies.Invent(variants, 1, 1, func(run *records.Run, _, _ int) {
		run.Trace = []records.Point{{Cost: "9", Seconds: 1, Iterations: 1}}
		run.Point = records.Point{Cost: "9", Seconds: 2, Iterations: 2}
	}).At(time.Millisecond)
	if failures, _ := s.Failures(s.Variants[1]); failures != 1 {
		t.Errorf("got %d runs without a solution, want 1", failures)
	}
}

func TestNoInstanceKeepsOnlyTheRunsThatEndedEarly(t *testing.T) {
	s := studies.Invent([]records.Variant{{Name: "a"}}, 2, 3, func(run *records.Run, i, _ int) {
		run.Point = records.Point{Cost: "9", Seconds: 0.5}
		if i == 0 && run.Seed > 1 {
			run.Seconds = 60
		}
	}).At(time.Second)
	a := s.Variants[0]
	got := fmt.Sprint(s.Side(s.Instances[0], a).Attempts, s.IsOpen(s.Instances[0], a),
		s.Side(s.Instances[1], a).Attempts, s.IsOpen(s.Instances[1], a))
	if got != "0 true 3 false" || !strings.Contains(s.Warnings()[1], "3 of the 6 runs of a are left out") {
		t.Errorf("got %s, with %q", got, s.Warnings())
	}
}
