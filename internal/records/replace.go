package records

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// replacedFolder holds the runs that a user asked to have done again: a numbered results folder for
// each such request, and for each shard that was taken in. No stored run is ever deleted.
const replacedFolder = "replaced"

// Replace takes the runs for which isReplaced is true out of the results, and with them their
// followers, whose time they gave. A Store's next Save moves them to a folder of their own.
func (r *Results) Replace(isReplaced func(Run) bool) {
	gone := map[Key]bool{}
	for _, run := range r.Runs {
		gone[run.Key] = isReplaced(run)
	}
	r.Keep(func(run Run) bool {
		leader, follows := r.LeaderOf(run.Key)
		goes := gone[run.Key] || (follows && gone[leader])
		if goes {
			r.replaced = append(r.replaced, run)
		}
		return !goes
	})
}

// redefine takes on the new meaning of some variants. If that differs from the stored one, none of
// the variant's runs can stay.
func (r *Results) redefine(variants []Variant) {
	for _, now := range variants {
		at := slices.IndexFunc(r.Variants, func(old Variant) bool { return old.Name == now.Name })
		if at < 0 {
			continue
		}
		if variantChanges(r.Variants[at].WithDefaults(), now.WithDefaults()) != nil {
			r.Replace(func(run Run) bool { return run.Variant == now.Name })
		}
		r.Variants[at] = now
	}
}

// saveReplaced stores the replaced runs under the manifest that they had, and then removes their
// rows. That must happen before the manifest is saved, which may give their names a new meaning.
func (s *Store) saveReplaced() error {
	if s.replaced == nil {
		return nil
	}
	manifest := s.asRead
	manifest.Plan = nil
	archive, err := Open(nextReplacedFolder(s.Dir), manifest)
	if err != nil {
		return err
	}
	defer archive.Close()
	for _, run := range s.replaced {
		if err := archive.copyRun(sourcedRun{run, s.Dir}); err != nil {
			return err
		}
	}
	if err := inTurn(archive.Save, s.saveRuns); err != nil {
		return err
	}
	for _, run := range s.replaced {
		// The run may have had no solution.
		_ = os.Remove(s.path(run.SolutionFile()))
	}
	s.Notes = append(s.Notes, "the replaced runs, "+strconv.Itoa(len(s.replaced))+
		" in all, are kept in "+archive.Dir)
	s.replaced = nil
	return nil
}

func nextReplacedFolder(results string) string {
	for number := 1; ; number++ {
		dir := filepath.Join(results, replacedFolder, strconv.Itoa(number))
		if !exists(dir) {
			return dir
		}
	}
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
