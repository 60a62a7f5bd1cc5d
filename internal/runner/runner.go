// Package runner carries a plan out on this machine. It finds the runs that a results folder lacks,
// hands them to workers, and stores each as it ends. It draws no conclusions from them.
package runner

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/twopath/twopath/internal/plan"
)

// Options say how to carry out a plan. Package experiments explains the fields.
type Options struct {
	Jobs        int
	Shard       string
	After       string
	RetryFailed bool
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

// Run does the runs that the results folders lack. A run that fails becomes a row that says so, and
// is no error here.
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
	}
	if len(folders) > 1 && len(all) > 0 {
		fmt.Fprintf(o.Log, "in all, %s\n", all.Forecast(o.Jobs))
	}
	for _, f := range folders {
		if err := f.run(ctx); err != nil {
			return err
		}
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
	folders.printNotices()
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

// printNotices prints each notice once, however many variants and experiments give it.
func (folders Folders) printNotices() {
	var printed []string
	for _, f := range folders {
		_, notices := f.engines()
		for _, notice := range notices {
			if !slices.Contains(printed, notice) {
				fmt.Fprintln(f.options.Log, "note:", notice)
				printed = append(printed, notice)
			}
		}
	}
}
