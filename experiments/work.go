package experiments

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"syscall"
	"time"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/host"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// This file is what happens inside a Worker's process.

// request is the instance at first, and after that one task at a time.
type request struct {
	Instance     []byte
	SharesSearch bool

	Task Task
	// TargetIsZero is needed because package gob drops a pointer to zero.
	TargetIsZero bool
}

func requestFor(task Task) request {
	target := task.Budget.Target
	return request{Task: task, TargetIsZero: target != nil && *target == 0}
}

type reply struct {
	Attempt Attempt
	// Spent is all the time of the process so far.
	Spent time.Duration
	// IsBusy refuses a task, because a goroutine or a process of an earlier one still runs.
	IsBusy bool
	// Obstacle, if not empty, says why the experiment cannot go on.
	Obstacle string
}

// canWork keeps a program from starting itself, unless it would then become a worker.
var canWork bool

// WorkIfAsked does not return if this process was started as a worker. A program that runs
// experiments calls it as soon as its methods are registered, which cli.Main does for it.
func WorkIfAsked() {
	canWork = true
	if child.IsWorker() {
		child.Serve(new(workplace).answer)
	}
}

// workplace is what a worker keeps from one run to the next.
type workplace struct {
	instance *problem.Instance
	// memo is nil unless the runs share a search.
	memo *sync.Map
	// goroutines is their number before the first run, and zero until then.
	goroutines int
}

func (w *workplace) answer(r request) (answer reply) {
	if r.TargetIsZero {
		r.Task.Budget.Target = new(0.0)
	}
	var err error
	switch {
	case w.instance == nil:
		err = w.setUp(r)
	case w.goroutines == 0:
		w.goroutines = runtime.NumGoroutine()
		answer.Attempt, err = w.do(r.Task)
	case child.IsBusy(w.goroutines):
		answer.IsBusy = true
	default:
		// No run pays for the garbage of the one before it.
		runtime.GC()
		answer.Attempt, err = w.do(r.Task)
	}
	if err != nil {
		answer.Obstacle = oneLine(err.Error())
	}
	answer.Spent = child.ProcessTime()
	return answer
}

func (w *workplace) setUp(r request) error {
	if r.SharesSearch {
		w.memo = new(sync.Map)
	}
	// With a small heap, the garbage collector would run all the time at the run's expense.
	if isSmall := len(r.Instance) < 1<<20; isSmall && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(400)
	}
	w.instance = new(problem.Instance)
	return w.instance.UnmarshalBinary(r.Instance)
}

func (w *workplace) do(task Task) (Attempt, error) {
	algorithm, err := task.algorithm()
	if err != nil {
		return Attempt{}, err
	}
	result, err := solver.Solve(context.Background(), algorithm, solver.Job{
		Instance: w.instance,
		Seed:     task.Seed,
		Budget:   task.budget(),
		Host:     host.Terms{ProcessTime: child.ProcessTime, Leader: task.Leader, Memo: w.memo},
	})
	if trouble := errors.Join(err, result.Tolerated); errors.Is(trouble, syscall.ENOSPC) {
		return Attempt{}, trouble
	}
	attempt := attemptOf(task, w.instance, result, err)
	if outside, isProgram := algorithm.(*program); isProgram {
		outside.amend(&attempt.Row)
	}
	return attempt, nil
}

// algorithm also looks for the engine, which the run is not to pay for.
func (t Task) algorithm() (solver.Algorithm, error) {
	if t.Program != nil {
		return &program{Command: t.Program, params: t.Params}, nil
	}
	algorithm, err := t.method()
	if err != nil {
		return nil, fmt.Errorf("in a worker process: %w", err)
	}
	engine, _, err := t.Budget.Clock.EngineOf(algorithm)
	if err == nil && t.NeedsEngine && !solver.IsMIPEngine(engine) {
		err = errors.New("the MIP engine has gone since the experiment began")
	}
	return algorithm, err
}
