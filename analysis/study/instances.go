package study

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Group returns an instance's family and size, such as a100. A file is a group of its own.
func Group(in records.Instance) string {
	if !in.Generated {
		return in.Name
	}
	name, _, _ := strings.Cut(in.Name, "-")
	return name
}

// FromFiles is the one family of all instances that were not generated.
const FromFiles = "files"

// Family returns the generator's family, or FromFiles.
func Family(in records.Instance) string {
	if !in.Generated {
		return FromFiles
	}
	if name := strings.TrimRight(Group(in), "0123456789"); name != "a" {
		return name
	}
	return "paper"
}

// ByFamily returns the instances with those of one family together.
func ByFamily(instances []records.Instance) []records.Instance {
	return slices.Concat(lists.GroupBy(instances, Family)...)
}

// Public collections hold some networks under several names. Those are no independent evidence, and
// a test must count them once.

// Network identifies an instance under any of its names. One from a plain table has no checksum,
// and is like no other.
func Network(in records.Instance) string { return cmp.Or(in.SHA256, "named "+in.Name) }

// Copies remembers the networks that a loop over instances has counted.
type Copies map[string]bool

// Repeats reports whether the instance's network was counted before, and counts it.
func (c Copies) Repeats(in records.Instance) bool {
	isRepeat := c[Network(in)]
	c[Network(in)] = true
	return isRepeat
}

// CopiesWarnings name the instances that are one network.
func (s *Study) CopiesWarnings() (warnings []string) {
	for _, same := range lists.GroupBy(s.Instances, Network) {
		if len(same) > 1 {
			warnings = append(warnings, "Warning: "+strings.Join(InstanceNames(same), ", ")+
				" are the same network, so the verdicts and ranks count only the first of them.")
		}
	}
	return warnings
}

// InstanceNames returns the name of each.
func InstanceNames(instances []records.Instance) []string {
	return lists.Collect(instances, func(in records.Instance) string { return in.Name })
}
