package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/internal/records"
)

const shardsFolder = "shards"

// MergeOptions say where [Merge] writes.
type MergeOptions struct {
	Out string
	// Seal marks the result as a reference run, to which nothing can be added. It compresses the
	// traces, and keeps only each instance's best solution and the star's.
	Seal bool
	// Log takes a summary.
	Log io.Writer
}

// Merge adds the runs of results folders, or of the folders directly inside them, to another.
// Repeated or mismatched runs are an error, and nothing is merged. Missing runs are an error too,
// but the others are merged first.
func Merge(sources []string, o MergeOptions) error {
	var folders []string
	for _, source := range sources {
		found, err := records.Folders(source)
		if err != nil {
			return err
		}
		folders = append(folders, found...)
	}
	merged, err := mergeFolders(folders, o)
	if err != nil {
		return err
	}
	if o.Log != nil {
		fmt.Fprintf(o.Log, "merged %d folders into %s, which holds %d runs\n", len(folders), o.Out, len(merged.Runs))
	}
	var missing []error
	for _, key := range merged.Missing() {
		missing = append(missing, fmt.Errorf("missing: %s", key))
	}
	if missing != nil {
		return fmt.Errorf("%d planned runs are missing; run or submit the experiment again for them:\n%w", len(missing), firstFew(missing))
	}
	return nil
}

func firstFew(errs []error) error {
	const most = 10
	if len(errs) > most {
		errs = append(errs[:most:most], fmt.Errorf("and %d more", len(errs)-most))
	}
	return errors.Join(errs...)
}

func mergeFolders(folders []string, o MergeOptions) (*records.Results, error) {
	var all []*records.Results
	var manifest records.Manifest
	for _, dir := range folders {
		results, err := records.Read(dir)
		if err != nil {
			return nil, err
		}
		if results.Reference {
			return nil, fmt.Errorf("%s is a reference run, which is never mixed with other results", dir)
		}
		if err := manifest.Extend(results.Manifest); err != nil {
			return nil, fmt.Errorf("mismatched runs: %s does not belong with the folders before it:\n%w", dir, err)
		}
		all, manifest.Name = append(all, results), results.Name
	}
	if all == nil {
		return nil, errors.New("there is nothing to merge")
	}
	store, err := records.Open(o.Out, manifest)
	if err != nil {
		return nil, err
	}
	defer store.Close()
	added, err := newRuns(store.Results, all)
	if err != nil {
		return nil, err
	}
	best := bestRuns(added)
	for _, run := range added {
		var solution []byte
		if v, _ := manifest.Variant(run.Variant); !o.Seal || v.Algorithm == "star" || best[run.Instance].Key == run.Key {
			if solution, err = os.ReadFile(filepath.Join(run.dir, run.SolutionFile())); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return nil, err
			}
		}
		if err := store.Add(run.Run, solution); err != nil {
			return nil, err
		}
	}
	store.Reference = o.Seal
	return store.Results, store.Save()
}

type sourcedRun struct {
	records.Run
	dir string
}

// newRuns lists, in the plan's order, the runs that the destination lacks. One that it already has
// unchanged is from an earlier merge.
func newRuns(destination *records.Results, sources []*records.Results) (added []sourcedRun, err error) {
	var flaws []error
	found := map[records.Key]sourcedRun{}
	for _, run := range destination.Runs {
		found[run.Key] = sourcedRun{run, destination.Dir}
	}
	fromSource := map[records.Key]bool{}
	for _, source := range sources {
		for _, run := range source.Runs {
			first, known := found[run.Key]
			switch {
			case !known:
				added = append(added, sourcedRun{run, source.Dir})
			case first.Line() != run.Line() || fromSource[run.Key]:
				flaws = append(flaws, fmt.Errorf("repeated: %s is in %s (cost %s) and in %s (cost %s)", run.Key, first.dir, first.Cost, source.Dir, run.Cost))
			}
			found[run.Key], fromSource[run.Key] = sourcedRun{run, source.Dir}, true
		}
	}
	for _, run := range added {
		v, _ := destination.Variant(run.Variant)
		leader, known := found[records.Key{Instance: run.Instance, Variant: v.Leader(), Seed: run.Seed}]
		if v.Leader() != "" && (!known || !run.Follows(leader.Run)) {
			flaws = append(flaws, fmt.Errorf("mismatched: %s in %s did not get the time of a merged run of %s", run.Key, run.dir, v.Leader()))
		}
	}
	if flaws != nil {
		return nil, fmt.Errorf("nothing is merged; leave out one of the folders, or delete these rows:\n%w", firstFew(flaws))
	}
	order := map[records.Key]int{}
	for i, key := range destination.Planned() {
		order[key] = i
	}
	slices.SortStableFunc(added, func(a, b sourcedRun) int { return order[a.Key] - order[b.Key] })
	return added, nil
}

// bestRuns breaks ties as reports do, so that they name a solution that was kept.
func bestRuns(runs []sourcedRun) map[string]sourcedRun {
	best := map[string]sourcedRun{}
	for _, run := range runs {
		if old, known := best[run.Instance]; run.Solved() && (!known || cmp.Or(cmp.Compare(run.Cost.Float(), old.Cost.Float()), run.Compare(old.Key)) < 0) {
			best[run.Instance] = run
		}
	}
	return best
}
