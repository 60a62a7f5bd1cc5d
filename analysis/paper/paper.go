// Package paper is all that knows the paper of Clímaco, Rosseti, Gelabert and Guerine: its Tables 1
// to 4, Figure 1, its claims, and the further views that ask why they come out as they do. The CSV
// files beside this one have the values that it prints.
//
// Like all packages below analysis, it may change in any release. Only analysis itself is stable.
package paper

import (
	"slices"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// The algorithms that the paper compares.
const (
	mpoAlgorithm      = "mpo"
	baselineAlgorithm = "mdm-grasp-rc"
)

// OwnNames are those of the files that stand for something in the paper. A report has them at its
// top, and all that we add in a folder below.
var OwnNames = []string{
	"table1", "table2", "table3", "table3-runs", "table4", "friedman", "figure1a", "figure1b", "claims",
}

// Experiment is a study, set beside the paper. Its exported methods each make a section of a report.
type Experiment struct {
	*study.Study
	// pair is nil unless the study asks for Table 3 or 4, and has MPO and a baseline that got its time.
	pair *pair
}

// Reproduction is the experiments of one report, with that of Table 3 first. It so has the first
// claim on the names of files, and on verdicts.
type Reproduction []Experiment

// Reproduce reads each study's runs in every view that they allow, and settles what its report has.
func Reproduce(studies []*study.Study) (r Reproduction) {
	order := []string{"table3", "table4", "ttt", "table1", "table2", "break-even"}
	studies = slices.SortedStableFunc(slices.Values(studies), func(a, b *study.Study) int {
		return slices.IndexFunc(order, a.Asks) - slices.IndexFunc(order, b.Asks)
	})
	hasTable1 := slices.ContainsFunc(studies, func(s *study.Study) bool { return s.Asks("table1") })
	for _, s := range studies {
		e := Experiment{Study: new(*s)}
		if slices.ContainsFunc(s.Items, isOfPair) {
			e.pair = e.newPair(lists.Filter(studies, func(other *study.Study) bool { return other != s }))
			e.settleItems(hasTable1)
		}
		r = append(r, e)
	}
	return r
}

func isOfPair(item string) bool { return item == "table3" || item == "table4" }

// settleItems serves a study that asks for Table 3 or 4.
func (e Experiment) settleItems(hasTable1 bool) {
	_, hasHeuristic := e.heuristicOfTable1()
	if !hasTable1 && hasHeuristic && e.Asks("table3") && e.instancesOf(printed.table3) != nil {
		e.Items = append(slices.Clone(e.Items), "table1")
	}
	// A comparison has those two tables for any other variants.
	if e.pair == nil && len(e.Contenders()) > 1 {
		e.Items = append(slices.DeleteFunc(slices.Clone(e.Items), isOfPair), "comparison")
	}
}

// IsOfPaper reports whether a report has any of the paper's tables, or its figure.
func (r Reproduction) IsOfPaper() bool {
	tables := []string{"table1", "table2", "table3", "table4"}
	return slices.ContainsFunc(r, func(e Experiment) bool {
		return slices.ContainsFunc(tables, e.Asks) || e.hasFigure1()
	})
}

// withTable3 finds the first experiment that has runs for that table.
func (r Reproduction) withTable3() (Experiment, bool) {
	return lists.Find(r, func(e Experiment) bool {
		return e.Asks("table3") && e.pair != nil && e.pair.matches != nil
	})
}
