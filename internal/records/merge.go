package records

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// Merge adds the runs of each merger's sources to its destination, and returns what those then
// hold. If any run is repeated or does not match the others, nothing is merged.
//
// A sealed folder is a reference run. It takes no more runs and keeps few solutions, so nothing is
// sealed while a run is missing.
func Merge(mergers []Merger, seal bool) (merged []*Results, err error) {
	var checked []pendingMerge
	for _, m := range mergers {
		pending, err := m.open()
		if err != nil {
			return nil, err
		}
		defer pending.store.Close()
		if err := pending.check(seal); err != nil {
			return nil, err
		}
		checked = append(checked, pending)
	}
	for _, pending := range checked {
		if err := pending.save(seal); err != nil {
			return nil, err
		}
		merged = append(merged, pending.store.Results)
	}
	return merged, nil
}

// Absorb merges the folders inside one into another, if there are any, and then moves them below
// its replaced runs. They may hold such runs themselves, and files of the user's.
func Absorb(parent, out string) error {
	folders, _ := Folders(parent)
	if folders == nil {
		return nil
	}
	stored := rowsEverStored(out)
	unmerged := Merger{Out: out}
	for _, folder := range folders {
		// The lock shows that nobody is still writing there.
		store, err := Open(folder, Manifest{})
		if err != nil {
			return err
		}
		defer store.Close()
		// A shard that was merged before may hold runs that have since been replaced.
		if slices.ContainsFunc(store.Runs, func(run Run) bool { return !stored[run.Line()] }) {
			unmerged.Sources = append(unmerged.Sources, folder)
		}
	}
	if unmerged.Sources != nil {
		if _, err := Merge([]Merger{unmerged}, false); err != nil {
			return err
		}
	}
	for _, folder := range folders {
		aside := nextReplacedFolder(out)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(aside), 0o777), os.Rename(folder, aside)); err != nil {
			return err
		}
	}
	return nil
}

// pendingMerge has its destination locked, and has written nothing.
type pendingMerge struct {
	store   *Store
	sources []*Results
	// added are the runs that the destination lacked, in the plan's order.
	added []sourcedRun
}

func (m Merger) open() (pending pendingMerge, err error) {
	var manifest Manifest
	for _, dir := range m.Sources {
		results, err := readAsStored(dir)
		if err != nil {
			return pending, err
		}
		if results.Sealed {
			return pending, fmt.Errorf(
				"%s is a reference run, which is never mixed with other results", dir)
		}
		if err := manifest.Extend(results.Manifest); err != nil {
			return pending, fmt.Errorf(
				"mismatched runs: %s does not belong with the folders before it:\n%w", dir, err)
		}
		manifest.Name = results.Name
		pending.sources = append(pending.sources, results)
	}
	pending.store, err = Open(m.Out, manifest)
	return pending, err
}

// check adds the new runs in memory, if they fit.
func (p *pendingMerge) check(seal bool) (err error) {
	p.added, err = newRuns(p.store.Results, p.sources)
	if err != nil {
		return err
	}
	for _, run := range p.added {
		p.store.add(run.Run)
	}
	if err := p.store.CheckComplete(); seal && err != nil {
		return fmt.Errorf("nothing is merged or sealed, because a sealed folder takes no more "+
			"runs, and %w", err)
	}
	return nil
}

func (p *pendingMerge) save(seal bool) error {
	keepsSolution := func(Run) bool { return true }
	if seal {
		keepsSolution = p.store.sealedSolutions(Variant.mayKeepSolutions)
	}
	for _, run := range p.added {
		if !keepsSolution(run.Run) {
			continue
		}
		if err := p.store.copySolution(run); err != nil {
			return err
		}
	}
	if err := p.store.Save(); err != nil || !seal {
		return err
	}
	return p.store.seal()
}

// sourcedRun is a run with the folder that it is in.
type sourcedRun struct {
	Run
	dir string
}

// copyRun takes a run for the next Save.
func (s *Store) copyRun(run sourcedRun) error {
	s.add(run.Run)
	return s.copySolution(run)
}

// copySolution passes over a run that has no such file.
func (s *Store) copySolution(run sourcedRun) error {
	solution, err := os.ReadFile(filepath.Join(run.dir, run.SolutionFile()))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	return s.writeSolution(run.Run, solution)
}
