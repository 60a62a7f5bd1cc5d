package experiments

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/host"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// Task is one run, as a worker is told of it.
type Task struct {
	// Algorithm is a registered method, unless there is a Program. The Params are those of either.
	Algorithm string
	Program   *Command
	Params    map[string]string
	// NeedsEngine is true if the run must not go on without a MIP engine.
	NeedsEngine bool

	Seed   int
	Budget solver.Budget
	Leader *host.Leader
}

// Follow gives the task the time of a run that a method has made.
func (t *Task) Follow(method solver.Algorithm, run records.Run) {
	t.Budget.Time = toDuration(run.Time())
	t.Leader = &host.Leader{Iterations: run.Iterations}
	// A user's method may count iterations of its own besides those of its search.
	if IsBuiltIn(method) {
		t.Leader.SearchCPU = toDuration(run.Seconds - run.SolverSeconds)
	}
	if user, ok := method.(solver.SearchUser); ok {
		t.Leader.BuildsOn = user.BuildsOn()
	}
	if run.BeforeProof != nil {
		t.Leader.WorkBeforeProof = toDuration(run.BeforeProof.WorkSeconds)
	}
}

// IsBuiltIn is true of this project's own methods.
func IsBuiltIn(method solver.Algorithm) bool {
	ours := reflect.TypeFor[solver.Job]().PkgPath() + "/"
	return method != nil && strings.HasPrefix(reflect.TypeOf(method).PkgPath(), ours)
}

// budget spells out the time of a run that has only a target. Its method then meets that limit in
// run.Ended as it does in run.Next, and can be held to it.
func (t Task) budget() solver.Budget {
	b := t.Budget
	hasOnlyTarget := b.Target != nil && b.Iterations == 0 && b.Time == 0
	if hasOnlyTarget && t.seeksTarget() {
		b.Time = solver.TargetCap
	}
	return b
}

// seeksTarget is false of an outside program, and of a method such as exact that has another end.
func (t Task) seeksTarget() bool {
	if t.Program != nil {
		return false
	}
	// The worker reports a method that cannot be made.
	method, _ := t.method()
	ignorer, ignoresKeys := method.(solver.KeyIgnorer)
	return !ignoresKeys || !slices.Contains(ignorer.IgnoredKeys(t.Budget), "target")
}

func (t Task) method() (solver.Algorithm, error) {
	registered, err := solver.Lookup(t.Algorithm)
	if err != nil {
		return nil, err
	}
	method, _, err := registered.New(t.Params)
	return method, err
}

// failedRow is the task's row before anything is known of its run.
func (t Task) failedRow() records.Run {
	return records.Run{
		Status:        records.Failed,
		OnWorkClock:   t.Budget.Clock == solver.WorkClock,
		Uncounted:     t.Program != nil,
		BudgetSeconds: toSeconds(t.Budget.Time),
	}
}

// These are variables so that tests need not wait for them.
var (
	// leastGrace is what any run may spend beyond twice its limit.
	leastGrace = 5 * time.Second
	// longestSleep and longestStall end a run that has no time limit. A step of the paper's takes up to
	// an hour, and nothing but its length tells such a step from an endless loop.
	longestSleep = time.Minute
	longestStall = 2 * time.Hour
)

// deadline is generous, because a run that is stopped is lost.
func (t Task) deadline(size solver.Size) child.Deadline {
	limit := t.budget().Time
	if t.Program != nil {
		limit = cmp.Or(limit, commandDeadline)
	}
	// A set-up, a first iteration and the verifier cannot be cut short. Each takes some passes over
	// all edges and paths, which is far less than a microsecond for each of those.
	setUp := 1e-6 * float64(size.Nodes) * float64(size.Nodes+size.Demands)
	if limit == 0 {
		// One iteration may be a whole search.
		return child.Deadline{LongestSleep: longestSleep, LongestStall: longestStall + toDuration(100*setUp)}
	}
	grace := leastGrace.Seconds() + setUp + limit.Seconds()
	if t.Budget.Clock == solver.WorkClock {
		grace += solver.SlowestWork * limit.Seconds()
	}
	if t.Leader != nil {
		// A follower may redo its leader's search on a slower machine, and then traces on.
		grace += 10*limit.Seconds() + setUp/10*float64(t.Leader.FurtherIterations)
	}
	const aCentury = 3e9
	return child.Deadline{Due: limit, Grace: toDuration(min(grace, aCentury))}
}
