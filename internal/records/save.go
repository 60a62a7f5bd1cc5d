package records

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// replacedFolder holds the runs that a user asked to have done again: a numbered results folder for
// each such request, and for each shard that was taken in. No stored run is ever deleted.
const replacedFolder = "replaced"

// Save brings the files in line with what Reconcile has returned. The replaced runs move to a folder
// of their own, which keep's notes then name.
func (l *Locked) Save(keep, replace *Results) error {
	// The replaced rows go before the manifest can give their names a new meaning.
	if len(replace.Runs) > 0 {
		aside := l.nextReplacedFolder()
		if err := l.setAside(replace, keep, aside); err != nil {
			return err
		}
		keep.Notes = append(keep.Notes,
			fmt.Sprintf("the replaced runs, %d in all, are kept in %s", len(replace.Runs), aside))
	}
	return l.save(keep)
}

func (d directory) setAside(replace, keep *Results, aside directory) error {
	if err := os.MkdirAll(string(aside), 0o777); err != nil {
		return err
	}
	for _, run := range replace.Runs {
		if err := aside.copySolution(sourcedRun{run, string(d)}); err != nil {
			return err
		}
	}
	if err := aside.save(replace); err != nil {
		return err
	}
	if err := d.saveTable(runsTable, keep.Runs); err != nil {
		return err
	}
	for _, run := range replace.Runs {
		d.removeSolution(run)
	}
	return nil
}

func (d directory) nextReplacedFolder() directory {
	for number := 1; ; number++ {
		aside := filepath.Join(d.path(replacedFolder), strconv.Itoa(number))
		if !exists(aside) {
			return directory(aside)
		}
	}
}

// save writes the rows last, because none may ever be on disk without its manifest and its points.
func (d directory) save(r *Results) error {
	if err := d.saveManifest(r); err != nil {
		return err
	}
	for _, t := range tables {
		hasLine := func(run Run) bool { return t.lines(run) != "" }
		isNeeded := !t.isOptional || exists(d.path(t.name)) || slices.ContainsFunc(r.Runs, hasLine)
		if !isNeeded {
			continue
		}
		if err := d.saveTable(t, r.Runs); err != nil {
			return err
		}
	}
	// A seal that was cut short may have left the compressed traces, which would now go stale.
	_ = os.Remove(d.path(sealedTracesFile))
	return nil
}

func (d directory) saveManifest(r *Results) error {
	manifest := r.withOtherRevisions()
	manifest.FormatVersion = FormatVersion
	data, err := formatManifest(manifest)
	if err != nil {
		return err
	}
	return d.rewrite(manifestFile, data)
}

// saveTable first copies a file with the user's own columns or layout, which would be lost.
func (d directory) saveTable(t table, runs []Run) error {
	if old, _ := os.ReadFile(d.path(t.name)); !t.hasOurHeader(old) {
		if err := d.keepEdited(t, old); err != nil {
			return err
		}
	}
	return d.rewrite(t.name, t.format(runs))
}
