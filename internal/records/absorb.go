package records

import (
	"os"
	"path/filepath"
	"slices"
)

// Absorb merges the folders inside one into another, if there are any, and then moves them below
// its replaced runs. They may hold such runs themselves, and files of the user's.
func Absorb(parent, out string) error {
	folders, _ := Folders(parent)
	if folders == nil {
		return nil
	}
	// A shard that was merged before may hold runs that have since been replaced.
	stored := rowsEverStored(out)
	isNew := func(run Run) bool { return !stored[run.Line()] }
	unmerged := Merger{Out: out}
	for _, folder := range folders {
		// The lock shows that nobody is still writing there.
		locked, err := Lock(folder)
		if err != nil {
			return err
		}
		defer locked.Close()
		shard, err := readAsStored(folder)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(shard.Runs, isNew) {
			unmerged.Sources = append(unmerged.Sources, folder)
		}
	}
	if unmerged.Sources != nil {
		if _, err := Merge([]Merger{unmerged}, false); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(filepath.Join(out, replacedFolder), 0o777); err != nil {
		return err
	}
	for _, folder := range folders {
		if err := os.Rename(folder, string(directory(out).nextReplacedFolder())); err != nil {
			return err
		}
	}
	return nil
}

// rowsEverStored holds the rows of a folder, and those that were replaced in it.
func rowsEverStored(dir string) map[string]bool {
	folders, _ := Folders(filepath.Join(dir, replacedFolder))
	rows := map[string]bool{}
	for _, folder := range append(folders, dir) {
		if results, err := readAsStored(folder); err == nil {
			for _, run := range results.Runs {
				rows[run.Line()] = true
			}
		}
	}
	return rows
}
