package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync/atomic"
	"time"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// Budget says when a run stops: at the first of its limits. A zero field is no limit.
type Budget struct {
	Iterations int
	// Time is read on the Clock.
	Time time.Duration
	// Target is a cost in the input's units.
	Target *float64
	// Clock is also that of every other limit and decision within the run.
	Clock Clock
}

// String shows the target by its value, so that it can be part of a key.
func (b Budget) String() string {
	target := "none"
	if b.Target != nil {
		target = fmt.Sprint(*b.Target)
	}
	return fmt.Sprintf("{iterations %d, time %s on the %s clock, target %s}",
		b.Iterations, b.Time, b.Clock, target)
}

// TargetCap ends a run that has a target, which it may never reach, and no other limit.
const TargetCap = time.Minute

// Run is an algorithm's view of its job. Its methods, but for AddWork and Record, must be called
// on the goroutine of Solve.
//
// Experiments and the command line also charge a run for the other goroutines and the processes
// that it starts. A direct call of [Solve] cannot tell those from the caller's; see [Run.Charge].
type Run struct {
	Job
	//lint:ignore U1000 Package private reaches it through the method that it promotes.
	privateControls
	ctx        context.Context
	iterations int
	trace      []Point
	tolerated  error
	recorder   recorder
	// flaw is the first misuse of Record, or nil.
	flaw atomic.Pointer[error]
	// proved is true once the prover has shown the best reported cost to be optimal.
	proved bool

	// stopwatch reads the CPU time since the run began, of the process or else of its goroutine.
	stopwatch   func() time.Duration
	ownsProcess bool
	// adjustment has the charges, and what the run took over or did not have to pay for.
	adjustment                      time.Duration
	meter                           *work.Meter
	solverCPU, proofCPU, solverWork time.Duration
	// countsNoWork is true once the work clock has had to give way to the CPU clock.
	countsNoWork bool
}

// Context is cancelled when the user interrupts. The algorithm should then return its best
// solution.
func (r *Run) Context() context.Context { return r.ctx }

// DefaultBudget supplies the limits for a job that has neither iterations nor time.
func (r *Run) DefaultBudget(b Budget) {
	switch {
	case r.Budget.Iterations > 0 || r.Budget.Time > 0:
	case r.Budget.Target != nil:
		r.Budget.Time = TargetCap
	default:
		r.Budget.Iterations = b.Iterations
		r.Budget.Time = b.Time
	}
}

// Within does a part of the method under another budget, whose limits count from the run's start.
func (r *Run) Within(budget Budget, part func()) {
	whole := r.Budget
	defer func() { r.Budget = whole }()
	r.Budget = budget
	part()
}

// Next reports whether to do another iteration, and counts it. There is always a first one.
// Without any limit or default, a run has 1000.
func (r *Run) Next() bool {
	r.DefaultBudget(Budget{Iterations: 1000})
	r.letProverWork()
	if r.iterations > 0 && r.Done() {
		return false
	}
	r.iterations++
	child.NoteProgress()
	return true
}

func (r *Run) letProverWork() {
	prover := r.controls().Prover
	if prover == nil || len(r.trace) == 0 || r.proved {
		return
	}
	r.controls().Unpaid(func() { r.proved = prover.Proves(r.bestReported()) })
}

// Done reports whether the run has had its iterations or has [Run.Ended].
func (r *Run) Done() bool {
	hadIterations := r.Budget.Iterations > 0 && r.iterations >= r.Budget.Iterations
	return hadIterations || r.Ended()
}

// Ended reports whether the time is spent, the target reached, the best cost proved optimal or the
// run interrupted. Work that is not an iteration, such as a call of a MIP engine, may go on until
// then.
func (r *Run) Ended() bool {
	return r.ctx.Err() != nil || r.flaw.Load() != nil || r.proved || r.reachedTarget() || r.outOfTime()
}

func (r *Run) outOfTime() bool {
	return r.Budget.Time > 0 && r.Elapsed() >= r.Budget.Time
}

func (r *Run) reachedTarget() bool { return len(r.trace) > 0 && r.meetsTarget(r.bestReported()) }

func (r *Run) meetsTarget(cost problem.Cost) bool {
	return r.Budget.Target != nil && r.Instance.Float(cost) <= *r.Budget.Target
}

// bestReported is above every cost until the first report.
func (r *Run) bestReported() problem.Cost {
	if len(r.trace) == 0 {
		return math.MaxInt64
	}
	return r.Best().Cost
}

// Iterations is the number of iterations begun.
func (r *Run) Iterations() int { return r.iterations }

// Report notes the cost of a solution in hand. Improvements go into the trace, and count towards
// the target.
func (r *Run) Report(cost problem.Cost) {
	if len(r.trace) == 0 || cost < r.bestReported() {
		r.trace = append(r.trace, r.Now(cost))
		child.NoteProgress()
	}
}

// Best is the run's state at its latest improvement. There must have been a report.
func (r *Run) Best() Point { return r.trace[len(r.trace)-1] }

// Tolerate notes an error that the algorithm gets past, such as an engine's failure. If its cause
// is a full disk, an experiment stops instead of storing the run.
func (r *Run) Tolerate(err error) { r.tolerated = errors.Join(r.tolerated, err) }
