package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
	"github.com/twopath/twopath/internal/report/stats"
)

// paperLevel is the paper's threshold of significance.
const paperLevel = 0.03

// friedman tests the seeds of one instance. The tally is from MPO's side.
func (p pairing) friedman() (result stats.FriedmanResult, seeds report.Tally) {
	var blocks [][]float64
	for i := range p.mpo {
		blocks = append(blocks, []float64{p.mpo[i], p.baseline[i]})
		seeds.Add(p.mpo[i], p.baseline[i])
	}
	for range p.mpoFailures {
		blocks = append(blocks, []float64{math.Inf(1), 0})
		seeds.Losses++
	}
	for range p.baselineFailures {
		blocks = append(blocks, []float64{0, math.Inf(1)})
		seeds.Wins++
	}
	return stats.Friedman(blocks), seeds
}

// significantOutcomes counts the better means whose test is significant in the same direction.
func significantOutcomes(pairings []pairing) (significant report.Tally) {
	for _, p := range pairings {
		test, seeds := p.friedman()
		order := p.order(report.Mean)
		sameDirection := (seeds.Wins > seeds.Losses) == (order < 0)
		if test.P < paperLevel && sameDirection {
			significant.AddOrder(order)
		}
	}
	return significant
}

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
	inGroup := report.Filter(pairings, func(p pairing) bool {
		return report.Group(p.instance) == group
	})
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

func (s study) table4() render.Section {
	views := s.views()
	if views == nil {
		return render.Unavailable("Table 4", needsPair)
	}
	tables := []table.Table{s.winsTable(views)}
	for _, v := range s.shownViews() {
		tables = append(tables, s.testsTable(v))
	}
	return render.Section{Tables: tables}
}

func (s study) winsTable(views []view) table.Table {
	t := table.Table{
		Name: "table4",
		Caption: fmt.Sprintf("Table 4. Instances on which each method has the better mean and, in "+
			"brackets, on how many of those Friedman's test over the seeds gives p < %g (%s).",
			paperLevel, s.pairProtocol()),
	}
	t.AddColumns(table.Label("group", "Group"), table.Number("instances", "Instances"))
	for _, v := range views {
		t.AddGroup(v.Title, columnName(v)+"_", winColumns(s.names())...)
		if isBeforeProof(v) {
			t.AddNotes(s.viewNotes(v)...)
		}
	}
	t.AddNotes(s.otherPairsNote()...)
	t.AddGroup("Paper, 5 instances each", "paper_", winColumns(paperNames)...)

	byView := report.Collect(views, s.pairings)
	for _, members := range report.GroupBy(s.Instances, report.Group) {
		group := report.Group(members[0])
		cells := []table.Cell{table.Text(group), table.Whole(len(members))}
		for _, pairings := range byView {
			cells = append(cells, winCells(ourWins(pairings, group))...)
		}
		t.AddRow(append(cells, winCells(s.paper.printedWins(members[0]))...)...)
	}
	t.Print = s.table4AsPrinted(t.Caption, s.shownViews()[0])
	t.AddNotes(s.engineNote())
	t.AddNotes(s.failureNote()...)
	if len(s.Seeds) < 5 {
		t.AddNotes("With under five seeds the test cannot reach this level.")
	}
	return t
}

// table4AsPrinted has room for only one view.
func (s study) table4AsPrinted(caption string, v view) *table.Table {
	t := &table.Table{Caption: caption + " " + v.Title + "."}
	t.AddColumns(table.Label("", "Group"))
	t.AddColumns(winColumns(s.names())...)
	pairings := s.pairings(v)
	for _, members := range report.GroupBy(s.Instances, report.Group) {
		group := report.Group(members[0])
		t.AddRow(append([]table.Cell{table.Text(group)}, winCells(ourWins(pairings, group))...)...)
	}
	return t
}

func (s study) testsTable(v view) table.Table {
	t := table.Table{
		Name:    "table4-tests-" + v.Name,
		Caption: fmt.Sprintf("The tests behind Table 4. %s (%s).", v.Title, s.pairProtocol()),
	}
	t.AddColumns(compare.InstanceColumn, table.Label("better_mean", "Better mean"))
	t.AddGroup(s.names().mpo+", by seed", "mpo_", compare.TallyColumns...)
	t.AddGroup("Friedman", "friedman_",
		table.Number("statistic", "χ²"), table.Number("p", ""), table.Number("", "p"))
	t.AddGroup("Sign test", "sign_test_", table.Number("p", "Exact p"))
	for _, p := range s.pairings(v) {
		t.AddRow(p.testCells(s.names())...)
	}
	t.AddNotes("Friedman's approximation is generous on so few pairs, so the exact test stands " +
		"beside it.")
	t.AddNotes(s.unseenNote(v)...)
	t.AddNotes(s.otherPairsNote()...)
	t.AddNotes(s.failureNote()...)
	return t
}

func (p pairing) testCells(names pairNames) []table.Cell {
	test, seeds := p.friedman()
	shownP := table.PValue(test.P).BoldIf(test.P < paperLevel)
	if test.AllTied {
		shownP = table.Text("no difference")
	}
	return slices.Concat(
		[]table.Cell{table.Text(p.instance.Name), table.Text(p.betterMean(names))},
		compare.TallyCells(seeds),
		[]table.Cell{
			table.Fixed(test.Statistic, 2),
			table.PValue(test.P),
			shownP,
			table.PValue(stats.SignTest(seeds.Wins, seeds.Losses)),
		})
}

func (p pairing) betterMean(names pairNames) string {
	switch order := p.order(report.Mean); {
	case order < 0:
		return names.mpo
	case order > 0:
		return names.baseline
	}
	return "neither"
}
