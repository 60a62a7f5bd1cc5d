package experiments

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
)

// findMissing takes the runs that are to be done again out of the results, and lists the work left.
func (f *Folder) findMissing(results *records.Results) error {
	f.results = results
	f.planned = map[records.Key]*Variant{}
	units := f.Units(f.shard)
	for _, u := range units {
		for _, v := range u.Variants {
			f.planned[u.Key(v)] = v
		}
	}
	isRedone := func(run records.Run) bool {
		v := f.planned[run.Key]
		return v != nil && v.Redo
	}
	results.Replace(isRedone)
	if f.earlier != nil {
		f.earlier.Replace(isRedone)
	}
	if f.options.RetryFailed {
		f.replaceFailures()
	}
	f.Missing = units.Without(f.Has)
	return f.checkFollowers()
}

// replaceFailures spares a failed run whose time went to a finished run that this plan lacks.
func (f *Folder) replaceFailures() {
	spared := map[records.Key]bool{}
	for _, run := range f.results.Runs {
		leader, follows := f.results.LeaderOf(run.Key)
		if follows && run.Solved() && f.planned[run.Key] == nil {
			spared[leader] = true
		}
	}
	f.results.Replace(func(run records.Run) bool {
		return f.planned[run.Key] != nil && run.WentWrong() && !spared[run.Key]
	})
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
