package records

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// Merge adds the runs of some folders to another, and returns what that then holds. If a run is
// repeated or does not match the others, nothing is merged.
//
// A sealed folder is a reference run. It takes no more runs, and keeps few solutions.
func Merge(folders []string, out string, seal bool) (*Results, error) {
	sources, manifest, err := readSources(folders)
	if err != nil {
		return nil, err
	}
	store, err := Open(out, manifest)
	if err != nil {
		return nil, err
	}
	defer store.Close()
	added, err := newRuns(store.Results, sources)
	if err != nil {
		return nil, err
	}
	keepsSolution := func(Run) bool { return true }
	if seal {
		keepsSolution = sealedSolutions(manifest, added)
	}
	for _, run := range added {
		var solution []byte
		if keepsSolution(run.Run) {
			solution, err = run.readSolution()
			if err != nil {
				return nil, err
			}
		}
		if err := store.Add(run.Run, solution); err != nil {
			return nil, err
		}
	}
	store.Reference = seal
	return store.Results, store.Save()
}

// Absorb merges the folders inside one into another, if there are any, and then removes them.
func Absorb(parent, out string) error {
	folders, _ := Folders(parent)
	if folders == nil {
		return nil
	}
	for _, folder := range folders {
		// The lock shows that nobody is still writing there.
		store, err := Open(folder, Manifest{})
		if err != nil {
			return err
		}
		defer store.Close()
	}
	if _, err := Merge(folders, out, false); err != nil {
		return err
	}
	for _, folder := range folders {
		if err := os.RemoveAll(folder); err != nil {
			return err
		}
	}
	return nil
}

// readSources also returns the manifest that covers them all.
func readSources(folders []string) (sources []*Results, all Manifest, err error) {
	if len(folders) == 0 {
		return nil, all, errors.New("there is nothing to merge")
	}
	for _, dir := range folders {
		results, err := Read(dir)
		if err != nil {
			return nil, all, err
		}
		if results.Reference {
			return nil, all, fmt.Errorf(
				"%s is a reference run, which is never mixed with other results", dir)
		}
		if err := all.Extend(results.Manifest); err != nil {
			return nil, all, fmt.Errorf(
				"mismatched runs: %s does not belong with the folders before it:\n%w", dir, err)
		}
		all.Name = results.Name
		sources = append(sources, results)
	}
	return sources, all, nil
}

// sourcedRun is a run with the folder that it is in.
type sourcedRun struct {
	Run
	dir string
}

// readSolution is nil for a run that has no such file.
func (r sourcedRun) readSolution() ([]byte, error) {
	solution, err := os.ReadFile(filepath.Join(r.dir, r.SolutionFile()))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return solution, err
}

// newRuns lists, in the plan's order, the runs that the destination lacks. One that it already has
// unchanged is from an earlier merge.
func newRuns(destination *Results, sources []*Results) ([]sourcedRun, error) {
	found := map[Key]sourcedRun{}
	for _, run := range destination.Runs {
		found[run.Key] = sourcedRun{run, destination.Dir}
	}
	inSomeSource := map[Key]bool{}
	var added []sourcedRun
	var flaws []error
	for _, source := range sources {
		for _, run := range source.Runs {
			first, known := found[run.Key]
			if !known {
				added = append(added, sourcedRun{run, source.Dir})
			} else if inSomeSource[run.Key] || first.Line() != run.Line() {
				flaws = append(flaws, fmt.Errorf("repeated: %s is in %s (cost %s) and in %s (cost %s)",
					run.Key, first.dir, first.Cost, source.Dir, run.Cost))
			}
			found[run.Key] = sourcedRun{run, source.Dir}
			inSomeSource[run.Key] = true
		}
	}
	flaws = append(flaws, brokenPairs(&destination.Manifest, added, found)...)
	if flaws != nil {
		return nil, fmt.Errorf("nothing is merged; leave out one of the folders, or delete these "+
			"rows:\n%w", firstFew(flaws))
	}
	order := map[Key]int{}
	for i, key := range destination.Planned() {
		order[key] = i
	}
	slices.SortStableFunc(added, func(a, b sourcedRun) int { return order[a.Key] - order[b.Key] })
	return added, nil
}

// brokenPairs finds the followers that did not get the time of the leader that they would join.
func brokenPairs(m *Manifest, added []sourcedRun, all map[Key]sourcedRun) (flaws []error) {
	for _, run := range added {
		key, follows := m.LeaderOf(run.Key)
		leader, known := all[key]
		matches := known && run.Follows(leader.Run)
		if follows && !matches {
			flaws = append(flaws, fmt.Errorf("mismatched: %s in %s did not get the time of a "+
				"merged run of %s", run.Key, run.dir, key.Variant))
		}
	}
	return flaws
}

// CheckComplete lists the planned runs that have no row.
func (r *Results) CheckComplete() error {
	var missing []error
	for _, key := range r.Missing() {
		missing = append(missing, fmt.Errorf("missing: %s", key))
	}
	if missing == nil {
		return nil
	}
	return fmt.Errorf("%d planned runs are missing; run or submit the experiment again for "+
		"them:\n%w", len(missing), firstFew(missing))
}

func firstFew(errs []error) error {
	const most = 10
	if len(errs) > most {
		errs = append(errs[:most:most], fmt.Errorf("and %d more", len(errs)-most))
	}
	return errors.Join(errs...)
}
