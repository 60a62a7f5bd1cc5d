package experiments

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
)

// warnings say where the stored runs are not what the plan asks for today.
func (f *Folder) warnings() []string {
	all := slices.Concat(f.results.Warnings, f.notRetried())
	for _, v := range f.Variants {
		runs := f.doneRuns(func(run records.Run) bool { return run.Variant == v.Name })
		all = slices.Concat(all, otherRevisions(v, runs), f.unrecordedFiles(v, runs))
	}
	return all
}

func redoAdvice(variants ...string) string {
	var flags []string
	for _, name := range slices.Compact(slices.Sorted(slices.Values(variants))) {
		flags = append(flags, "--redo "+safe.Argument(name))
	}
	return strings.Join(flags, " ")
}

func otherRevisions(v *Variant, runs []records.Run) (warnings []string) {
	counts := map[string]int{}
	for _, run := range runs {
		if run.Revision != v.Revision {
			counts[run.Revision]++
		}
	}
	for _, revision := range slices.Sorted(maps.Keys(counts)) {
		warnings = append(warnings, fmt.Sprintf(
			"variant %s: %d of its stored runs are from %s of %s, which is now at %s; "+
				"%s repeats them",
			v.Name, counts[revision], records.DescribeRevision(revision), v.Algorithm,
			records.DescribeRevision(v.Revision), redoAdvice(v.Name)))
	}
	return warnings
}

func (f *Folder) unrecordedFiles(v *Variant, runs []records.Run) []string {
	stored, isStored := f.asStored.Variant(v.Name)
	var names []string
	for _, file := range v.Watched {
		if file.SHA256 != "" && stored.Files[file.Name] == "" {
			names = append(names, file.Name)
		}
	}
	if !isStored || runs == nil || names == nil {
		return nil
	}
	return []string{fmt.Sprintf("variant %s: its stored runs have no checksum of %.200s, so a "+
		"change since them would go unseen; %s repeats them",
		v.Name, strings.Join(names, ", "), redoAdvice(v.Name))}
}

func (f *Folder) notRetried() []string {
	left := f.doneRuns(records.Run.WentWrong)
	if !f.options.RetryFailed || left == nil {
		return nil
	}
	return []string{fmt.Sprintf("--retry-failed leaves %d failed runs, such as %s, because they "+
		"are in the folder of --after or gave their time to a variant that this config lacks",
		len(left), left[0].Key)}
}

// unusedAfter warns of a folder that has no results, or only those of other variants.
func (folders Folders) unusedAfter() []string {
	flag := "--after " + folders[0].options.After
	var hasResults, hasRuns, sparesRuns bool
	for _, f := range folders {
		if f.earlier == nil {
			return nil
		}
		hasResults = hasResults || records.IsFolder(f.earlier.Dir)
		hasRuns = hasRuns || len(f.earlier.Runs) > 0
		sparesRuns = sparesRuns || slices.ContainsFunc(f.earlier.Runs, f.plansVariantOf)
	}
	switch {
	case !hasResults:
		return []string{flag + " holds no results of this config, so no run is skipped"}
	case hasRuns && !sparesRuns:
		return []string{flag + " has no run of these variants, so no run is skipped"}
	}
	return nil
}

func (f *Folder) plansVariantOf(run records.Run) bool {
	return slices.ContainsFunc(f.Variants, func(v *Variant) bool {
		return v.Name == run.Variant
	})
}
