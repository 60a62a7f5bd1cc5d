package records

import (
	"cmp"
	"fmt"
	"slices"
)

// Redo says what a user wants to have done again. The zero value is nothing.
type Redo struct {
	// Runs, if not nil, is true of each such run.
	Runs func(Run) bool
	// Variants may be planned otherwise than they are stored. One that is loses all its runs.
	Variants []string
	// Families leave the manifest too, with their variants, their runs and their tunings.
	Families []string
}

// Reconcile divides a folder's results into those that stand beside the planned runs, under a
// manifest that covers both, and those that are replaced, under the one that they had. A follower
// goes with the run that gave it its time.
//
// It fails with a Mismatch if the plan gives a stored name another meaning. It changes neither its
// arguments nor any file.
func Reconcile(stored *Results, planned Manifest, redo Redo) (keep, replace *Results, err error) {
	keep = &Results{Dir: stored.Dir, Manifest: stored.clone(), Warnings: slices.Clone(stored.Warnings)}
	keep.Name = cmp.Or(stored.Name, planned.Name)
	dropped := keep.forget(redo.Families)
	redefined := keep.redefine(planned, redo.Variants)
	if err := keep.Extend(planned); err != nil {
		return nil, nil, Refusal(stored.Dir, err)
	}

	isVoid := map[string]bool{}
	for _, variant := range slices.Concat(dropped, redefined) {
		isVoid[variant] = true
	}
	isRedone := map[Key]bool{}
	for _, run := range stored.Runs {
		isAskedFor := redo.Runs != nil && redo.Runs(run)
		isRedone[run.Key] = isAskedFor || isVoid[run.Variant]
	}

	replace = &Results{Dir: stored.Dir, Manifest: stored.clone()}
	replace.Plan = nil
	for _, run := range stored.Runs {
		leader, follows := stored.LeaderOf(run.Key)
		if isRedone[run.Key] || (follows && isRedone[leader]) {
			replace.add(run)
		} else {
			keep.add(run)
		}
	}
	return keep, replace, nil
}

// Refusal explains a Mismatch to someone who wanted to add runs to a folder.
func Refusal(dir string, mismatch error) error {
	return fmt.Errorf("the results in %s were made under other conditions, and are never "+
		"mixed with new ones:\n%w\n"+
		"Choose another folder with --out, give what changed a new name, or undo the change",
		dir, mismatch)
}

// clone returns a manifest whose lists can be changed. What their entries point to is shared.
func (m Manifest) clone() Manifest {
	m.Report = slices.Clone(m.Report)
	m.Variants = slices.Clone(m.Variants)
	m.Instances = slices.Clone(m.Instances)
	m.Plan = slices.Clone(m.Plan)
	m.Invocations = slices.Clone(m.Invocations)
	m.Tunings = slices.Clone(m.Tunings)
	return m
}

// forget takes some families out of the manifest, and returns the names of their variants.
func (m *Manifest) forget(families []string) (dropped []string) {
	for _, v := range m.Variants {
		if slices.Contains(families, v.Family) {
			dropped = append(dropped, v.Name)
		}
	}
	isDropped := func(variant string) bool { return slices.Contains(dropped, variant) }
	m.Variants = slices.DeleteFunc(m.Variants, func(v Variant) bool { return isDropped(v.Name) })
	m.Tunings = slices.DeleteFunc(m.Tunings, func(t Tuning) bool { return slices.Contains(families, t.Variant) })
	for i, block := range m.Plan {
		m.Plan[i].Variants = slices.DeleteFunc(slices.Clone(block.Variants), isDropped)
	}
	return dropped
}

// redefine gives some variants their planned meaning, and returns those that had another.
func (m *Manifest) redefine(planned Manifest, variants []string) (changed []string) {
	for i, old := range m.Variants {
		now, isPlanned := planned.Variant(old.Name)
		if !isPlanned || !slices.Contains(variants, old.Name) {
			continue
		}
		if variantChanges(old.WithDefaults(), now.WithDefaults()) != nil {
			changed = append(changed, old.Name)
		}
		m.Variants[i] = now
	}
	return changed
}
