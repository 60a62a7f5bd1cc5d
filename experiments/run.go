package experiments

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/twopath/twopath/internal/records"
)

// Options say how to carry out a plan. None of them changes what a run computes.
type Options struct {
	// Jobs is the number of runs at a time. The default is one for each core.
	Jobs int
	// Shard is "I/N" for part I of N, counted from 1.
	Shard string
	// After names another results folder, whose runs count as done.
	After string
	// RetryFailed repeats the runs that failed or whose engine did.
	RetryFailed bool
	// Strict makes Run end in [ErrFailedRuns] if a planned run, or its engine, has failed.
	Strict bool
	// SubmittedEngine is the MIP engine that the plan had when a cluster was given it, if any.
	SubmittedEngine string
	// Vet, if not nil, is asked about a folder that has runs of another build of this program. It
	// fails if this build's methods would not give those runs again.
	Vet func(context.Context, *Folder) error
	// Log takes progress and warnings.
	Log io.Writer
}

// WithDefaults fills in Jobs and Log.
func (o Options) WithDefaults() Options {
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
func (p *Plan) Run(ctx context.Context, o Options) error {
	o = o.WithDefaults()
	folders, err := p.Open(ctx, o)
	if err != nil {
		return err
	}
	defer folders.Close()
	var all Units
	for _, f := range folders {
		all = append(all, f.Missing...)
		if f.Cluster.File != "" && o.Shard == "" {
			fmt.Fprintln(o.Log, "note:", f.Cluster.Errorf("slurm applies to `twopath submit` only"))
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
func (p *Plan) Open(ctx context.Context, o Options) (Folders, error) {
	folders, err := newFolders(p, o.WithDefaults())
	if err != nil {
		return nil, err
	}
	if err := folders.open(ctx); err != nil {
		folders.Close()
		return nil, err
	}
	folders.printMessages(p)
	return folders, nil
}

func newFolders(p *Plan, o Options) (Folders, error) {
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

func (folders Folders) open(ctx context.Context) error {
	for _, f := range folders {
		if err := f.check(ctx); err != nil {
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
		if f.locked != nil {
			f.locked.Close()
		}
	}
}

// printMessages prints each warning and note once, however many variants and experiments give it.
func (folders Folders) printMessages(p *Plan) {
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
		for _, in := range f.Instances {
			printAll("warning:", in.Warnings)
			if in.Reading != "" {
				printAll("read", []string{in.Reading})
			}
		}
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
