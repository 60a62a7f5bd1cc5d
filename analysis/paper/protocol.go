package paper

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

var (
	paperSeeds    = []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
	paperSettings = map[string]string{
		"iterations":  "1000",
		"pool":        "10",
		"elite":       "4",
		"patterns":    "10",
		"stable":      "10",
		"num_fix":     "80",
		"solver_time": "3600s",
		// The paper leaves these open, or has nothing like them. They are our standard reading.
		"ranking": "ratio",
		"round":   "1000",
		"effort":  "30",
		"kernel":  "fast",
	}
	// harmlessKeys change no result by themselves. A claim looks at what became of the runs
	// instead: whether they met their limit, and whether they were proved.
	harmlessKeys = []string{"solver_time", "engine", "kernel"}
	// stepKeys have no effect on the heuristic.
	stepKeys = []string{"num_fix", "ranking", "effort", "solver_time", "engine"}
)

// departures lists the settings that are not the paper's, but for the keys that the caller allows.
func departures(variants []records.Variant, allowed ...string) (list []string) {
	for _, v := range variants {
		for key, value := range v.Settings {
			if departs(key, value) && !slices.Contains(allowed, key) {
				list = append(list, key+"="+value)
			}
		}
	}
	return report.SortedSet(list)
}

func departs(key, value string) bool {
	paperValue, paperHasIt := paperSettings[key]
	isFurtherLimit := strings.HasPrefix(key, "time") || key == "target"
	provesNothing := key == "engine" && value == solver.BuiltinEngine
	return (paperHasIt && value != paperValue) || isFurtherLimit || provesNothing
}

// suitsClaims reports whether variants are close enough to the paper's for a verdict on a claim.
func suitsClaims(variants []records.Variant, allowed ...string) bool {
	return len(departures(variants, slices.Concat(allowed, harmlessKeys)...)) == 0
}

// sweepDepartures are those of Table 2, which has three values of numFix.
func sweepDepartures(sweep []records.Variant) []string {
	return report.Filter(departures(sweep), func(setting string) bool {
		return setting != "num_fix=70" && setting != "num_fix=75"
	})
}

// engineNote names the engines, which are never the paper's.
func (s study) engineNote() string {
	return "Engine: " + cmp.Or(s.engines(), "none yet") +
		". The paper used CPLEX with a limit of 3600s."
}

// engines words those of the runs, for a note.
func (s study) engines() string { return strings.Join(s.Engines(), " and ") }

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
	return s.protocol(3, departures(s.pair.variants()))
}

// departureNote covers all of a study's variants of the paper's two methods.
func (s study) departureNote() []string {
	variants := slices.Concat(s.WithAlgorithm(mpoAlgorithm), s.WithAlgorithm(baselineAlgorithm))
	list := departures(variants)
	if s.Asks("table2") {
		list = sweepDepartures(variants)
	}
	if len(list) == 0 {
		return nil
	}
	return []string{"Not the paper's settings: " + strings.Join(list, ", ") + "."}
}
