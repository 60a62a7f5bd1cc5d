package runner

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"runtime"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/twopath/twopath/experiments/plan"
	"github.com/twopath/twopath/internal/base/interrupt"
	"github.com/twopath/twopath/internal/base/version"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// execution is the workers on their way through one folder's missing runs.
type execution struct {
	*Folder
	machine records.Machine
	// mutex guards the folder's store and the progress.
	mutex    sync.Mutex
	progress *progress
	// slots has an entry for each unit that is under way.
	slots chan struct{}
}

func (f *Folder) run(ctx context.Context) error {
	if len(f.Missing) == 0 {
		fmt.Fprintf(f.options.Log, "%s: nothing to do; every run is in %s\n", f.Name, f.dir)
		return nil
	}
	return f.execute(ctx, func(x *execution) error { return x.runAll(ctx, f.Missing) })
}

// execute records the invocation, shows the work's progress, and says how to go on if it fails.
func (f *Folder) execute(ctx context.Context, work func(*execution) error) error {
	log := f.options.Log
	x := &execution{Folder: f, machine: thisMachine(), slots: make(chan struct{}, f.options.Jobs)}
	f.store.Invocations = append(f.store.Invocations, x.invocation())
	if err := f.store.Save(); err != nil {
		return err
	}
	fmt.Fprintf(log, "%s, in %s: %s\n", f.Name, f.dir, f.Missing.Forecast(f.options.Jobs))
	x.progress = newProgress(log, f.Name, f.Missing, f.options.Jobs)
	defer x.progress.finish()

	err := work(x)
	err = cmp.Or(err, f.store.RestoreTables())
	if ctx.Err() != nil && !x.progress.complete() {
		err = interrupt.Err
	}
	if err != nil {
		return fmt.Errorf("%w\nThe %d finished runs are safe in %s; %s for the rest",
			err, len(f.store.Runs), f.dir, f.howToResume())
	}
	return nil
}

func (f *Folder) howToResume() string {
	if f.redone() != nil || f.wasForgotten {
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

func (x *execution) runAll(ctx context.Context, all plan.Units) error {
	workers, ctx := errgroup.WithContext(ctx)
	for _, units := range all.ByInstance() {
		// The units of one instance load it once, and it is freed when the last of them ends.
		load := sync.OnceValues(func() (Packed, error) {
			return interrupt.Await(ctx, func() (Packed, error) { return packUnchanged(units[0].Instance) })
		})
		for _, u := range units {
			if ctx.Err() != nil {
				return workers.Wait()
			}
			x.slots <- struct{}{}
			workers.Go(func() error {
				defer func() { <-x.slots }()
				return x.runUnit(ctx, u, load)
			})
		}
	}
	return workers.Wait()
}

func (x *execution) runUnit(ctx context.Context, u plan.Unit, load func() (Packed, error)) error {
	in, err := load()
	if err != nil {
		return err
	}
	worker := Worker{Instance: in, SharesSearch: len(u.Variants) > 1}
	defer worker.Close()
	for _, v := range u.Variants {
		done, err := x.attempt(ctx, &worker, u, v)
		if err != nil {
			return fmt.Errorf("%s: %w", u.Key(v), err)
		}
		if err := x.checkFiles(v); err != nil {
			return err
		}
		done.Row.Key = u.Key(v)
		done.Row.Revision = v.Revision
		done.Row.Machine = x.machine.ID
		if err := x.record(done, u.Estimate(v)); err != nil {
			return err
		}
	}
	return nil
}

func (x *execution) attempt(
	ctx context.Context, worker *Worker, u plan.Unit, v *plan.Variant,
) (Attempt, error) {
	engine, _, _ := v.Clock().EngineOf(v.Method)
	task := Task{
		Algorithm:   v.Algorithm,
		Program:     v.Program,
		Params:      v.Params,
		NeedsEngine: solver.IsMIPEngine(engine),
		Seed:        u.Seed,
		Budget:      u.Budget(v),
	}
	if v.Follows != nil {
		// The time comes from the leader's row, so a resumed pair is the same as an unbroken one.
		leader := x.stored(u.Key(v.Follows))
		if !leader.Solved() {
			row := task.failedRow()
			row.Message = "not run, because " + v.Follows.Name + " gave no solution and so no time"
			return Attempt{Row: row}, nil
		}
		task.Follow(v.Follows.Method, leader)
		task.Leader.FurtherIterations = u.Instance.FurtherIterations
	}
	return worker.Do(ctx, task)
}

func (x *execution) stored(key records.Key) records.Run {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	run, _ := x.find(key)
	return run
}

func (x *execution) record(done Attempt, expected solver.Estimate) error {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	if err := x.store.Append(done.Row, done.Solution); err != nil {
		return err
	}
	x.progress.add(done.Row, expected)
	return nil
}
