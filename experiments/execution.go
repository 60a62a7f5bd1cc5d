package experiments

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/twopath/twopath/internal/base/version"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// RunOptions say how to carry out a plan. None of them changes what a run computes.
type RunOptions struct {
	// Jobs is the number of runs at a time. The default is one for each core.
	Jobs int
	// Shard is "I/N" for part I of N, counted from 1.
	Shard string
	// After names another results folder, whose runs count as done.
	After string
	// RetryFailed repeats the runs that failed or whose engine did.
	RetryFailed bool
	// Log takes progress and warnings.
	Log io.Writer
}

// execution is one experiment on its way through one invocation.
type execution struct {
	*experiment
	RunOptions
	dir     string
	shard   shard
	machine records.Machine
	units   []unit

	// mutex guards the rest.
	mutex    sync.Mutex
	store    *records.Store
	earlier  *records.Results
	progress *progress
}

// Run does the runs that the results folder lacks, and stores each as it ends. A run that fails
// becomes a row that says so, and is no error here.
func (p *Plan) Run(ctx context.Context, o RunOptions) error {
	// Every folder is checked and locked before the first run.
	var executions []*execution
	var all []unit
	for _, e := range p.parts {
		s, err := e.newExecution(p, o)
		if err != nil {
			return err
		}
		if err := s.preview(); err != nil {
			return err
		}
		if err := s.checkNeeds(); err != nil {
			return err
		}
		executions, all = append(executions, s), append(all, s.units...)
	}
	for _, s := range executions {
		defer s.close()
		if err := s.open(); err != nil {
			return err
		}
	}
	printNotices(executions...)
	if len(executions) > 1 && len(all) > 0 {
		fmt.Fprintf(executions[0].Log, "in all, %s\n", forecast(all, executions[0].Jobs))
	}
	for _, s := range executions {
		if err := s.run(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (e *experiment) newExecution(p *Plan, o RunOptions) (s *execution, err error) {
	s = &execution{experiment: e, RunOptions: o, dir: e.dir, machine: thisMachine()}
	if s.Jobs <= 0 {
		s.Jobs = runtime.GOMAXPROCS(0)
	}
	if s.Log == nil {
		s.Log = io.Discard
	}
	if s.shard, err = parseShard(o.Shard); err != nil {
		return nil, err
	}
	if o.Shard != "" && !p.dirChosen {
		s.dir = filepath.Join(e.dir, shardsFolder, s.shard.folder())
	}
	if o.After != "" {
		part, _ := filepath.Rel(p.dir, e.dir)
		s.earlier, err = records.Preview(filepath.Join(o.After, part), e.manifest())
	}
	return s, err
}

// preview finds what there is to do, without a trace on disk.
func (s *execution) preview() error {
	if err := records.CheckWritable(s.dir); err != nil {
		return err
	}
	results, err := records.Preview(s.dir, s.manifest())
	if err == nil {
		s.takeStock(results)
	}
	return err
}

func (s *execution) find(results *records.Results, key records.Key) (records.Run, bool) {
	if run, found := results.Run(key); found || s.earlier == nil {
		return run, found
	}
	return s.earlier.Run(key)
}

// takeStock drops the runs that must be repeated, and lists the work that is left.
func (s *execution) takeStock(results *records.Results) {
	if s.RetryFailed {
		planned := map[records.Key]bool{}
		s.pending(s.shard, func(key records.Key) bool { planned[key] = true; return true })
		results.Keep(func(run records.Run) bool {
			return !planned[run.Key] || run.Status != records.Failed && run.Status != records.EngineFailure
		})
	}
	results.Keep(func(run records.Run) bool {
		v, _ := results.Variant(run.Variant)
		leader, found := s.find(results, records.Key{Instance: run.Instance, Variant: v.Leader(), Seed: run.Seed})
		return v.Leader() == "" || found && run.Follows(leader)
	})
	s.units = s.pending(s.shard, func(key records.Key) bool {
		_, done := s.find(results, key)
		return done
	})
}

func (s *execution) pendingVariants() (variants []*variant) {
	for _, v := range s.variants {
		if slices.ContainsFunc(s.units, func(u unit) bool { return slices.Contains(u.variants, v) }) {
			variants = append(variants, v)
		}
	}
	return variants
}

func (s *execution) checkNeeds() error {
	for _, v := range s.pendingVariants() {
		if checker, ok := v.algorithm.(solver.Checker); ok {
			if err := checker.Check(); err != nil {
				return fmt.Errorf("variant %s: %w", v.Name, err)
			}
		}
	}
	return nil
}

func (s *execution) open() (err error) {
	if s.store, err = records.Open(s.dir, s.manifest()); err != nil {
		return err
	}
	for _, warning := range slices.Concat(s.warnings, s.store.Warnings) {
		fmt.Fprintln(s.Log, "warning:", warning)
	}
	s.takeStock(s.store.Results)
	return s.store.Save()
}

func (s *execution) close() {
	if s.store != nil {
		s.store.Close()
	}
}

func (s *execution) invocation() records.Invocation {
	now := records.Invocation{
		Started: time.Now().UTC().Format(time.RFC3339), Args: os.Args[1:],
		Program: "twopath " + version.String() + " " + runtime.Version(), Machine: s.machine, Jobs: s.Jobs,
	}
	for _, v := range s.pendingVariants() {
		now.Engines = appendNew(now.Engines, v.engine)
	}
	return now
}

// printNotices prints each notice once, however many variants and experiments give it.
func printNotices(executions ...*execution) {
	var all []string
	for _, s := range executions {
		for _, v := range s.pendingVariants() {
			all = appendNew(all, v.notice)
		}
	}
	for _, notice := range all {
		fmt.Fprintln(executions[0].Log, "note:", notice)
	}
}

// appendNew appends a text that is neither empty nor in the list.
func appendNew(list []string, text string) []string {
	if text == "" || slices.Contains(list, text) {
		return list
	}
	return append(list, text)
}
