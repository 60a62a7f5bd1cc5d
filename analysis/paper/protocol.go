package paper

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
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
func departures(variants []study.Variant, allowed ...string) (list []string) {
	for _, v := range variants {
		for key, value := range v.Settings {
			if departs(key, value) && !slices.Contains(allowed, key) {
				list = append(list, key+"="+value)
			}
		}
	}
	return lists.SortedSet(list)
}

func departs(key, value string) bool {
	paperValue, paperHasIt := paperSettings[key]
	isFurtherLimit := strings.HasPrefix(key, "time") || key == "target"
	provesNothing := key == "engine" && value == solver.BuiltinEngine
	return (paperHasIt && value != paperValue) || isFurtherLimit || provesNothing
}

// suitsClaims reports whether variants are close enough to the paper's for a verdict on a claim.
func suitsClaims(variants []study.Variant, allowed ...string) bool {
	return len(departures(variants, slices.Concat(allowed, harmlessKeys)...)) == 0
}

// sweepDepartures are those of Table 2, which has three values of numFix.
func sweepDepartures(sweep []study.Variant) []string {
	return lists.Filter(departures(sweep), func(setting string) bool {
		return setting != "num_fix=70" && setting != "num_fix=75"
	})
}

// engineRemark names the engines, which are never the paper's.
func (e Experiment) engineRemark() string {
	return "Engine: " + e.engines() + ". The paper used CPLEX with a limit of 3600s."
}

func (e Experiment) engines() string { return cmp.Or(strings.Join(e.Engines(), " and "), "none yet") }

// instancesOf returns those of the study that one of the paper's tables has.
func (e Experiment) instancesOf(table printedTable) []records.Instance {
	return lists.Filter(e.Instances, table.has)
}

// hasAllRuns reports whether variants have exactly the paper's runs on the instances of a table.
func (e Experiment) hasAllRuns(table printedTable, variants ...study.Variant) bool {
	seedOf := func(run *records.Run) int { return run.Seed }
	instances := e.instancesOf(table)
	for _, in := range instances {
		for _, v := range variants {
			if !slices.Equal(lists.Collect(e.Solved(in, v), seedOf), paperSeeds) {
				return false
			}
		}
	}
	return len(instances) == table.instanceCount()
}

// protocol words a caption's scope, and says where it is not that of the paper's table.
func (e Experiment) protocol(table printedTable, departures []string) string {
	shared := len(e.instancesOf(table))
	otherSeeds := slices.ContainsFunc(e.Seeds, func(seed int) bool {
		return !slices.Contains(paperSeeds, seed)
	})
	inFull := fmt.Sprintf(", where the full protocol has %d instances and seeds 1-10",
		table.instanceCount())
	words := e.Extent()
	switch {
	case shared < len(e.Instances) || otherSeeds:
		words = "changed to " + words + inFull
	case shared < table.instanceCount() || len(e.Seeds) < len(paperSeeds):
		words = "narrowed to " + words + inFull
	}
	if len(departures) > 0 {
		words += "; not the paper's settings: " + strings.Join(departures, ", ")
	}
	return words
}

// pairProtocol is the protocol of Tables 3 and 4.
func (e Experiment) pairProtocol() string {
	return e.protocol(printed.table3, departures(e.pair.variants()))
}

// departureNotes cover all of a study's variants of the paper's two methods.
func (e Experiment) departureNotes() []string {
	variants := slices.Concat(e.WithAlgorithm(mpoAlgorithm), e.WithAlgorithm(baselineAlgorithm))
	list := departures(variants)
	if e.Asks("table2") {
		list = sweepDepartures(variants)
	}
	if len(list) == 0 {
		return nil
	}
	return []string{"Not the paper's settings: " + strings.Join(list, ", ") + "."}
}
