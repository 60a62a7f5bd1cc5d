package study

import (
	"maps"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Variant is a stored one, with what a report calls it. Its Name stays that of its runs.
type Variant struct {
	records.Variant
	// Title is its name in tables and figures.
	Title    string
	labelled string
}

// String returns its name in sentences and CSV files: its label if it has one, or else its Name.
func (v Variant) String() string { return v.labelled }

// IsCalled reports whether a user who types a name means this variant, or a sweep that has it.
func (v Variant) IsCalled(name string) bool { return slices.Contains(v.aliases(), name) }

// Aliases returns all names by which a user can choose a variant.
func (s *Study) Aliases() []string {
	return lists.SortedSet(slices.Concat(lists.Collect(s.Variants, Variant.aliases)...))
}

func (v Variant) aliases() []string {
	all := []string{v.Name, v.Family, v.labelled, v.Label}
	return lists.Filter(all, func(name string) bool { return name != "" })
}

// Names lists variants for a sentence.
func Names(variants []Variant) string {
	return strings.Join(lists.Collect(variants, Variant.String), ", ")
}

// Titles returns the title of each.
func Titles(variants []Variant) []string {
	return lists.Collect(variants, func(v Variant) string { return v.Title })
}

// nameVariants gives no two the same name or title.
func nameVariants(stored []records.Variant) []Variant {
	variants := lists.Collect(stored, func(v records.Variant) Variant {
		return Variant{Variant: v, labelled: withLabel(v)}
	})
	isShared := sharedAmong(lists.Collect(variants, Variant.String))
	for i, v := range variants {
		if v.Label != "" && isShared[v.labelled] {
			variants[i].labelled += " (" + v.Name + ")"
		}
	}

	plain := lists.Filter(variants, func(v Variant) bool { return v.sweptValues() == "" })
	titles := lists.Collect(variants, func(v Variant) string { return v.titleBeside(plain) })
	isShared = sharedAmong(titles)
	for i, title := range titles {
		variants[i].Title = title
		if isShared[title] {
			variants[i].Title = variants[i].labelled
		}
	}
	return variants
}

func sharedAmong(names []string) map[string]bool {
	isSeen, isShared := map[string]bool{}, map[string]bool{}
	for _, name := range names {
		isShared[name] = isSeen[name]
		isSeen[name] = true
	}
	return isShared
}

// withLabel puts the label in the place of the family, as in LABEL[pool=3].
func withLabel(v records.Variant) string {
	values, isOfFamily := strings.CutPrefix(v.Name, v.Family)
	switch {
	case v.Label == "":
		return v.Name
	case isOfFamily:
		return v.Label + values
	}
	return v.Label + " (" + v.Name + ")"
}

// sweptValues returns the end of a sweep's names, such as "[pool=3 elite=2]", or else nothing.
func (v Variant) sweptValues() string {
	values, isOfFamily := strings.CutPrefix(v.Name, v.Family)
	if !isOfFamily || v.Family == "" || !strings.HasSuffix(v.labelled, values) {
		return ""
	}
	return values
}

var sweptKey = lazy.Regexp(`[\[ ](\w+)=`)

// titleBeside turns pool[pool=3] into MDM-GRASP-RC (pool = 3), if that is all that sets it apart
// from one of the plain variants. A label is never replaced.
func (v Variant) titleBeside(plain []Variant) string {
	values := v.sweptValues()
	if values == "" {
		return properName(v.labelled, v.Algorithm)
	}
	name := strings.TrimSuffix(v.labelled, values)
	if other, found := lists.Find(plain, v.varies); found && v.Label == "" {
		name = other.labelled
	}
	list := strings.TrimSuffix(sweptKey().ReplaceAllString(values, ", $1 = "), "]")
	return properName(name, v.Algorithm) + " (" + strings.TrimPrefix(list, ", ") + ")"
}

// varies reports whether a sweep's variant differs from another only in the keys that it sweeps.
func (v Variant) varies(other Variant) bool {
	settings := maps.Clone(v.Settings)
	for _, key := range sweptKey().FindAllStringSubmatch(v.sweptValues(), -1) {
		if value, isSet := other.Settings[key[1]]; isSet && settings != nil {
			settings[key[1]] = value
		}
	}
	return v.Command == nil && v.Algorithm == other.Algorithm && maps.Equal(settings, other.Settings)
}

// properNames are those that the literature has.
var properNames = map[string]string{
	"mpo":          "MPO",
	"mdm-grasp-rc": "MDM-GRASP-RC",
	"mpo-feedback": "MPO with feedback",
	"hub-search":   "Hub search",
	"grasp":        "GRASP",
	"grasp-rc":     "GRASP-RC",
	"dm-grasp-rc":  "DM-GRASP-RC",
}

// properName spells a name that begins with its method's as the literature does. It leaves a name
// of the user's own as it is.
func properName(name, algorithm string) string {
	proper, isKnown := properNames[algorithm]
	rest, isNamedAfterIt := strings.CutPrefix(name, algorithm)
	endsThere := rest == "" || strings.ContainsAny(rest[:1], " [@")
	if isKnown && isNamedAfterIt && endsThere {
		return proper + rest
	}
	return name
}
