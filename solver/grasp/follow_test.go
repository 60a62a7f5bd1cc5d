package grasp

import (
	"context"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/host"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
)

// slowLeader is the search, and then does something else to it. An hour passes within its search,
// which shows whether a follower was charged this search or did its own.
type slowLeader struct {
	context.Context
	before func(*solver.Run)
	run    *solver.Run
}

// Err is asked between the iterations.
func (l *slowLeader) Err() error {
	if l.run != nil {
		l.run.Charge(time.Hour)
		l.run = nil
	}
	return nil
}

func (l *slowLeader) Solve(run *solver.Run) (solver.Answer, error) {
	if l.before != nil {
		l.before(run)
	}
	l.run = run
	search := SearchShared(run, DefaultOptions())
	for range 100 {
		search.Step()
	}
	return search.Answer(), nil
}

// follow runs the baseline after a leader of 40 iterations.
func follow(t *testing.T, memo *sync.Map, budget solver.Budget, l host.Leader) solver.Result {
	t.Helper()
	return followAfter(t, nil, memo, budget, l)
}

func followAfter(
	t *testing.T, before func(*solver.Run), memo *sync.Map, budget solver.Budget, l host.Leader,
) solver.Result {
	t.Helper()
	leader := &slowLeader{Context: t.Context(), before: before}
	l.BuildsOn, l.Iterations = DefaultOptions().Key(), 40
	job := solver.Job{Instance: testkit.Named(t, "a60-1"), Seed: 3, Host: host.Terms{Memo: memo}}
	job.Budget = solver.Budget{Iterations: l.Iterations, Clock: budget.Clock}
	if _, err := solver.Solve(leader, leader, job); err != nil {
		t.Fatal(err)
	}
	job.Budget, job.Host.Leader = budget, &l
	result, err := solver.Solve(t.Context(), testkit.Algorithm(t, "mdm-grasp-rc"), job)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func alone(t *testing.T, iterations int) solver.Result {
	in := testkit.Named(t, "a60-1")
	return testkit.Solve(t, "mdm-grasp-rc", in, 3, solver.Budget{Iterations: iterations})
}

func samePoint(a, b solver.Point) bool {
	return a.Cost == b.Cost && a.Iterations == b.Iterations && a.Work == b.Work
}

func TestAFollowerAnswersWithWhatItHadWithinItsBudget(t *testing.T) {
	for _, improvement := range alone(t, 150).Trace {
		if improvement.Iterations <= 40 {
			continue
		}
		// One budget ends just before an improvement, and one with it.
		for short, iterations := range []int{improvement.Iterations, improvement.Iterations - 1} {
			limit := improvement.Work - time.Duration(short)*time.Microsecond
			budget := solver.Budget{Time: limit, Clock: solver.WorkClock}
			want := alone(t, iterations)
			for _, memo := range []*sync.Map{nil, {}} {
				got := follow(t, memo, budget, host.Leader{SearchCPU: time.Second / 2})
				sameAnswer := slices.Equal(got.Solution, want.Solution) &&
					*got.RemovedEdges == *want.RemovedEdges
				if !samePoint(got.Point, want.Point) || !sameAnswer {
					t.Errorf("within %s: got %+v, want %+v", limit, got.Point, want.Point)
				}
			}
		}
	}
}

func TestAFollowersRowHasEveryImprovementThatItsTraceDatesWithinItsTime(t *testing.T) {
	// Each reading of this clock takes a microsecond, so every limit falls between two of them.
	for limit := time.Microsecond; limit < 60*time.Microsecond; limit += time.Microsecond {
		var now time.Duration
		job := solver.Job{Instance: testkit.Named(t, "a30-1"), Seed: 3, Host: host.Terms{Leader: &host.Leader{}}}
		job.Budget.Time = limit
		job.Host.ProcessTime = func() time.Duration { now += time.Microsecond; return now }
		got, err := solver.Solve(t.Context(), testkit.Algorithm(t, "grasp"), job)
		for _, point := range got.Trace {
			if err != nil || point.CPU <= limit && point.Cost < got.Cost {
				t.Errorf("within %s the trace has %+v, and the row the cost %d (%v)", limit, point, got.Cost, err)
			}
		}
	}
}

func TestAFollowerIsChargedTheSharedSearchAndTracesOnToTheLeadersWork(t *testing.T) {
	whole := alone(t, 400)
	leader := host.Leader{SearchCPU: 2 * time.Hour, WorkBeforeProof: whole.Work}
	got := follow(t, &sync.Map{}, solver.Budget{Time: time.Hour}, leader)
	if want := alone(t, 40); !samePoint(got.Point, want.Point) || got.CPU < time.Hour {
		t.Errorf("got %+v, want the leader's search: %+v", got.Point, want.Point)
	}
	if !slices.EqualFunc(got.Trace, whole.Trace, samePoint) || whole.Cost == got.Cost {
		t.Errorf("got the trace %v, want %v", got.Trace, whole.Trace)
	}
}

func TestAResumedFollowerIsChargedNoMoreThanItsLeaderWas(t *testing.T) {
	const searchCPU = time.Microsecond
	got := follow(t, nil, solver.Budget{Time: 2 * searchCPU}, host.Leader{SearchCPU: searchCPU})
	last := got.Trace[len(got.Trace)-1]
	if got.Iterations != 40 || last.CPU > got.CPU {
		t.Errorf("got %+v, whose last improvement is %+v", got.Point, last)
	}
}

func TestAFollowerTracesItsFurtherIterationsAndKeepsItsRow(t *testing.T) {
	whole := alone(t, 400)
	leader := host.Leader{SearchCPU: 2 * time.Hour, FurtherIterations: 360}
	got := follow(t, &sync.Map{}, solver.Budget{Time: time.Hour}, leader)
	if want := alone(t, 40); !samePoint(got.Point, want.Point) {
		t.Errorf("the row is %+v, want %+v", got.Point, want.Point)
	}
	if !slices.EqualFunc(got.Trace, whole.Trace, samePoint) || !samePoint(*got.TraceEnd, whole.Point) {
		t.Errorf("the trace is %v up to %+v, want %v up to %+v", got.Trace, got.TraceEnd, whole.Trace, whole.Point)
	}
}

func TestAFollowerDoesItsOwnSearchIfNobodyVouchesForTheLeaders(t *testing.T) {
	for _, c := range []struct {
		memo          *sync.Map
		wantsTakeover bool
	}{{nil, false}, {&sync.Map{}, true}} {
		got := follow(t, c.memo, solver.Budget{Time: time.Microsecond}, host.Leader{})
		if tookOver := got.Iterations == 40 && got.CPU > time.Hour; tookOver != c.wantsTakeover || got.CPU == 0 {
			t.Errorf("with the memo %v, got %+v, want a takeover: %v", c.memo != nil, got.Point, c.wantsTakeover)
		}
	}
}

func TestAFollowerTakesOverNothingThatCameBeforeTheSearch(t *testing.T) {
	for name, c := range map[string]struct {
		before     func(*solver.Run)
		iterations int
	}{
		"time":       {func(run *solver.Run) { run.Charge(9 * time.Hour) }, 40},
		"work":       {func(run *solver.Run) { run.AddWork(time.Hour) }, 1},
		"iterations": {func(run *solver.Run) { run.Next() }, 1},
		"a cost":     {func(run *solver.Run) { run.Report(1e9) }, 1},
	} {
		got := followAfter(t, c.before, &sync.Map{}, solver.Budget{Time: time.Microsecond}, host.Leader{})
		if want := alone(t, c.iterations); !samePoint(got.Point, want.Point) || got.CPU > 2*time.Hour {
			t.Errorf("after a leader's %s, got %+v, want %+v", name, got.Point, want.Point)
		}
	}
}
