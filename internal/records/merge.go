package records

import "fmt"

// Merge adds the runs of each merger's sources to its destination, and returns what those then
// hold. If any run is repeated or does not match the others, nothing is merged.
//
// A sealed folder is a reference run. It takes no more runs and keeps few solutions, so nothing is
// sealed while a run is missing.
func Merge(mergers []Merger, seal bool) (merged []*Results, err error) {
	var checked []pendingMerge
	for _, m := range mergers {
		sources, planned, err := m.readSources()
		if err != nil {
			return nil, err
		}
		out, err := Lock(m.Out)
		if err != nil {
			return nil, err
		}
		defer out.Close()
		pending, err := planMerge(out, sources, planned)
		if err != nil {
			return nil, err
		}
		if err := pending.results.CheckComplete(); seal && err != nil {
			return nil, fmt.Errorf("nothing is merged or sealed, because a sealed folder takes no "+
				"more runs, and %w", err)
		}
		checked = append(checked, pending)
	}
	for _, pending := range checked {
		if err := pending.save(seal); err != nil {
			return nil, err
		}
		merged = append(merged, pending.results)
	}
	return merged, nil
}

// readSources also returns a manifest that covers them all.
func (m Merger) readSources() (sources []*Results, all Manifest, err error) {
	for _, dir := range m.Sources {
		results, err := readAsStored(dir)
		if err != nil {
			return nil, all, err
		}
		if results.Sealed {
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

// pendingMerge has written nothing yet.
type pendingMerge struct {
	out *Locked
	// results are what the destination will hold.
	results *Results
	// added are the runs that it lacks, in the plan's order.
	added []sourcedRun
}

func planMerge(out *Locked, sources []*Results, planned Manifest) (pendingMerge, error) {
	stored, err := ReadIfAny(string(out.directory))
	if err != nil {
		return pendingMerge{}, err
	}
	results, _, err := Reconcile(stored, planned, Redo{})
	if err != nil {
		return pendingMerge{}, err
	}
	added, err := newRuns(results, sources)
	for _, run := range added {
		results.add(run.Run)
	}
	return pendingMerge{out, results, added}, err
}

func (p pendingMerge) save(seal bool) error {
	keepsSolution := func(Run) bool { return true }
	if seal {
		keepsSolution = p.results.sealedSolutions(Variant.mayKeepSolutions)
	}
	for _, run := range p.added {
		if !keepsSolution(run.Run) {
			continue
		}
		if err := p.out.copySolution(run); err != nil {
			return err
		}
	}
	if err := p.out.save(p.results); err != nil || !seal {
		return err
	}
	return p.out.seal(p.results)
}
