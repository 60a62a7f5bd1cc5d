package compare

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// This file gives any variant the paper's Tables 3 and 4.

func (pair instancePair) headToHead(s *report.Study) HeadToHead {
	seeds := report.Collect(pair.runsBySeed(s), func(runs runPair) []float64 {
		return []float64{runs.variant.Cost.Float(), runs.baseline.Cost.Float()}
	})
	return HeadToHead{pair.instance, pair.variant.Score(), pair.baseline.Score(), seeds}
}

// headToHeadTable is Table 3. A single comparison has its two names in the heading, and not in
// each row.
func headToHeadTable(s *report.Study, comparisons []comparison) table.Table {
	const mostTerminalRows = 40
	t := table.Table{
		Name: "head-to-head",
		Caption: fmt.Sprintf("Best and mean cost on each instance, with the better of the two in "+
			"bold (%s).", s.Scope()),
	}
	ownHeading, baseHeading := "Variant", "Baseline"
	if haveOneBaseline(comparisons) {
		baseHeading = comparisons[0].baseline.Shown()
	}
	ownColumn := variantColumn
	if len(comparisons) == 1 {
		ownHeading = comparisons[0].variant.Shown()
		ownColumn.Title = ""
	} else {
		t.Keys = 2
	}
	t.AddColumns(InstanceColumn, ownColumn, baselineColumn(comparisons))
	t.AddColumns(table.Number("seconds", capitalized(s.TimeUnit())+" s"))
	t.AddGroup(baseHeading, "baseline_", BestAndMean...)
	t.AddGroup(ownHeading, "", BestAndMean...)
	t.AddColumns(table.Number("gap_percent", "Gap, %"), table.Number("p", "p"))
	for _, c := range comparisons {
		for _, pair := range c.pairs {
			t.AddRow(c.headToHeadCells(s, pair)...)
		}
		t.AddNotes(c.gapNotes()...)
	}
	t.Explain("The time is the variant's mean, and the gap is its mean cost above the baseline's. " +
		"p is from Friedman's test over the seeds.")
	t.AddNotes(s.CopiesNote()...)
	t.Detail = len(t.Rows) > mostTerminalRows
	return t
}

func (c comparison) headToHeadCells(s *report.Study, pair instancePair) []table.Cell {
	d := pair.headToHead(s)
	test, _ := d.Test()
	return slices.Concat(
		[]table.Cell{
			table.Text(pair.instance.Name), NameCell(c.variant), NameCell(c.baseline),
			table.Significant(meanSeconds(pair.variant.Solved), 3),
		},
		CostCells(d.Baseline, d.Variant),
		CostCells(d.Variant, d.Baseline),
		[]table.Cell{table.Percent(pair.gap(), 2), table.PValue(test.P)})
}

// winsTables are Table 4 as its CSV has it, with a row for each group, and as the paper has it.
func winsTables(s *report.Study, comparisons []comparison) []table.Table {
	groups := report.GroupBy(byFamily(s), report.Group)
	caption := WinsCaption("", s.Scope())
	shown := NewWinsTable("wins", caption, groups)
	stored := table.Table{Name: "wins", Caption: caption, Keys: 2, Omit: table.Terminal | table.Page}
	stored.AddColumns(table.Label("group", "Group"), variantColumn, table.Label("baseline", "Baseline"))
	winsColumns := []table.Column{
		table.Number("wins", "Wins"), table.Number("significant", "Significant"),
	}
	stored.AddGroup("Variant", "", winsColumns...)
	stored.AddGroup("Baseline", "baseline_", winsColumns...)
	for _, c := range comparisons {
		headToHeads := report.Collect(c.pairs, func(pair instancePair) HeadToHead {
			return pair.headToHead(s)
		})
		winsIn := func(member records.Instance) (variant, baseline Wins) {
			return WinsInGroup(headToHeads, member)
		}
		baseline := c.baseline.Shown()
		if len(comparisons) > 1 {
			baseline += ", against " + c.variant.Shown()
		}
		AddWinRows(&shown, c.variant.Shown(), baseline, groups, winsIn)
		for _, members := range groups {
			own, other := winsIn(members[0])
			names := []table.Cell{
				table.Text(report.Group(members[0])),
				NameCell(c.variant),
				NameCell(c.baseline),
			}
			stored.AddRow(slices.Concat(names, own.Cells(), other.Cells())...)
		}
	}
	stored.Print = new(shown)
	shown.Omit = table.Files
	shown.AddNotes(FewSeedsNote(s)...)
	stored.AddNotes(shown.Notes...)
	return []table.Table{stored, shown}
}
