package paper

import (
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// winColumns have each number apart in CSV, and each method's two together elsewhere.
func winColumns(names pairNames) []table.Column {
	return []table.Column{
		table.Number("mdm_wins", ""), table.Number("mdm_significant", ""),
		table.Number("mpo_wins", ""), table.Number("mpo_significant", ""),
		table.Number("", names.baseline), table.Number("", names.mpo),
	}
}

func winCells(mpo, baseline compare.Wins) []table.Cell {
	return slices.Concat(baseline.Cells(), mpo.Cells(), []table.Cell{baseline.Cell(), mpo.Cell()})
}

func (p *Paper) printedWins(member records.Instance) (mpo, baseline compare.Wins) {
	printed := firstRow(report.Filter(p.tables[4], func(r row) bool {
		return member.Generated && string(r["group"]) == report.Group(member)
	}))
	mpo = compare.Wins{All: printed.get("mpo_wins"), Significant: printed.get("mpo_significant")}
	baseline = compare.Wins{All: printed.get("mdm_wins"), Significant: printed.get("mdm_significant")}
	return mpo, baseline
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
	return "Table 4. " + compare.WinsCaption(" "+views, s.pairProtocol())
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
		cells := []table.Cell{table.Text(report.Group(members[0])), table.Whole(len(members))}
		for _, v := range views {
			cells = append(cells, winCells(compare.WinsInGroup(headToHeads(v.pairings), members[0]))...)
		}
		t.AddRow(append(cells, winCells(s.paper.printedWins(members[0]))...)...)
	}
	t.AddNotes(s.engineNote())
	t.AddNotes(s.table4Notes()...)
	return t
}

func (s study) groups() [][]records.Instance { return report.GroupBy(s.Instances, report.Group) }

func (s study) table4Notes() []string {
	return slices.Concat(
		s.pair.paperViewNotes, s.otherPairsNote(), s.failureNote(), compare.FewSeedsNote(s.Study))
}

// table4AsPrinted has a row for each method, and a column for each group.
func (s study) table4AsPrinted() table.Table {
	v := s.pair.lead()
	t := compare.NewWinsTable("table4", s.table4Caption(v.Phrase), s.groups())
	winsIn := func(member records.Instance) (mpo, baseline compare.Wins) {
		return compare.WinsInGroup(headToHeads(v.pairings), member)
	}
	compare.AddWinRows(&t, s.names().mpo, s.names().baseline, s.groups(), winsIn)
	return t
}

// winsBesidePaper has the paper's own rows under ours.
func (s study) winsBesidePaper() table.Table {
	t := s.table4AsPrinted()
	t.Omit = table.Files
	if s.paperInstances(3) != nil {
		const printed = " in the paper"
		compare.AddWinRows(&t, paperNames.mpo+printed, paperNames.baseline+printed, s.groups(),
			s.paper.printedWins)
	}
	t.AddNotes(s.pair.lead().leftOutNote()...)
	t.AddNotes(s.table4Notes()...)
	return t
}
