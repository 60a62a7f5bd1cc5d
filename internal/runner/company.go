package runner

import (
	"context"
	"fmt"
	"reflect"
	"strings"
	"sync"
	"time"

	"github.com/twopath/twopath/internal/base/cputime"
	"github.com/twopath/twopath/internal/plan"
	"github.com/twopath/twopath/solver"
)

// This file sees to it that a user's method pays for its goroutines. While runs go on side by side,
// nobody can tell whose those are. So a run during which time has strayed is thrown away and done
// again alone, where all that the process spends is its own.

// IsBuiltIn is true of this project's own methods, which charge all the time that they cause.
func IsBuiltIn(method solver.Algorithm) bool {
	ours := reflect.TypeFor[solver.Job]().PkgPath() + "/"
	return method != nil && strings.HasPrefix(reflect.TypeOf(method).PkgPath(), ours)
}

// SolveAlone is for a process that does nothing but this run.
func SolveAlone(ctx context.Context, method solver.Algorithm, job solver.Job) (solver.Result, error) {
	if IsBuiltIn(method) {
		return solver.Solve(ctx, method, job)
	}
	defer cputime.Claim()()
	return solver.Solve(cputime.WithCompany(ctx, cputime.Alone), method, job)
}

// processTurns is shared by all workers of the process, or held by one whose run is alone.
var processTurns sync.RWMutex

// turn is a worker's leave to use the CPU, on a claimed thread.
type turn struct{ end func() }

func takeTurn(lock sync.Locker) *turn {
	lock.Lock()
	release := cputime.Claim()
	return &turn{end: func() {
		release()
		lock.Unlock()
	}}
}

func (t *turn) changeTo(lock sync.Locker) {
	t.end()
	*t = *takeTurn(lock)
}

// habits are what the runs that were alone have shown.
type habits struct {
	// Each is a set of names. A straying method has spent time elsewhere, and a clean variant has not.
	strayingMethods, cleanVariants sync.Map
}

// allowedStray leaves room for the garbage collector and the scheduler.
func allowedStray(own time.Duration) time.Duration { return own/10 + 2*time.Millisecond }

// ballast is never touched, and so takes no memory. With the small heap of a search, the garbage
// collector would otherwise run all the time, and a method that allocates would seem to stray.
var ballast = sync.OnceValue(func() []byte { return make([]byte, 64<<20) })

// solveFairly may replace the job's cache.
func (x *execution) solveFairly(
	ctx context.Context, t *turn, u plan.Unit, v *plan.Variant, job *solver.Job,
) attempt {
	sideBySide := cputime.WithCompany(ctx, cputime.SideBySide)
	if v.Program != nil || IsBuiltIn(v.Method) {
		return x.solve(sideBySide, u, v, *job)
	}
	ballast()
	_, strays := x.strayingMethods.Load(v.Algorithm)
	_, isClean := x.cleanVariants.Load(v.Name)
	switch {
	case strays:
	case cputime.SeesOtherThreads:
		// A clean variant answers only for its share of what strays during its run.
		sharers := 1
		if isClean {
			sharers = x.options.Jobs
		}
		done, strayed := watchForStray(sideBySide, sharers, func(ctx context.Context) attempt {
			return x.solve(ctx, u, v, *job)
		})
		if !strayed || ctx.Err() != nil {
			return done
		}
		// What the run has shared was timed too low, or cut short.
		job.Cache = &solver.Cache{}
	case isClean:
		return x.solve(sideBySide, u, v, *job)
	}
	t.changeTo(&processTurns)
	defer t.changeTo(processTurns.RLocker())
	return x.solveAlone(ctx, u, v, *job)
}

// watchForStray cuts a run short once too much has strayed. A method that only waits for its
// goroutines would else never see its time end.
func watchForStray(
	ctx context.Context, sharers int, solve func(context.Context) attempt,
) (done attempt, strayed bool) {
	const betweenLooks = 100 * time.Millisecond
	ctx, cutShort := context.WithCancel(ctx)
	defer cutShort()
	started, strayAtStart := time.Now(), cputime.Stray()
	exceeds := func(own time.Duration) bool {
		// Stray time falls when another run explains some of it late, and that could hide this one's.
		return (cputime.Stray() - strayAtStart).Abs() > time.Duration(sharers)*allowedStray(own)
	}
	go func() {
		for ctx.Err() == nil {
			select {
			case <-ctx.Done():
			case <-time.After(betweenLooks):
				if exceeds(time.Since(started)) {
					cutShort()
				}
			}
		}
	}()
	done = solve(ctx)
	return done, ctx.Err() != nil || exceeds(toDuration(done.Seconds))
}

func (x *execution) solveAlone(
	ctx context.Context, u plan.Unit, v *plan.Variant, job solver.Job,
) attempt {
	ctx = cputime.WithCompany(ctx, cputime.Alone)
	account, _ := cputime.Open(ctx)
	defer account.Release()
	done := x.solve(ctx, u, v, job)
	stray := account.Stray()
	if stray <= allowedStray(toDuration(done.Seconds)-stray) {
		x.cleanVariants.Store(v.Name, true)
		return done
	}
	if _, isKnown := x.strayingMethods.LoadOrStore(v.Algorithm, true); !isKnown {
		x.mutex.Lock()
		defer x.mutex.Unlock()
		x.progress.note(fmt.Sprintf("%s spends CPU time outside its own goroutine, if only in the "+
			"garbage collector. To be charged for that, each of its runs goes on while no other does",
			v.Algorithm))
	}
	return done
}
