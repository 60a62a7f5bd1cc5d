package compare

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// This file has the rules and the cells of the paper's Tables 3 and 4, for any two methods.

// SeedLevel is the paper's threshold of significance, for a test over one instance's seeds.
const SeedLevel = 0.03

// HeadToHead is a variant and its baseline on one instance.
type HeadToHead struct {
	Instance          records.Instance
	Variant, Baseline report.Score
	// Seeds has the variant's cost and then the baseline's, for each seed that both have solved.
	Seeds [][]float64
}

// Order is negative if the variant has the better mean, and positive if the baseline has.
func (d HeadToHead) Order() int { return d.Variant.Compare(d.Baseline, report.Mean) }

// Test is over the seeds, of which a failed run loses one. The tally is from the variant's side.
func (d HeadToHead) Test() (result stats.FriedmanResult, seeds report.Tally) {
	blocks := slices.Concat(d.Seeds,
		slices.Repeat([][]float64{{math.Inf(1), 0}}, d.Variant.Failures),
		slices.Repeat([][]float64{{0, math.Inf(1)}}, d.Baseline.Failures))
	if len(blocks) == 0 {
		return stats.FriedmanResult{P: 1, AllTied: true}, seeds
	}
	for _, costs := range blocks {
		seeds.Add(costs[0], costs[1])
	}
	return stats.Friedman(blocks), seeds
}

// isSignificant is false if most seeds go to the side with the worse mean.
func (d HeadToHead) isSignificant() bool {
	test, seeds := d.Test()
	sameDirection := (seeds.Wins > seeds.Losses) == (d.Order() < 0)
	return test.P < SeedLevel && sameDirection
}

// BestAndMean head CostCells.
var BestAndMean = []table.Column{table.Number("best", "Best"), table.Number("mean", "Mean")}

// CostCells are one method's best and mean, in bold where they are the better ones.
func CostCells(own, other report.Score) []table.Cell {
	return []table.Cell{
		table.Exact(report.Least(own.Costs)).BoldIf(own.Compare(other, report.Least) < 0),
		table.MeanCost(report.Mean(own.Costs)).BoldIf(own.Compare(other, report.Mean) < 0),
	}
}

// Wins is one method's number of better means, and how many of them are significant.
type Wins struct{ All, Significant float64 }

// WinsIn are None without any instance.
func WinsIn(headToHeads []HeadToHead) (variant, baseline Wins) {
	if len(headToHeads) == 0 {
		return Wins{report.None, report.None}, Wins{report.None, report.None}
	}
	for _, d := range headToHeads {
		if d.Order() == 0 {
			continue
		}
		winner := &baseline
		if d.Order() < 0 {
			winner = &variant
		}
		winner.All++
		if d.isSignificant() {
			winner.Significant++
		}
	}
	return variant, baseline
}

// Cell has the significant ones in brackets.
func (w Wins) Cell() table.Cell {
	if math.IsNaN(w.All) {
		return table.Cell{}
	}
	return table.Text(fmt.Sprintf("%g (%g)", w.All, w.Significant))
}

// Cells has the two apart, for CSV.
func (w Wins) Cells() []table.Cell {
	return []table.Cell{table.Exact(w.All), table.Exact(w.Significant)}
}

// WinsCaption takes any words that say how the means were read, and those for the runs.
func WinsCaption(how, scope string) string {
	return fmt.Sprintf("Instances on which each method has the better mean%s and, in brackets, on "+
		"how many of those Friedman's test over the seeds gives p < %g (%s).", how, SeedLevel, scope)
}

// NewWinsTable has a column for each group of instances, and no rows yet.
func NewWinsTable(name, caption string, groups [][]records.Instance) table.Table {
	t := table.Table{Name: name, Caption: caption}
	t.AddColumns(table.Label("", "Method"))
	for _, members := range groups {
		t.AddColumns(table.Number("", report.Group(members[0])))
	}
	return t
}

// AddWinRows adds the baseline's row, and then the variant's.
func AddWinRows(
	t *table.Table, variant, baseline string, groups [][]records.Instance,
	winsIn func(member records.Instance) (variant, baseline Wins),
) {
	ofVariant := []table.Cell{table.Text(variant)}
	ofBaseline := []table.Cell{table.Text(baseline)}
	for _, members := range groups {
		own, other := winsIn(members[0])
		ofVariant = append(ofVariant, own.Cell())
		ofBaseline = append(ofBaseline, other.Cell())
	}
	t.AddRow(ofBaseline...)
	t.AddRow(ofVariant...)
}

// WinsInGroup takes any one of a group's instances.
func WinsInGroup(headToHeads []HeadToHead, member records.Instance) (variant, baseline Wins) {
	return WinsIn(report.Filter(headToHeads, func(d HeadToHead) bool {
		return report.Group(d.Instance) == report.Group(member)
	}))
}

// FewSeedsNote goes under a table of wins.
func FewSeedsNote(s *report.Study) []string {
	if len(s.Seeds) >= 5 {
		return nil
	}
	return []string{"With under five seeds the test cannot reach this level."}
}
