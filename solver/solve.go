package solver

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"time"

	"github.com/twopath/twopath/internal/base/cputime"
	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/internal/host"
	"github.com/twopath/twopath/solver/internal/misuse"
	"github.com/twopath/twopath/solver/internal/private"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// Solve runs an algorithm on the calling goroutine and verifies its answer.
// A panic or an infeasible answer is an error, which comes with the time spent.
//
// A method may call Solve on its run's Instance. The inner run's work then counts for the outer one
// too, and if that is on the work clock, so is the inner.
func Solve(ctx context.Context, algorithm Algorithm, job Job) (result Result, err error) {
	if err := parkmiller.CheckSeed(job.Seed); err != nil {
		return result, err
	}
	run, release := newRun(ctx, job)
	defer release()
	if run.Clock() == WorkClock {
		if _, _, err := WorkClock.EngineOf(algorithm); err != nil {
			return result, err
		}
	}
	startCost, err := run.takeStart()
	if err != nil {
		return result, err
	}
	defer func() {
		switch cause := recover().(type) {
		case nil:
			return
		case misuse.Error:
			err = cause
		default:
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
		result = Result{Point: run.Now(0)}
	}()
	answer, err := algorithm.Solve(run)
	result = Result{Answer: answer, Point: run.Now(0), Tolerated: run.tolerated}
	if flaw := run.flaw.Load(); flaw != nil {
		return result, *flaw
	}
	if err != nil {
		return result, err
	}
	if job.Start != nil {
		cost, flaw := problem.Verify(job.Instance, result.Solution)
		if flaw == nil && cost > startCost {
			result.Solution = slices.Clone(*job.Start)
		}
	}
	err = run.finish(job.Instance, &result)
	return result, err
}

// newRun gives the run its own copy of all that other runs have too, and could be changed.
func newRun(ctx context.Context, job Job) (run *Run, release func()) {
	outer := work.MeterOf(job.Instance)
	if outer.SetsLimits {
		job.Budget.Clock = WorkClock
	}
	if job.Budget.Target != nil {
		job.Budget.Target = new(*job.Budget.Target)
	}
	job.Instance = job.Instance.Clone()
	meter := &work.Meter{SetsLimits: job.Budget.Clock == WorkClock}
	work.Attach(job.Instance, meter)
	thread := cputime.Start()
	run = &Run{Job: job, ctx: ctx, meter: meter, stopwatch: thread.Elapsed}
	*run.controls() = controls{Terms: job.Host, run: run}
	// A run within this one may start from a copy of the job, and must not get its terms.
	run.Host = host.Terms{}
	if job.Host.ProcessTime != nil {
		run.takeProcess(job.Host.ProcessTime)
	}
	return run, func() {
		thread.Release()
		work.OfProcess.CompareAndSwap(meter, nil)
		outer.Add(meter.Work())
	}
}

// takeProcess has the run pay for all time and all work in the process.
func (r *Run) takeProcess(processTime func() time.Duration) {
	start := processTime()
	r.stopwatch = func() time.Duration { return processTime() - start }
	r.ownsProcess = true
	work.OfProcess.Store(r.meter)
}

// takeStart verifies and reports the job's start, if it has one.
func (r *Run) takeStart() (problem.Cost, error) {
	if r.Start == nil {
		return 0, nil
	}
	cost, err := problem.Verify(r.Instance, *r.Start)
	if err != nil {
		return 0, fmt.Errorf("the start is no solution: %w", err)
	}
	r.Start = new(slices.Clone(*r.Start))
	// What other runs have shared began elsewhere.
	r.controls().Memo = nil
	r.Report(cost)
	return cost, nil
}

// finish verifies a result on the instance as it was given, and completes it.
func (r *Run) finish(in *problem.Instance, result *Result) (err error) {
	result.Cost, err = verify(in, result.Answer, r.bestReported())
	if err != nil {
		return err
	}
	if result.Cost < r.bestReported() {
		r.trace = append(r.trace, result.Point)
	}
	if earlier := *private.Of(&result.Answer); earlier != nil {
		result.TraceEnd = new(result.Point)
		result.Answer, result.Point = earlier.Answer, earlier.Point
		result.Cost, err = verify(in, earlier.Answer, earlier.Cost)
	}
	result.Trace = r.trace
	result.Measurements = r.recorder.measurements()
	result.Status = r.finalStatus(result.Status, result.Cost)
	if r.countsNoWork {
		result.Message = cmp.Or(result.Message, countsNoWorkMessage)
	}
	return err
}

// verify returns the cost of an answer, if that is a solution and agrees with all that was claimed.
func verify(in *problem.Instance, answer Answer, claimed problem.Cost) (problem.Cost, error) {
	cost, err := problem.Verify(in, answer.Solution)
	if err != nil {
		return cost, fmt.Errorf("the solution fails verification: %w", err)
	}
	if claimed < cost {
		return cost, fmt.Errorf("the algorithm reported a cost of %s, but its solution costs %s",
			in.FormatCost(claimed), in.FormatCost(cost))
	}
	if answer.Bound != nil && *answer.Bound > cost {
		return cost, fmt.Errorf("the algorithm's lower bound of %s lies above its own solution",
			in.FormatCost(*answer.Bound))
	}
	return cost, nil
}

func (r *Run) finalStatus(given Status, cost problem.Cost) Status {
	switch {
	case r.ctx.Err() != nil:
		return Interrupted
	case r.proved:
		return Optimal
	case given != "":
		return given
	case r.meetsTarget(cost):
		return TargetReached
	}
	return Complete
}
