package study

import (
	"strings"

	"github.com/twopath/twopath/internal/records"
)

// A report renames the variants that have a label as it reads them. No table or figure then needs
// to know of labels.

// labelsOf gives a sweep's variants the label with their values, as in LABEL[pool=3]. Where a label
// would stand for two variants, the name follows it.
func labelsOf(variants []records.Variant) newNames {
	labels := newNames{}
	for _, v := range variants {
		if v.Label != "" {
			labels[v.Name] = v.Label + strings.TrimPrefix(v.Name, v.Family)
		}
	}
	uses := map[string]int{}
	for _, v := range variants {
		uses[labels.of(v.Name)]++
	}
	for name, label := range labels {
		if uses[label] > 1 {
			labels[name] = label + " (" + name + ")"
		}
	}
	return labels
}

// labelled leaves the results as they are. The families keep their names, by which a user can still
// choose a baseline.
func labelled(results *records.Results) *records.Results {
	labels := labelsOf(results.Variants)
	if len(labels) == 0 {
		return results
	}
	r := renamed(results, nil, labels)
	for i, stored := range results.Variants {
		r.Variants[i].Family = stored.Family
		r.Variants[i].StoredName = stored.Name
	}
	r.Baseline = labels.of(r.Baseline)
	r.Index()
	return r
}
