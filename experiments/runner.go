package experiments

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/twopath/twopath/internal/base/interrupt"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/version"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// Runner hands units to workers, and stores their rows in one folder. Several goroutines may ask it
// for runs at once, and then share the workers.
type Runner struct {
	*Folder
	machine records.Machine
	// mutex guards the folder's results, their writer and the progress.
	mutex    sync.Mutex
	writer   *records.Writer
	progress *progress
	// slots has an entry for each unit that is under way.
	slots chan struct{}
	// stallWarning is given once, since a slow method may earn it on every run.
	stallWarning sync.Once
}

func (f *Folder) run(ctx context.Context) error {
	return f.Execute(ctx, func(r *Runner) error { return r.runAll(ctx, f.Missing) })
}

// Execute records the invocation, shows the work's progress, and says how to go on if it fails.
func (f *Folder) Execute(ctx context.Context, work func(*Runner) error) error {
	log := f.options.Log
	if len(f.Missing) == 0 {
		fmt.Fprintf(log, "%s: nothing to do; every run is in %s\n", f.Name, f.dir)
		return nil
	}
	r := &Runner{
		Folder:  f,
		machine: thisMachine(),
		writer:  f.locked.Writer(f.results),
		slots:   make(chan struct{}, f.options.Jobs),
	}
	if err := r.Declare(records.Manifest{Invocations: []records.Invocation{r.invocation()}}); err != nil {
		return err
	}
	fmt.Fprintf(log, "%s, in %s: %s\n", f.Name, f.dir, f.Missing.Forecast(f.options.Jobs))
	r.progress = newProgress(log, f.Name, f.Missing, f.options.Jobs)
	defer r.progress.finish()

	err := work(r)
	if err == nil && ctx.Err() == nil {
		// A tuner may leave some of the forecast runs unused.
		r.progress.total = r.progress.done
	}
	err = cmp.Or(err, r.writer.Finish())
	if ctx.Err() != nil && !r.progress.complete() {
		err = interrupt.Err
	}
	if err != nil {
		return fmt.Errorf("%w\nThe %d finished runs are safe in %s; %s for the rest",
			err, len(f.results.Runs), f.dir, f.howToResume())
	}
	return nil
}

func (f *Folder) howToResume() string {
	if f.redo().Variants != nil || f.WasRedone {
		return "run the same command without --redo"
	}
	return "run the same command again"
}

func (r *Runner) invocation() records.Invocation {
	return records.Invocation{
		Started: time.Now().UTC().Format(time.RFC3339),
		Args:    os.Args[1:],
		Program: "twopath " + version.String() + " " + runtime.Version(),
		Build:   BuildID(),
		Engines: r.Engines(),
		Machine: r.machine,
		Jobs:    r.options.Jobs,
	}
}

// Do returns the row of each unit, which has one variant that the plan need not have. It does only the
// runs that are not stored.
func (r *Runner) Do(ctx context.Context, units Units) (rows []records.Run, err error) {
	var asked records.Manifest
	var missing Units
	isListed := map[records.Key]bool{}
	for _, u := range units {
		key := u.Key(u.Variants[0])
		asked.Variants = append(asked.Variants, u.Variants[0].Variant)
		if r.stored(key).Key != key && !isListed[key] {
			missing = append(missing, u)
			isListed[key] = true
		}
	}
	if err := r.Declare(asked); err != nil {
		return nil, err
	}
	if err := cmp.Or(r.runAll(ctx, missing), ctx.Err()); err != nil {
		return nil, err
	}
	return lists.Collect(units, func(u Unit) records.Run { return r.stored(u.Key(u.Variants[0])) }), nil
}

// Declare stores what the folder's manifest has yet to get.
func (r *Runner) Declare(manifest records.Manifest) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.writer.Declare(manifest)
}

func (r *Runner) runAll(ctx context.Context, all Units) error {
	workers, ctx := errgroup.WithContext(ctx)
	for _, units := range all.ByInstance() {
		// The units of one instance load it once, and it is freed when the last of them ends.
		load := sync.OnceValues(func() (Packed, error) {
			return interrupt.Await(ctx, units[0].Instance.Pack)
		})
		for _, u := range units {
			if ctx.Err() != nil {
				return workers.Wait()
			}
			r.slots <- struct{}{}
			workers.Go(func() error {
				defer func() { <-r.slots }()
				return r.runUnit(ctx, u, load)
			})
		}
	}
	return workers.Wait()
}

func (r *Runner) runUnit(ctx context.Context, u Unit, load func() (Packed, error)) error {
	in, err := load()
	if err != nil {
		return err
	}
	worker := Worker{Instance: in, SharesSearch: len(u.Variants) > 1}
	defer worker.Close()
	for _, v := range u.Variants {
		worker.OnStall = func() { r.warnOfStall(u.Key(v)) }
		done, err := r.attempt(ctx, &worker, u, v)
		if err != nil {
			return fmt.Errorf("%s: %w", u.Key(v), err)
		}
		if err := r.checkFiles(v); err != nil {
			return err
		}
		done.Row.Key = u.Key(v)
		done.Row.Revision = v.Revision
		done.Row.Machine = r.machine.ID
		if err := r.record(done, u.Estimate(v)); err != nil {
			return err
		}
	}
	return nil
}

func (r *Runner) warnOfStall(key records.Key) {
	r.stallWarning.Do(func() {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		r.progress.warn(fmt.Sprintf("%s has gone for over a minute without a further iteration; such a "+
			"run is stopped only after hours, unless its variant has a time too", key))
	})
}

func (r *Runner) attempt(
	ctx context.Context, worker *Worker, u Unit, v *Variant,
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
		leader := r.stored(u.Key(v.Follows))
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

func (r *Runner) stored(key records.Key) records.Run {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	run, _ := r.find(key)
	return run
}

func (r *Runner) record(done Attempt, expected solver.Estimate) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if err := r.writer.Append(done.Row, done.Solution); err != nil {
		return err
	}
	r.progress.add(done.Row, expected)
	return nil
}
