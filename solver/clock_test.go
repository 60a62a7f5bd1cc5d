package solver_test

import (
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	_ "github.com/twopath/twopath/solver/mpo"
	"github.com/twopath/twopath/solver/problem"
)

func solveOnWorkClock(t *testing.T, limit time.Duration, f function) solver.Result {
	t.Helper()
	budget := solver.Budget{Time: limit, Clock: solver.WorkClock}
	job := solver.Job{Instance: testkit.Named(t, "a30-1"), Seed: 1, Budget: budget}
	result, err := solver.Solve(t.Context(), f, job)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestTheWorkClockReadsWorkAndNotCPUTime(t *testing.T) {
	result := solveOnWorkClock(t, 5*time.Minute, func(run *solver.Run) (solver.Answer, error) {
		for run.Next() {
			run.AddWork(time.Minute)
			run.Charge(3 * time.Minute)
		}
		return directEdges{}.Solve(run)
	})
	if result.Iterations != 5 || result.Work != 5*time.Minute || result.CPU < 15*time.Minute {
		t.Errorf("got %+v, want 5 iterations with both readings", result.Point)
	}
}

func TestAMethodThatCountsNothingStillEnds(t *testing.T) {
	result := solveOnWorkClock(t, time.Minute, func(run *solver.Run) (solver.Answer, error) {
		for run.Next() {
			run.Charge(20 * time.Second)
		}
		return directEdges{}.Solve(run)
	})
	if result.Iterations != 3 || !strings.Contains(result.Message, "AddWork") {
		t.Errorf("got %d iterations and the message %q", result.Iterations, result.Message)
	}
}

func searchOn(in *problem.Instance) solver.Answer {
	search := grasp.NewSearch(in, 1, grasp.DefaultOptions())
	for range 30 {
		search.Step()
	}
	return search.Answer()
}

func TestARunThatOwnsTheProcessHasItsTimeAndAllItsWork(t *testing.T) {
	want := testkit.Solve(t, "mdm-grasp-rc", testkit.Named(t, "a30-1"), 1, solver.Budget{Iterations: 30}).Work
	processTime := time.Hour
	job := solver.Job{Instance: testkit.Named(t, "a30-1"), Seed: 1}
	job.Host.ProcessTime = func() time.Duration { return processTime }
	got, err := solver.Solve(t.Context(), function(func(run *solver.Run) (solver.Answer, error) {
		run.AsProof(func() time.Duration {
			processTime += time.Minute
			return time.Minute
		})
		run.Charge(time.Minute)
		anew, err := problem.Generate("a30-1")
		return searchOn(anew), err
	}), job)
	if err != nil || got.CPU != time.Minute || got.ProofCPU != time.Minute || got.Work != want {
		t.Errorf("got %+v and %v, want a minute of proof and the work %s", got.Point, err, want)
	}
}

func TestOurPartsCountHoweverAMethodCallsThem(t *testing.T) {
	in := testkit.Named(t, "a30-1")
	want := testkit.Solve(t, "mdm-grasp-rc", in, 1, solver.Budget{Iterations: 30}).Work
	for way, method := range map[string]function{
		"by steps": func(run *solver.Run) (solver.Answer, error) {
			return searchOn(run.Instance), nil
		},
		"on a copy of the instance": func(run *solver.Run) (solver.Answer, error) {
			return searchOn(new(*run.Instance)), nil
		},
		"in a run of its own": func(run *solver.Run) (solver.Answer, error) {
			job := solver.Job{Instance: run.Instance, Seed: 1, Budget: solver.Budget{Iterations: 30}}
			inner, err := solver.Solve(run.Context(), testkit.Algorithm(t, "mdm-grasp-rc"), job)
			return inner.Answer, err
		},
	} {
		if got := solveOnWorkClock(t, 0, method).Work; got != want || want == 0 {
			t.Errorf("%s: counted %s, want %s", way, got, want)
		}
	}
}

func TestTheWorkClockRefusesEngines(t *testing.T) {
	for method, reason := range map[string]string{
		"exact":            "exact needs a MIP engine",
		"mpo engine=cbc":   "the work of the engine cbc",
		"mpo engine=highs": "the work of the engine highs",
	} {
		budget := solver.Budget{Clock: solver.WorkClock}
		job := solver.Job{Instance: testkit.Named(t, "a30-1"), Seed: 1, Budget: budget}
		_, err := solver.Solve(t.Context(), testkit.Algorithm(t, method), job)
		if err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%s: got %v, want %q", method, err, reason)
		}
	}
}
