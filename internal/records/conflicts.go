package records

import (
	"errors"
	"fmt"
	"maps"
	"slices"
)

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
		for _, row := range source.Runs {
			run := sourcedRun{row, source.Dir}
			first, known := found[run.Key]
			switch v, _ := destination.Variant(run.Variant); {
			case !known:
				found[run.Key] = run
				added = append(added, run)
			case v.Once():
				// Every part of a split by seeds has the runs that depend on no seed.
				destination.noteOtherCost(first, run)
			case inSomeSource[run.Key] || first.Line() != run.Line():
				flaws = append(flaws, errors.New("repeated: "+bothPlaces(first, run)))
			}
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

func bothPlaces(first, second sourcedRun) string {
	return fmt.Sprintf("%s is in %s (cost %s) and in %s (cost %s)",
		first.Key, first.dir, first.Cost, second.dir, second.Cost)
}

func (r *Results) noteOtherCost(kept, other sourcedRun) {
	if kept.Cost != other.Cost {
		r.Notes = append(r.Notes, bothPlaces(kept, other)+"; it runs once, so the first counts")
	}
}

// brokenPairs finds the followers that did not get the time of the leader that they would join,
// whichever of the two is new.
func brokenPairs(m *Manifest, added []sourcedRun, all map[Key]sourcedRun) (flaws []error) {
	isNew := map[Key]bool{}
	for _, run := range added {
		isNew[run.Key] = true
	}
	for _, key := range slices.SortedFunc(maps.Keys(all), Key.Compare) {
		run := all[key]
		leaderKey, follows := m.LeaderOf(key)
		leader, known := all[leaderKey]
		matches := known && run.Follows(leader.Run)
		joinsNow := isNew[key] || isNew[leaderKey]
		if follows && joinsNow && !matches {
			flaws = append(flaws, fmt.Errorf("mismatched: %s in %s did not get the time of a "+
				"merged run of %s", key, run.dir, leaderKey.Variant))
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
	return fmt.Errorf("%d planned runs are missing from %s; run or submit the experiment again "+
		"for them:\n%w", len(missing), r.Dir, firstFew(missing))
}

func firstFew(errs []error) error {
	const most = 10
	if len(errs) > most {
		errs = append(errs[:most:most], fmt.Errorf("and %d more", len(errs)-most))
	}
	return errors.Join(errs...)
}
