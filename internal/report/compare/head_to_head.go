package compare

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/table"
)

// This file gives any variant the paper's Tables 3 and 4.

// pairedCosts are those of the seeds that both sides have solved. The seeds of different sources
// mean nothing to each other, so there the runs are paired in their order, which is as good as any.
func (met meeting) pairedCosts(s *report.Study) (pairs [][]float64) {
	for i, run := range met.variant.Solved {
		at := slices.IndexFunc(met.baseline.Solved, func(other records.Run) bool {
			return other.Seed == run.Seed
		})
		if s.IsCombined() {
			at = i
		}
		if at >= 0 && at < len(met.baseline.Solved) {
			pairs = append(pairs, []float64{run.Cost.Float(), met.baseline.Solved[at].Cost.Float()})
		}
	}
	return pairs
}

func (met meeting) duel(s *report.Study) Duel {
	return Duel{met.instance, met.variant.Score(), met.baseline.Score(), met.pairedCosts(s)}
}

// gap is None where failures decide the instance, or the baseline costs zero.
func (met meeting) gap() float64 {
	if gap := met.variant.Excess(met.baseline); !math.IsInf(gap, 0) {
		return gap
	}
	return report.None
}

func haveOneBaseline(matches []match) bool {
	return len(report.GroupBy(matches, func(m match) string { return m.baseline.Name })) == 1
}

// headToHeadTable is Table 3. A single match has its two names in the heading, and not in each row.
func headToHeadTable(s *report.Study, matches []match) table.Table {
	const mostTerminalRows = 40
	t := table.Table{
		Name: "head-to-head",
		Caption: fmt.Sprintf("Best and mean cost on each instance, with the better of the two in "+
			"bold (%s).", s.Scope()),
	}
	ownHeading, baseHeading := "Variant", "Baseline"
	nameColumns := []table.Column{variantColumn, table.Label("baseline", "")}
	switch {
	case len(matches) == 1:
		ownHeading, baseHeading = matches[0].variant.Name, matches[0].baseline.Name
		nameColumns[0].Title = ""
	case haveOneBaseline(matches):
		baseHeading = matches[0].baseline.Name
		t.Keys = 2
	default:
		nameColumns[1].Title = "Baseline"
		t.Keys = 2
	}
	t.AddColumns(InstanceColumn)
	t.AddColumns(nameColumns...)
	t.AddColumns(table.Number("seconds", capitalized(s.TimeUnit())+" s"))
	t.AddGroup(baseHeading, "baseline_", BestAndMean...)
	t.AddGroup(ownHeading, "", BestAndMean...)
	t.AddColumns(table.Number("gap_percent", "Gap, %"), table.Number("p", "p"))
	for _, m := range matches {
		for _, met := range m.meetings {
			t.AddRow(m.headToHeadCells(s, met)...)
		}
		t.AddNotes(m.gapNotes()...)
	}
	t.AddNotes("The time is the variant's mean, and the gap is its mean cost above the baseline's. " +
		"p is from Friedman's test over the seeds.")
	t.AddNotes(s.CopiesNote()...)
	t.Detail = len(t.Rows) > mostTerminalRows
	return t
}

func (m match) headToHeadCells(s *report.Study, met meeting) []table.Cell {
	d := met.duel(s)
	test, _ := d.Test()
	return slices.Concat(
		[]table.Cell{
			table.Text(met.instance.Name), table.Text(m.variant.Name), table.Text(m.baseline.Name),
			table.Significant(meanSeconds(met.variant.Solved), 3),
		},
		CostCells(d.Baseline, d.Variant),
		CostCells(d.Variant, d.Baseline),
		[]table.Cell{table.Percent(met.gap(), 2), table.PValue(test.P)})
}

// winsTables are Table 4 as its CSV has it, with a row for each group, and as the paper has it.
func winsTables(s *report.Study, matches []match) []table.Table {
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
	for _, m := range matches {
		duels := report.Collect(m.meetings, func(met meeting) Duel { return met.duel(s) })
		winsIn := func(member records.Instance) (variant, baseline Wins) {
			return WinsInGroup(duels, member)
		}
		baseline := m.baseline.Name
		if len(matches) > 1 {
			baseline += ", against " + m.variant.Name
		}
		AddWinRows(&shown, m.variant.Name, baseline, groups, winsIn)
		for _, members := range groups {
			own, other := winsIn(members[0])
			names := []table.Cell{
				table.Text(report.Group(members[0])),
				table.Text(m.variant.Name),
				table.Text(m.baseline.Name),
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
