package experiments

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
)

// findMissing reads the folder, and lists the work that is left. It writes nothing.
func (f *Folder) findMissing() error {
	stored, err := records.ReadIfAny(f.dir)
	if err != nil {
		return err
	}
	redo := f.redo()
	if f.options.RetryFailed {
		isRetried := f.retriedAmong(stored)
		redo.Runs = func(run records.Run) bool { return f.isRedone(run) || isRetried(run) }
	}
	f.results, f.replaced, err = records.Reconcile(stored, f.Manifest(), redo)
	if err != nil {
		return f.OfferRedo(err)
	}
	f.asStored = stored.Manifest
	f.Missing = f.units.Without(f.Has)
	return f.checkFollowers()
}

func (f *Folder) readEarlier(dir string) error {
	stored, err := records.ReadIfAny(dir)
	if err == nil {
		f.earlier, _, err = records.Reconcile(stored, f.Manifest(), f.redo())
	}
	return err
}

// redo is what --redo asks for.
func (f *Folder) redo() records.Redo {
	redo := records.Redo{Runs: f.isRedone}
	for _, v := range f.Variants {
		if v.Redo {
			redo.Variants = append(redo.Variants, v.Name)
		}
	}
	return redo
}

func (f *Folder) isRedone(run records.Run) bool {
	v := f.planned[run.Key]
	return v != nil && v.Redo
}

// retriedAmong tells the runs that --retry-failed repeats. It spares a failed run whose time went to a
// finished run that this plan lacks.
func (f *Folder) retriedAmong(stored *records.Results) func(records.Run) bool {
	spared := map[records.Key]bool{}
	for _, run := range stored.Runs {
		leader, follows := stored.LeaderOf(run.Key)
		if follows && run.Solved() && f.planned[run.Key] == nil {
			spared[leader] = true
		}
	}
	return func(run records.Run) bool {
		return f.planned[run.Key] != nil && run.WentWrong() && !spared[run.Key]
	}
}

// checkFollowers refuses to run a leader whose follower is stored. The follower has the time of
// another run of that leader, and the two would pass for a pair.
func (f *Folder) checkFollowers() error {
	followers := f.results.Runs
	if f.earlier != nil {
		followers = slices.Concat(followers, f.earlier.Runs)
	}
	for _, run := range followers {
		leader, follows := f.results.LeaderOf(run.Key)
		leaderIsNext := f.planned[leader] != nil && !f.Has(leader)
		if follows && run.Solved() && leaderIsNext {
			return fmt.Errorf("the stored run %s got the time of a run of %s that is not in %s. "+
				"Name that run's folder with --after, merge the two folders, or repeat the "+
				"follower with --redo %s",
				run.Key, leader.Variant, f.dir, safe.Argument(run.Variant))
		}
	}
	return nil
}

// find looks in the results, and then in the earlier folder.
func (f *Folder) find(key records.Key) (records.Run, bool) {
	run, found := f.results.Run(key)
	if found || f.earlier == nil {
		return run, found
	}
	return f.earlier.Run(key)
}

// Has reports whether a run is done.
func (f *Folder) Has(key records.Key) bool {
	_, found := f.find(key)
	return found
}

// doneRuns are the planned runs that are stored here, or in the earlier folder, and pass a test.
func (f *Folder) doneRuns(test func(records.Run) bool) (runs []records.Run) {
	for key := range f.planned {
		if run, found := f.find(key); found && test(run) {
			runs = append(runs, run)
		}
	}
	slices.SortFunc(runs, func(a, b records.Run) int { return a.Compare(b.Key) })
	return runs
}

func (f *Folder) missingVariants() []*Variant {
	return slices.DeleteFunc(slices.Clone(f.Variants), func(v *Variant) bool {
		return !f.Missing.Has(v)
	})
}
