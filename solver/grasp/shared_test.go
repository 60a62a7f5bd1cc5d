package grasp

import (
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/host"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
)

// sharingJob is that of alone, with a memo.
func sharingJob(t *testing.T, iterations int) solver.Job {
	return solver.Job{
		Instance: testkit.Named(t, "a60-1"),
		Seed:     3,
		Budget:   solver.Budget{Iterations: iterations},
		Host:     host.Terms{Memo: new(sync.Map)},
	}
}

var onlySearch = testkit.Method(func(run *solver.Run) (solver.Answer, error) {
	return SearchShared(run, DefaultOptions()).Answer(), nil
})

func TestASharedSearchIsDoneOnceAndChargedToAll(t *testing.T) {
	job := sharingJob(t, 40)
	first := &slowLeader{Context: t.Context()}
	if _, err := solver.Solve(first, first, job); err != nil {
		t.Fatal(err)
	}
	got, err := solver.Solve(t.Context(), onlySearch, job)
	want := alone(t, 40)
	isSame := samePoint(got.Point, want.Point) && slices.EqualFunc(got.Trace, want.Trace, samePoint)
	if err != nil || !isSame || got.CPU < time.Hour {
		t.Errorf("got %+v (%v), want an hour for %+v", got.Point, err, want.Point)
	}
}

func TestARunCannotChangeWhatItSharesWithOthers(t *testing.T) {
	job := sharingJob(t, 1)
	demands := slices.Clone(job.Instance.Demands())
	want := alone(t, 1).Cost
	vandal := testkit.Method(func(run *solver.Run) (solver.Answer, error) {
		search := SearchShared(run, DefaultOptions())
		if search.Cost() != want {
			t.Errorf("got the cost %d from an earlier run", search.Cost())
		}
		for range 50 {
			search.Step()
		}
		defer slices.Reverse(run.Instance.Demands())
		return search.Answer(), nil
	})
	for range 3 {
		if _, err := solver.Solve(t.Context(), vandal, job); err != nil {
			t.Fatal(err)
		}
	}
	if !slices.Equal(job.Instance.Demands(), demands) {
		t.Error("a run changed the instance of the others")
	}
}

func TestARunWithinARunDoesASearchOfItsOwn(t *testing.T) {
	other := testkit.Named(t, "a60-2")
	want := testkit.Solve(t, "mdm-grasp-rc", other, 3, solver.Budget{Iterations: 5})
	outer := testkit.Method(func(run *solver.Run) (solver.Answer, error) {
		answer, _ := onlySearch(run)
		job := run.Job
		job.Instance = other
		if got, err := solver.Solve(run.Context(), onlySearch, job); err != nil || got.Cost != want.Cost {
			t.Errorf("got the cost %d (%v), want %d", got.Cost, err, want.Cost)
		}
		return answer, nil
	})
	if _, err := solver.Solve(t.Context(), outer, sharingJob(t, 5)); err != nil {
		t.Fatal(err)
	}
}
