// Package runner carries a plan out on this machine. It finds the runs that a results folder lacks,
// hands them to workers, and stores each as it ends. It draws no conclusions from them.
package runner

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/twopath/twopath/experiments/plan"
	"github.com/twopath/twopath/internal/records"
)

// Options say how to carry out a plan. Package experiments explains the fields.
type Options struct {
	Jobs        int
	Shard       string
	After       string
	RetryFailed bool
	Strict      bool
	Log         io.Writer
}

func (o Options) withDefaults() Options {
	if o.Jobs <= 0 {
		o.Jobs = runtime.GOMAXPROCS(0)
	}
	if o.Log == nil {
		o.Log = io.Discard
	}
	return o
}

// ErrFailedRuns ends a strict Run that has done all its runs, some of which failed.
var ErrFailedRuns = errors.New("failed runs")

// Run does the runs that the results folders lack. A run that fails becomes a row that says so, and
// stops no other.
func Run(ctx context.Context, p *plan.Plan, o Options) error {
	o = o.withDefaults()
	folders, err := Open(p, o)
	if err != nil {
		return err
	}
	defer folders.Close()
	var all plan.Units
	for _, f := range folders {
		all = append(all, f.Missing...)
		if f.Slurm.File != "" && o.Shard == "" {
			fmt.Fprintln(o.Log, "note:", f.Slurm.Errorf("slurm applies to `twopath submit` only"))
		}
	}
	if len(folders) > 1 && len(all) > 0 {
		fmt.Fprintf(o.Log, "in all, %s\n", all.Forecast(o.Jobs))
	}
	for _, f := range folders {
		if err := f.run(ctx); err != nil {
			return err
		}
	}
	if o.Strict {
		return folders.checkNoneFailed()
	}
	return nil
}

// Folders has a Folder for each experiment of a plan.
type Folders []*Folder

// Open checks and locks every folder of a plan, and finds what each lacks. It makes no folder until
// all of them have passed, so a refused command leaves none behind.
func Open(p *plan.Plan, o Options) (Folders, error) {
	folders, err := newFolders(p, o.withDefaults())
	if err != nil {
		return nil, err
	}
	if err := folders.open(); err != nil {
		folders.Close()
		return nil, err
	}
	folders.printMessages(p)
	return folders, nil
}

func newFolders(p *plan.Plan, o Options) (Folders, error) {
	var folders Folders
	for _, e := range p.Experiments {
		f, err := newFolder(p, e, o)
		if err != nil {
			return nil, err
		}
		folders = append(folders, f)
	}
	return folders, nil
}

func (folders Folders) open() error {
	for _, f := range folders {
		if err := f.check(); err != nil {
			return err
		}
	}
	for _, f := range folders {
		if err := f.create(); err != nil {
			return err
		}
	}
	return nil
}

// Close releases the locks.
func (folders Folders) Close() {
	for _, f := range folders {
		if f.store != nil {
			f.store.Close()
		}
	}
}

// printMessages prints each warning and note once, however many variants and experiments give it.
func (folders Folders) printMessages(p *plan.Plan) {
	printed := map[string]bool{}
	printAll := func(kind string, messages []string) {
		for _, message := range messages {
			if !printed[message] {
				fmt.Fprintln(folders[0].options.Log, kind, message)
				printed[message] = true
			}
		}
	}
	printAll("warning:", p.Warnings)
	printAll("warning:", folders.unusedAfter())
	for _, f := range folders {
		printAll("warning:", f.warnings())
		printAll("note:", f.results.Notes)
		printAll("note:", f.notices())
	}
}

// checkNoneFailed looks at all planned runs, whenever they were done.
func (folders Folders) checkNoneFailed() error {
	var failed []records.Run
	for _, f := range folders {
		failed = append(failed, f.doneRuns(records.Run.WentWrong)...)
	}
	if failed == nil {
		return nil
	}
	return fmt.Errorf("%w: %d in all, such as %s", ErrFailedRuns, len(failed), failed[0].Key)
}
