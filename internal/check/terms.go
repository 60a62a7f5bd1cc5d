package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// This file says whether two folders made a run on the same terms.

// whyNotComparable is empty if they did.
func whyNotComparable(a, b side) string {
	own, theirs := a.folder.instances[a.Instance], b.folder.instances[b.Instance]
	if own.SHA256 != theirs.SHA256 {
		return "the instances differ"
	}
	if cmp.Compare(study.Least(own.Targets), study.Least(theirs.Targets)) != 0 {
		return "the targets differ"
	}
	for _, name := range []string{a.Variant, a.variant.Leader()} {
		term := otherTerm(a.folder.variants[name], b.folder.variants[name], theirs.Targets != nil)
		if term != "" {
			return fmt.Sprintf("the two folders differ in %s of %s", term, name)
		}
	}
	return ""
}

// otherTerm names a setting that makes two variants different experiments. The engine and its limit
// do not, since the comparison of two runs allows for those. Nor does the limit at which a run with a
// CPU time gives up on its target: two such runs are compared as far as both went.
func otherTerm(a, b variant, hasTarget bool) string {
	switch {
	case a.Algorithm != b.Algorithm || !slices.Equal(a.Command, b.Command):
		return "the method"
	case a.OnWorkClock != b.OnWorkClock:
		return "the clock"
	}
	areTimed := a.Settings["time"] != "" && b.Settings["time"] != ""
	for _, key := range records.KeysOfBoth(a.Settings, b.Settings) {
		isOfEngine := key == "engine" || (key == "solver_time" && !a.OnWorkClock)
		isCap := (key == "time" || key == "iterations" && areTimed) && hasTarget && !a.OnWorkClock
		if a.Settings[key] != b.Settings[key] && !isOfEngine && !isCap {
			return "the setting " + key
		}
	}
	return ""
}

// otherFiles are those of a variant's code and inputs that have two checksums. The change may be
// harmless, so the runs are compared all the same.
func otherFiles(a, b variant) (names []string) {
	isInput := func(checksum string) bool { return checksum != "" && checksum != records.OutputFile }
	for _, name := range records.KeysOfBoth(a.Files, b.Files) {
		if isInput(a.Files[name]) && isInput(b.Files[name]) && a.Files[name] != b.Files[name] {
			names = append(names, name)
		}
	}
	return names
}
