package paper

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
)

var (
	paperSeeds    = []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
	paperSettings = map[string]string{
		"iterations": "1000",
		"pool":       "10",
		"elite":      "4",
		"patterns":   "10",
		"stable":     "10",
		"num_fix":    "80",
		"ranking":    "ratio",
		"round":      "1000",
	}
)

// departures lists the settings that are not the paper's, but for those that the caller allows.
func departures(v records.Variant, allowed ...string) (list []string) {
	for _, key := range slices.Sorted(maps.Keys(v.Settings)) {
		paperValue, paperHasIt := paperSettings[key]
		differs := paperHasIt && v.Settings[key] != paperValue
		isFurtherLimit := strings.HasPrefix(key, "time") || key == "target"
		departs := differs || isFurtherLimit
		if departs && !slices.Contains(allowed, key) {
			list = append(list, key+"="+v.Settings[key])
		}
	}
	return list
}

// instanceCount is the number of instances in one of the paper's tables.
func (p *Paper) instanceCount(number int) int {
	names := report.Collect(p.tables[number], func(r row) records.Amount { return r["instance"] })
	return len(report.SortedSet(names))
}

// paperInstances are those of the study that one of the paper's tables has.
func (s study) paperInstances(number int) []records.Instance {
	return report.Filter(s.Instances, func(in records.Instance) bool {
		return s.paper.rowOn(number, in) != nil
	})
}

func (s study) hasAllInstances(number int) bool {
	return len(s.paperInstances(number)) == s.paper.instanceCount(number)
}

// hasAllRuns reports whether variants have exactly the paper's runs on the instances of a table.
func (s study) hasAllRuns(number int, variants ...records.Variant) bool {
	seedOf := func(run records.Run) int { return run.Seed }
	for _, in := range s.paperInstances(number) {
		for _, v := range variants {
			if !slices.Equal(report.Collect(s.Sample(in, v), seedOf), paperSeeds) {
				return false
			}
		}
	}
	return s.hasAllInstances(number)
}

// protocol words a caption's scope, and says where it is not that of the paper's table.
func (s study) protocol(number int, departures []string) string {
	otherInstances := len(s.paperInstances(number)) < len(s.Instances)
	otherSeeds := slices.ContainsFunc(s.Seeds, func(seed int) bool {
		return !slices.Contains(paperSeeds, seed)
	})
	hasAll := s.hasAllInstances(number) && len(s.Seeds) == len(paperSeeds)
	inFull := fmt.Sprintf(", where the full protocol has %d instances and seeds 1-10",
		s.paper.instanceCount(number))
	words := s.Scope()
	switch {
	case otherInstances || otherSeeds:
		words = "changed to " + words + inFull
	case !hasAll:
		words = "narrowed to " + words + inFull
	}
	if len(departures) > 0 {
		words += "; not the paper's settings: " + strings.Join(departures, ", ")
	}
	return words
}

// pairProtocol is the protocol of Tables 3 and 4.
func (s study) pairProtocol() string {
	mpo, baseline, _ := s.equalTimePair()
	return s.protocol(3, report.SortedSet(slices.Concat(departures(mpo), departures(baseline))))
}
