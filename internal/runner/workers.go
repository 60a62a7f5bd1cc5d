package runner

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"runtime"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/base/version"
	"github.com/twopath/twopath/internal/plan"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/problem"
)

// execution is the workers on their way through one folder's missing runs.
type execution struct {
	*Folder
	machine records.Machine
	// mutex guards the folder's store and the progress.
	mutex    sync.Mutex
	progress *progress
}

func (f *Folder) run(ctx context.Context) error {
	log := f.options.Log
	if len(f.Missing) == 0 {
		fmt.Fprintf(log, "%s: nothing to do; every run is in %s\n", f.Name, f.dir)
		return nil
	}
	x := &execution{Folder: f, machine: thisMachine()}
	f.store.Invocations = append(f.store.Invocations, x.invocation())
	if err := f.store.Save(); err != nil {
		return err
	}
	fmt.Fprintf(log, "%s, in %s: %s\n", f.Name, f.dir, f.Missing.Forecast(f.options.Jobs))
	x.progress = newProgress(log, f.Name, f.Missing, f.options.Jobs)
	defer x.progress.finish()

	err := x.runAll(ctx)
	if ctx.Err() != nil && !x.progress.complete() {
		err = errors.New("interrupted")
	}
	if err != nil {
		return fmt.Errorf("%w\nThe %d finished runs are safe in %s; %s for the rest",
			err, len(f.store.Runs), f.dir, f.howToResume())
	}
	return nil
}

func (f *Folder) howToResume() string {
	if f.redone() != nil {
		return "run the same command without --redo"
	}
	return "run the same command again"
}

func (x *execution) invocation() records.Invocation {
	engines := slices.Compact(slices.Sorted(maps.Values(x.Engines())))
	return records.Invocation{
		Started: time.Now().UTC().Format(time.RFC3339),
		Args:    os.Args[1:],
		Program: "twopath " + version.String() + " " + runtime.Version(),
		Engines: engines,
		Machine: x.machine,
		Jobs:    x.options.Jobs,
	}
}

func (x *execution) runAll(ctx context.Context) error {
	workers, ctx := errgroup.WithContext(ctx)
	workers.SetLimit(x.options.Jobs)
	// An interrupted run is not stored, so there is no point in waiting for its engine's last
	// words.
	ctx = child.WithKill(ctx, ctx.Done())
	var current sharedInstance
	for _, u := range x.Missing {
		if ctx.Err() != nil {
			break
		}
		isFirst := current.of != u.Instance
		if isFirst {
			current = x.share(ctx, u.Instance)
		}
		shared := current
		workers.Go(func() error { return x.runUnit(ctx, u, shared, isFirst) })
	}
	return workers.Wait()
}

// sharedInstance is what the units of one instance have in common. Each part is made when the first
// of them asks for it, and freed when the last ends.
type sharedInstance struct {
	of   *plan.Instance
	load func() (*problem.Instance, error)
	// referenceSeconds is the reference kernel's time for one iteration, or 0 without that clock.
	referenceSeconds func() (float64, error)
}

func (x *execution) share(ctx context.Context, in *plan.Instance) sharedInstance {
	load := sync.OnceValues(func() (*problem.Instance, error) { return loadUnchanged(in) })
	calibrate := func() (float64, error) {
		instance, err := load()
		if err != nil || !x.ReferenceClock {
			return 0, err
		}
		if stored := x.storedCalibration(in); stored > 0 {
			return stored, nil
		}
		iteration, err := grasp.ReferenceIteration(ctx, instance)
		return max(toSeconds(iteration), records.Resolution), err
	}
	return sharedInstance{of: in, load: load, referenceSeconds: sync.OnceValues(calibrate)}
}

func (x *execution) storedCalibration(in *plan.Instance) float64 {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	for _, run := range x.store.Runs {
		sameConditions := run.Instance == in.Name && run.Machine == x.machine.ID
		if sameConditions && run.ReferenceIterationSeconds > 0 {
			return run.ReferenceIterationSeconds
		}
	}
	return 0
}

func (x *execution) runUnit(
	ctx context.Context, u plan.Unit, shared sharedInstance, isFirst bool,
) error {
	in, err := shared.load()
	if err == nil && isFirst {
		// The other workers are busy with their runs meanwhile.
		_, err = shared.referenceSeconds()
	}
	if err != nil {
		return err
	}
	cache := &solver.Cache{}
	for _, v := range u.Variants {
		job := solver.Job{Instance: in, Seed: u.Seed, Budget: u.Budget(v), Cache: cache}
		done := x.solve(ctx, u, v, job)
		if err := x.checkFiles(v); err != nil {
			return err
		}
		if err := done.worthStoring(ctx); err != nil {
			return err
		}
		done.ReferenceIterationSeconds, err = shared.referenceSeconds()
		if err != nil {
			return err
		}
		if err := x.record(done, u.Estimate(v)); err != nil {
			return err
		}
	}
	return nil
}

func (x *execution) record(done attempt, expected solver.Estimate) error {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	if err := x.store.Append(done.Run, done.solution); err != nil {
		return err
	}
	x.progress.add(done.Run, expected)
	return nil
}
