package runner

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/internal/plan"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// ShardsFolder is the folder, inside an experiment's, that holds its shards by default.
const ShardsFolder = "shards"

// Folder is one experiment's results folder, with the work that it lacks.
type Folder struct {
	*plan.Experiment
	// Missing is the work that this shard has left.
	Missing plan.Units

	options Options
	// dir differs from the experiment's for a shard.
	dir   string
	shard plan.Shard
	// earlier holds the runs of the folder named by After, or is nil.
	earlier *records.Results
	store   *records.Store
}

func newFolder(p *plan.Plan, e *plan.Experiment, o Options) (*Folder, error) {
	shard, err := plan.ParseShard(o.Shard)
	if err != nil {
		return nil, err
	}
	f := &Folder{Experiment: e, options: o, dir: e.Dir, shard: shard}
	if o.Shard != "" && !p.DirChosen {
		f.dir = filepath.Join(e.Dir, ShardsFolder, shard.Folder())
	}
	if o.After != "" {
		withinPlan, _ := filepath.Rel(p.Dir, e.Dir)
		f.earlier, err = records.Preview(filepath.Join(o.After, withinPlan), e.Manifest())
		if err != nil {
			return nil, err
		}
	}
	return f, records.CheckWritable(f.dir)
}

// preview finds the missing work without a trace on disk.
func (f *Folder) preview() error {
	results, err := records.Preview(f.dir, f.Manifest())
	if err != nil {
		return err
	}
	f.findMissing(results)
	return nil
}

// lock finds the missing work, and keeps other programs from doing it too.
func (f *Folder) lock() (err error) {
	f.store, err = records.Open(f.dir, f.Manifest())
	if err != nil {
		return err
	}
	f.findMissing(f.store.Results)
	return nil
}

// check makes sure that the missing work can be done. A folder with results is locked at once, so
// that they are read only once.
func (f *Folder) check() error {
	findMissing := f.preview
	if records.IsFolder(f.dir) {
		findMissing = f.lock
	}
	if err := findMissing(); err != nil {
		return err
	}
	for _, v := range f.missingVariants() {
		if checker, ok := algorithmOf(v).(solver.Checker); ok {
			if err := checker.Check(); err != nil {
				return fmt.Errorf("variant %s: %w", v.Name, err)
			}
		}
	}
	return nil
}

// create makes the folder if it is new, and saves the plan in it.
func (f *Folder) create() error {
	if f.store == nil {
		if err := f.lock(); err != nil {
			return err
		}
	}
	for _, warning := range slices.Concat(f.Warnings, f.store.Warnings) {
		fmt.Fprintln(f.options.Log, "warning:", warning)
	}
	return f.store.Save()
}

// findMissing drops from the results the runs that must be repeated, and lists the work left.
func (f *Folder) findMissing(results *records.Results) {
	planned := f.Units(f.shard)
	if f.options.RetryFailed {
		dropFailures(results, planned)
	}
	// A follower is worth nothing without the very run whose time it got.
	results.Keep(func(run records.Run) bool {
		key, follows := results.LeaderOf(run.Key)
		if !follows {
			return true
		}
		leader, found := f.find(results, key)
		return found && run.Follows(leader)
	})
	f.Missing = planned.Without(func(key records.Key) bool {
		_, done := f.find(results, key)
		return done
	})
}

func dropFailures(results *records.Results, planned plan.Units) {
	isPlanned := map[records.Key]bool{}
	for _, u := range planned {
		for _, v := range u.Variants {
			isPlanned[u.Key(v)] = true
		}
	}
	results.Keep(func(run records.Run) bool { return !isPlanned[run.Key] || !run.WentWrong() })
}

// find looks in the results, and then in the earlier folder.
func (f *Folder) find(results *records.Results, key records.Key) (records.Run, bool) {
	run, found := results.Run(key)
	if found || f.earlier == nil {
		return run, found
	}
	return f.earlier.Run(key)
}

// Has reports whether the open folder holds a run.
func (f *Folder) Has(key records.Key) bool {
	_, found := f.store.Run(key)
	return found
}

func (f *Folder) missingVariants() []*plan.Variant {
	return slices.DeleteFunc(slices.Clone(f.Variants), func(v *plan.Variant) bool {
		return !f.Missing.Has(v)
	})
}

// engines lists the engines of the missing runs, and what their methods have to say about them.
func (f *Folder) engines() (names, notices []string) {
	for _, v := range f.missingVariants() {
		user, ok := v.Method.(solver.EngineUser)
		if !ok {
			continue
		}
		name, notice := user.DescribeEngine()
		if name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
		if notice != "" {
			notices = append(notices, notice)
		}
	}
	return names, notices
}
