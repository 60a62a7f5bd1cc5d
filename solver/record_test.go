package solver_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
)

func recorded(t *testing.T, record func(*solver.Run)) (solver.Result, error) {
	method := function(func(run *solver.Run) (solver.Answer, error) {
		record(run)
		return directEdges{}.Solve(run)
	})
	return solver.Solve(t.Context(), method, solver.Job{Instance: testkit.Named(t, "a30-1"), Seed: 1})
}

func TestARunKeepsASummaryForEachName(t *testing.T) {
	got, err := recorded(t, func(run *solver.Run) {
		for _, value := range []float64{3, -4, 10, 1} {
			run.Record("size", value)
		}
		run.Record("huge\n", math.MaxFloat64)
		run.Record(" huge", math.MaxFloat64)
	})
	const huge = math.MaxFloat64
	want := []solver.Measurement{
		{Name: "huge", Count: 2, Mean: huge, Min: huge, Max: huge, Last: huge},
		{Name: "size", Count: 4, Mean: 2.5, Min: -4, Max: 10, Last: 1},
	}
	if err != nil || !slices.Equal(got.Measurements, want) || got.Work != 0 {
		t.Errorf("got %+v after the work %s, and %v; want %+v", got.Measurements, got.Work, err, want)
	}
}

func TestRecordingTakesNoMemory(t *testing.T) {
	_, _ = recorded(t, func(run *solver.Run) {
		if allocations := testing.AllocsPerRun(100, func() { run.Record("size", 1) }); allocations > 0 {
			t.Errorf("each call allocates %g times", allocations)
		}
	})
}

func TestAFlawedMeasurementEndsTheRunAsFailed(t *testing.T) {
	names := func(count int) func(*solver.Run) {
		return func(run *solver.Run) {
			for i := range count {
				run.Record(fmt.Sprint("n", i), 1)
			}
		}
	}
	for want, record := range map[string]func(*solver.Run){
		`"gap": NaN is not a finite number`:    func(run *solver.Run) { run.Record("gap", math.NaN()) },
		`"gap": -Inf is not a finite number`:   func(run *solver.Run) { run.Record("gap", math.Inf(-1)) },
		"a name has 1 to 200":                  func(run *solver.Run) { run.Record(" ", 1) },
		`"n100": a run may record at most 100`: names(101),
		"<nil>":                                names(100),
	} {
		_, err := recorded(t, func(run *solver.Run) {
			if record(run); run.Ended() != (want != "<nil>") {
				t.Errorf("%s: has the run ended? %v", want, run.Ended())
			}
		})
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
