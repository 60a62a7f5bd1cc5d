package records

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
)

// Mismatch lists the reasons why new runs could not stand beside the stored ones.
type Mismatch []error

func (m Mismatch) Error() string { return errors.Join(m...).Error() }

// Variants names those that have changed.
func (m Mismatch) Variants() (names []string) {
	for _, reason := range m {
		if change, ok := errors.AsType[variantChange](reason); ok {
			names = append(names, change.variant)
		}
	}
	return names
}

// VariantChange is the reason in a Mismatch for one variant.
func VariantChange(variant, what string) error { return variantChange{variant, what} }

type variantChange struct{ variant, what string }

func (c variantChange) Error() string { return "variant " + c.variant + ": " + c.what }

// valueChange is empty if the two values are equal.
func valueChange(variant, what, was, is string) []error {
	if was == is {
		return nil
	}
	words := what + " was " + cmp.Or(was, "unset") + " and is now " + cmp.Or(is, "unset")
	return []error{variantChange{variant, words}}
}

// variantChanges compares two variants of one name, both with their defaults.
func variantChanges(old, now Variant) (changes []error) {
	add := func(what string) { changes = append(changes, variantChange{old.Name, what}) }
	compare := func(what, was, is string) {
		changes = append(changes, valueChange(old.Name, what, was, is)...)
	}
	if old.Algorithm != now.Algorithm {
		// The parameters of two algorithms are not worth comparing.
		compare("the algorithm", old.Algorithm, now.Algorithm)
		return changes
	}
	if was := old.Clock(); was != now.Clock() {
		add(fmt.Sprintf("the clock was %s and is now %s; --clock %[1]s goes on as before", was, now.Clock()))
	}
	compare("the command", fmt.Sprintf("%q", old.Command), fmt.Sprintf("%q", now.Command))
	for _, key := range KeysOfBoth(old.Settings, now.Settings) {
		compare(key, old.Settings[key], now.Settings[key])
	}
	for _, what := range fileChanges(old, now) {
		add(what)
	}
	areBuilds := IsBuildRevision(old.Revision) && IsBuildRevision(now.Revision)
	if areBuilds && old.Revision != now.Revision {
		add(fmt.Sprintf("the program that holds the method %s was rebuilt with changes: "+
			"it was %s and is now %s", old.Algorithm, old.Revision, now.Revision))
	}
	return changes
}

// fileChanges passes over the files that either side knows the program to write.
func fileChanges(old, now Variant) (changes []string) {
	if old.predatesFiles() || now.predatesFiles() {
		// The first release stored only one checksum, of a command's first two words.
		if old.CommandSHA256 == now.CommandSHA256 {
			return nil
		}
		return []string{fmt.Sprintf(
			"the checksum of the command's files was %.12s and is now %.12s",
			cmp.Or(old.CommandSHA256, "unset"), cmp.Or(now.CommandSHA256, "unset"))}
	}
	for _, name := range slices.Sorted(maps.Keys(old.Files)) {
		was, is := old.Files[name], now.Files[name]
		switch {
		case was == is, was == OutputFile, is == OutputFile:
		case is == "":
			changes = append(changes, "the file "+name+" is gone, or is no longer listed")
		default:
			changes = append(changes, fmt.Sprintf(
				"the file %s has changed: its checksum was %.12s and is now %.12s", name, was, is))
		}
	}
	return changes
}

// predatesFiles is true of a variant that the first release stored.
func (v Variant) predatesFiles() bool {
	if v.Algorithm == CommandAlgorithm {
		return v.Files == nil
	}
	return v.Revision == ""
}

// KeysOfBoth lists the keys of two sets of settings, sorted and each once.
func KeysOfBoth(a, b map[string]string) []string {
	keys := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	slices.Sort(keys)
	return slices.Compact(keys)
}
