package paper

import (
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Table4 counts the wins of Table 3, and how many are significant.
func (e Experiment) Table4() (made render.Section) {
	if e.pair == nil {
		return render.Unavailable("Table 4", needsPair)
	}
	if e.pair.matches != nil {
		made.AddTables(e.winsTable(), e.friedmanTable())
	}
	return made
}

// winsTable has the paper's own rows under ours.
func (e Experiment) winsTable() render.Table {
	lead := e.pair.lead()
	contest := e.pair.contest(lead, "")
	baseline, mpo := contest.Winners()
	winners := []compare.Winner{baseline, mpo}
	if e.instancesOf(printed.table3) != nil {
		winners = append(winners, e.printedWinners()...)
	}
	t := compare.Wins(compare.Groups(e.Instances), winners...)
	t.Name = "table4"
	t.Caption = "Table 4. " + compare.WinsCaption(" "+lead.Phrase, e.pairProtocol(), contest)
	t.Long = e.winsInAllViews()
	e.explain(&t, lead)
	t.AddNotes(compare.FewSeedsNotes(e.Study)...)
	return t
}

// winsInAllViews has a row for each group. The keys of the lead view have no prefix.
func (e Experiment) winsInAllViews() *render.Table {
	baseline, mpo := e.pair.contest(e.pair.lead(), "").Winners()
	winners := []compare.Winner{baseline, mpo}
	for _, r := range lists.Filter(e.pair.readings, func(r reading) bool { return r.Key != leadKey }) {
		baseline, mpo := e.pair.contest(r, r.column()+"_").Winners()
		winners = append(winners, baseline, mpo)
	}
	winners = append(winners, e.printedWinners()...)

	t := &render.Table{}
	for _, members := range lists.GroupBy(e.Instances, study.Group) {
		group := study.Group(members[0])
		row := t.AddRow()
		row.Data("group", render.Text(group))
		row.Data("instances", render.Whole(len(members)))
		for _, w := range winners {
			w.AddCounts(row, group)
		}
	}
	return t
}

// printedWinners returns the paper's baseline and its MPO.
func (e Experiment) printedWinners() []compare.Winner {
	generated := lists.Filter(e.Instances, func(in records.Instance) bool { return in.Generated })
	winner := func(title, prefix string) compare.Winner {
		wins := map[string]compare.WinCount{}
		for _, row := range printed.table4 {
			if group := string(row["group"]); slices.Contains(compare.Groups(generated), group) {
				wins[group] = compare.WinCount{
					All: int(row.get(prefix + "wins")), Significant: int(row.get(prefix + "significant")),
				}
			}
		}
		heading := compare.Heading{Title: title + " in the paper", Prefix: "paper_" + prefix}
		return compare.Winner{Heading: heading, Wins: wins}
	}
	return []compare.Winner{winner(paperNames.baseline, "mdm_"), winner(paperNames.mpo, "mpo_")}
}
