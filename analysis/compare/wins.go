package compare

import (
	"fmt"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// WinCount is one side's number of better means, and how many of them are significant.
type WinCount struct{ All, Significant int }

// CountWins returns those of the two sides in some matches.
func CountWins(matches []study.Match) (baseline, variant WinCount) {
	for _, m := range matches {
		winner := &baseline
		if m.Order() < 0 {
			winner = &variant
		}
		if m.Order() != 0 {
			winner.All++
		}
		if isSignificantWin(m) {
			winner.Significant++
		}
	}
	return baseline, variant
}

// Winner is one side with its wins, in each group of instances on which it has a match.
type Winner struct {
	Heading
	Wins map[string]WinCount
}

// Winners returns the baseline and the variant.
func (c Contest) Winners() (baseline, variant Winner) {
	baseline = Winner{c.Baseline, map[string]WinCount{}}
	variant = Winner{c.Variant, map[string]WinCount{}}
	groupOf := func(m study.Match) string { return study.Group(m.Instance) }
	for _, matches := range lists.GroupBy(c.Matches, groupOf) {
		group := groupOf(matches[0])
		baseline.Wins[group], variant.Wins[group] = CountWins(matches)
	}
	return baseline, variant
}

// cell has the significant wins in brackets.
func (w Winner) cell(group string) render.Cell {
	count, hasRun := w.Wins[group]
	if !hasRun {
		return render.Cell{}
	}
	return render.Text(fmt.Sprintf("%d (%d)", count.All, count.Significant))
}

// AddCounts adds the two numbers of a group apart, for CSV.
func (w Winner) AddCounts(row render.Row, group string) {
	var all, significant render.Cell
	if count, hasRun := w.Wins[group]; hasRun {
		all, significant = render.Whole(count.All), render.Whole(count.Significant)
	}
	w.Of(row).Data("wins", all)
	w.Of(row).Data("significant", significant)
}

// Wins returns Table 4: a row for each side and a column for each group of instances. With more
// groups than fit a line, it is the other way round. Of two sides that follow each other, the one
// with more wins is in bold.
func Wins(groups []string, winners ...Winner) render.Table {
	const mostGroupsAcross = 6
	t := render.Table{HasPicture: true}
	cell := func(place int, group string) render.Cell {
		own, rival := winners[place], winners[place^1]
		return own.cell(group).BoldIf(own.Wins[group].All > rival.Wins[group].All)
	}
	if len(groups) > mostGroupsAcross {
		for _, group := range groups {
			row := t.AddRow()
			row.Label("group", "Group", render.Text(group))
			for place, w := range winners {
				row.Number(w.Title, w.Title, cell(place, group))
			}
		}
		return t
	}
	for place, w := range winners {
		row := t.AddRow()
		row.Label("method", "Method", render.Text(w.Title))
		for _, group := range groups {
			row.Number(group, group, cell(place, group))
		}
	}
	return t
}

// Groups returns the names of the groups that some instances are in.
func Groups(instances []records.Instance) []string {
	return lists.Collect(lists.GroupBy(instances, study.Group), func(members []records.Instance) string {
		return study.Group(members[0])
	})
}

// WinsCaption takes any words that say how the means were read, and those for the runs.
func WinsCaption(how, scope string, contests ...Contest) string {
	return fmt.Sprintf("Instances on which each method has the better mean%s and, in brackets, on "+
		"how many of those %s gives p < %g in its favour (%s).", how, testName(contests), SeedLevel, scope)
}

// FewSeedsNotes go under a table of wins.
func FewSeedsNotes(s *study.Study) []string {
	if len(s.Seeds) >= 5 {
		return nil
	}
	return []string{"With under five seeds the test cannot reach this level."}
}

func winsTable(s *study.Study, comparisons []Comparison) render.Table {
	const mostTerminalCells = 200
	groups := Groups(study.ByFamily(s.Instances))
	contests := lists.Collect(comparisons, Comparison.contest)
	long := &render.Table{}
	var winners []Winner
	for i, c := range comparisons {
		baseline, variant := contests[i].Winners()
		if len(comparisons) > 1 {
			baseline.Title += ", against " + variant.Title
		}
		winners = append(winners, baseline, variant)
		for _, group := range groups {
			row := long.AddRow()
			row.Data("group", render.Text(group))
			addNames(row, c, nil)
			variant.AddCounts(row, group)
			baseline.AddCounts(row, group)
		}
	}
	t := Wins(groups, winners...)
	t.Name, t.Caption, t.Long = "wins", WinsCaption("", s.Scope(), contests...), long
	t.AddNotes(FewSeedsNotes(s)...)
	t.AddNotes(warningsOf(s, comparisons)...)
	if len(t.Rows)*len(t.Columns) > mostTerminalCells {
		t.Level = render.More
	}
	return t
}
