package study

import (
	"maps"
	"regexp"
	"strings"

	"github.com/twopath/twopath/internal/records"
)

// A variant's title is what every table and figure calls it for people.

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

// giveTitles leaves two variants their names, if they would have one title.
func giveTitles(variants []records.Variant) {
	plain := Filter(variants, func(v records.Variant) bool { return sweptValues(v) == "" })
	titles := Collect(variants, func(v records.Variant) string { return titleOf(v, plain) })
	uses := map[string]int{}
	for _, title := range titles {
		uses[title]++
	}
	for i, title := range titles {
		if uses[title] == 1 {
			variants[i].Title = title
		}
	}
}

// sweptValues is the end of a sweep's names, such as "[pool=3 elite=2]", and otherwise empty.
func sweptValues(v records.Variant) string {
	values, isOfFamily := strings.CutPrefix(v.NameInFiles(), v.Family)
	if !isOfFamily || v.Family == "" || !strings.HasSuffix(v.Name, values) {
		return ""
	}
	return values
}

var sweptKey = regexp.MustCompile(`[\[ ](\w+)=`)

// titleOf turns pool[pool=3] into MDM-GRASP-RC (pool = 3), if that is all that sets it apart from
// one of the plain variants. A label is never replaced.
func titleOf(v records.Variant, plain []records.Variant) string {
	values := sweptValues(v)
	if values == "" {
		return properName(v.Name, v.Algorithm)
	}
	name := strings.TrimSuffix(v.Name, values)
	for _, other := range plain {
		if v.Label == "" && varies(v, other) {
			name = other.Name
			break
		}
	}
	list := strings.TrimSuffix(sweptKey.ReplaceAllString(values, ", $1 = "), "]")
	return properName(name, v.Algorithm) + " (" + strings.TrimPrefix(list, ", ") + ")"
}

// varies is true if a sweep's variant differs from another only in the keys that it sweeps.
func varies(v, other records.Variant) bool {
	settings := maps.Clone(v.Settings)
	for _, key := range sweptKey.FindAllStringSubmatch(sweptValues(v), -1) {
		if value, isSet := other.Settings[key[1]]; isSet && settings != nil {
			settings[key[1]] = value
		}
	}
	return v.Command == nil && v.Algorithm == other.Algorithm && maps.Equal(settings, other.Settings)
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
