package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
)

// wins is one method's number of better means in a group, and how many of them are significant.
type wins struct{ all, significant float64 }

func (w wins) shown() table.Cell {
	if math.IsNaN(w.all) {
		return table.Cell{}
	}
	return table.Text(fmt.Sprintf("%g (%g)", w.all, w.significant))
}

// winColumns have each number apart in CSV, and each method's two together elsewhere.
func winColumns(names pairNames) []table.Column {
	return []table.Column{
		table.Number("mdm_wins", ""), table.Number("mdm_significant", ""),
		table.Number("mpo_wins", ""), table.Number("mpo_significant", ""),
		table.Number("", names.baseline), table.Number("", names.mpo),
	}
}

func winCells(baseline, mpo wins) []table.Cell {
	return []table.Cell{
		table.Exact(baseline.all), table.Exact(baseline.significant),
		table.Exact(mpo.all), table.Exact(mpo.significant),
		baseline.shown(), mpo.shown(),
	}
}

func ourWins(pairings []pairing, group string) (baseline, mpo wins) {
	inGroup := pairingsIn(group, pairings)
	if inGroup == nil {
		return wins{report.None, report.None}, wins{report.None, report.None}
	}
	means, _ := outcomes(inGroup)
	significant := significantOutcomes(inGroup)
	baseline = wins{float64(means.Losses), float64(significant.Losses)}
	mpo = wins{float64(means.Wins), float64(significant.Wins)}
	return baseline, mpo
}

func (p *Paper) printedWins(member records.Instance) (baseline, mpo wins) {
	printed := firstRow(report.Filter(p.tables[4], func(r row) bool {
		return member.Generated && string(r["group"]) == report.Group(member)
	}))
	baseline = wins{printed.get("mdm_wins"), printed.get("mdm_significant")}
	mpo = wins{printed.get("mpo_wins"), printed.get("mpo_significant")}
	return baseline, mpo
}

func (s study) table4() (made render.Section) {
	if s.pair == nil {
		return render.Unavailable("Table 4", needsPair)
	}
	made.AddTables(s.winsInAllViews(), s.winsBesidePaper())
	for i, v := range s.pair.views {
		tests := s.testsTable(v)
		tests.Omit = table.Terminal
		if i > 0 {
			tests.Omit |= table.Page
		}
		made.AddTables(tests)
	}
	return made
}

// table4Caption takes the words for its views.
func (s study) table4Caption(views string) string {
	return fmt.Sprintf("Table 4. Instances on which each method has the better mean %s and, in "+
		"brackets, on how many of those Friedman's test over the seeds gives p < %g (%s).",
		views, paperLevel, s.pairProtocol())
}

// winsInAllViews is the form that the files hold, with a row for each group.
func (s study) winsInAllViews() table.Table {
	t := table.Table{
		Name:    "table4",
		Caption: s.table4Caption("in each view"),
		Print:   new(s.table4AsPrinted()),
		Omit:    table.Terminal | table.Page,
	}
	t.AddColumns(table.Label("group", "Group"), table.Number("instances", "Instances"))
	var views []view
	for _, kind := range viewKinds {
		if v, exists := s.pair.view(kind); exists {
			views = append(views, v)
			t.AddGroup(v.Title, kind.column+"_", winColumns(s.names())...)
			t.AddNotes(s.viewNotes(v)...)
		}
	}
	t.AddGroup("Paper, 5 instances each", "paper_", winColumns(paperNames)...)
	for _, members := range s.groups() {
		group := report.Group(members[0])
		cells := []table.Cell{table.Text(group), table.Whole(len(members))}
		for _, v := range views {
			cells = append(cells, winCells(ourWins(v.pairings, group))...)
		}
		t.AddRow(append(cells, winCells(s.paper.printedWins(members[0]))...)...)
	}
	t.AddNotes(s.engineNote())
	t.AddNotes(s.table4Notes()...)
	return t
}

func (s study) groups() [][]records.Instance { return report.GroupBy(s.Instances, report.Group) }

func (s study) table4Notes() []string {
	notes := slices.Concat(s.pair.paperViewNotes, s.otherPairsNote(), s.failureNote())
	if len(s.Seeds) < 5 {
		notes = append(notes, "With under five seeds the test cannot reach this level.")
	}
	return notes
}

// table4AsPrinted has a row for each method, and a column for each group.
func (s study) table4AsPrinted() table.Table {
	v := s.pair.lead()
	t := table.Table{Name: "table4", Caption: s.table4Caption(v.Phrase)}
	t.AddColumns(table.Label("", "Method"))
	for _, members := range s.groups() {
		t.AddColumns(table.Number("", report.Group(members[0])))
	}
	s.addWinRows(&t, s.names(), func(member records.Instance) (baseline, mpo wins) {
		return ourWins(v.pairings, report.Group(member))
	})
	return t
}

// winsBesidePaper has the paper's own rows under ours.
func (s study) winsBesidePaper() table.Table {
	t := s.table4AsPrinted()
	t.Omit = table.Files
	if s.paperInstances(3) != nil {
		const printed = " in the paper"
		s.addWinRows(&t, pairNames{paperNames.mpo + printed, paperNames.baseline + printed},
			s.paper.printedWins)
	}
	t.AddNotes(s.pair.lead().leftOutNote()...)
	t.AddNotes(s.table4Notes()...)
	return t
}

func (s study) addWinRows(
	t *table.Table, names pairNames, winsIn func(member records.Instance) (baseline, mpo wins),
) {
	ofBaseline := []table.Cell{table.Text(names.baseline)}
	ofMPO := []table.Cell{table.Text(names.mpo)}
	for _, members := range s.groups() {
		baseline, mpo := winsIn(members[0])
		ofBaseline = append(ofBaseline, baseline.shown())
		ofMPO = append(ofMPO, mpo.shown())
	}
	t.AddRow(ofBaseline...)
	t.AddRow(ofMPO...)
}
