package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
	"github.com/twopath/twopath/internal/report/stats"
)

const paperLevel = 0.03

func (p pairing) friedman() (result stats.FriedmanResult, seeds tally) {
	var blocks [][]float64
	for i := range p.mpo {
		blocks = append(blocks, []float64{p.mpo[i], p.baseline[i]})
		seeds.add(p.mpo[i], p.baseline[i])
	}
	return stats.Friedman(blocks), seeds
}

// significantOutcomes counts the better means whose test is significant in the same direction.
func significantOutcomes(pairings []pairing) (significant tally) {
	for _, d := range pairings {
		if test, seeds := d.friedman(); test.P < paperLevel && (seeds.wins > seeds.losses) == (mean(d.mpo) < mean(d.baseline)) {
			significant.add(mean(d.mpo), mean(d.baseline))
		}
	}
	return significant
}

// group is an instance's family and size, such as a100. A file is a group of its own.
func group(in records.Instance) string {
	if name, _, _ := strings.Cut(in.Name, "-"); in.Generated {
		return name
	}
	return in.Name
}

// groupBy keeps the order in which the keys first appear.
func groupBy[T any](items []T, key func(T) string) (groups [][]T) {
	places := map[string]int{}
	for _, item := range items {
		if _, known := places[key(item)]; !known {
			places[key(item)], groups = len(groups), append(groups, nil)
		}
		groups[places[key(item)]] = append(groups[places[key(item)]], item)
	}
	return groups
}

func winColumns(group, prefix string) []table.Column {
	return append(columns(group, prefix, "mdm_wins", "", "mdm_significant", "", "mpo_wins", "", "mpo_significant", ""),
		table.Column{Group: group, Title: "MDM-GRASP-RC"}, table.Column{Group: group, Title: "MPO"})
}

func winCells(counts ...float64) []table.Cell {
	cells := collect(counts, exact)
	for _, at := range []int{0, 2} {
		cells = append(cells, table.Cell{})
		if cells[at].Text != "" {
			cells[len(cells)-1].Text = cells[at].Text + " (" + cells[at+1].Text + ")"
		}
	}
	return cells
}

func table4(s *study) section {
	views := s.views()
	if views == nil {
		return needs("Table 4", needsPair)
	}
	t := table.Table{
		Name: "table4",
		Caption: fmt.Sprintf("Table 4. Instances on which each method has the better mean and, in brackets, on how many of those Friedman's test over the seeds gives p < %g (%s).",
			paperLevel, s.pairProtocol()),
		Columns: slices.Concat([]table.Column{label("group", "Group")}, columns("", "", "instances", "Instances")),
	}
	if slices.Contains(views, noEngineView) {
		t.Caption += " " + noEngineView.caption() + "."
	}
	groups := groupBy(s.Instances, group)
	for _, members := range groups {
		t.Rows = append(t.Rows, []table.Cell{text(group(members[0])), whole(len(members))})
	}
	var details []table.Table
	for _, v := range views {
		all := s.pairings(v)
		t.Columns = append(t.Columns, winColumns(v.title(), v.columnName()+"_")...)
		details = append(details, table4Tests(s, v, all))
		if v.beforeProof {
			t.Notes = append(t.Notes, s.viewNotes(v)...)
		}
		for i, members := range groups {
			pairings := slices.DeleteFunc(slices.Clone(all), func(d pairing) bool { return group(d.instance) != group(members[0]) })
			means, _ := outcomes(pairings)
			significant := significantOutcomes(pairings)
			t.Rows[i] = append(t.Rows[i], winCells(float64(means.losses), float64(significant.losses), float64(means.wins), float64(significant.wins))...)
		}
	}
	t.Columns = append(t.Columns, winColumns("Paper, 5 instances each", "paper_")...)
	for i, members := range groups {
		var paper paperRow
		for _, row := range paperTables[4] {
			if members[0].Generated && string(row["group"]) == group(members[0]) {
				paper = row
			}
		}
		t.Rows[i] = append(t.Rows[i], winCells(paper.get("mdm_wins"), paper.get("mdm_significant"), paper.get("mpo_wins"), paper.get("mpo_significant"))...)
	}
	if len(s.seeds) < 5 {
		t.Notes = append(t.Notes, "With under five seeds the test cannot reach this level.")
	}
	return section{tables: append([]table.Table{t}, details...)}
}

func table4Tests(s *study, v view, pairings []pairing) table.Table {
	t := table.Table{
		Name:    "table4-tests-" + v.name,
		Caption: fmt.Sprintf("The tests behind Table 4. %s (%s).", v.caption(), s.pairProtocol()),
		Columns: slices.Concat(instanceColumn, []table.Column{label("better_mean", "Better mean")},
			columns("MPO, by seed", "mpo_", "wins", "Wins", "ties", "Ties", "losses", "Losses"),
			columns("Friedman", "friedman_", "statistic", "χ²", "p", ""), []table.Column{{Group: "Friedman", Title: "p"}}, columns("Sign test", "sign_test_", "p", "Exact p")),
		Notes: append([]string{"Friedman's approximation is generous on so few pairs, so the exact test stands beside it."},
			s.unseenNote(v)...),
	}
	for _, d := range pairings {
		test, seeds := d.friedman()
		better, shown := "neither", boldIf(test.P < paperLevel, pValue(test.P))
		if mean(d.mpo) != mean(d.baseline) {
			better = map[bool]string{true: "MPO", false: "MDM-GRASP-RC"}[mean(d.mpo) < mean(d.baseline)]
		}
		if test.AllTied {
			shown = text("no difference")
		}
		t.Rows = append(t.Rows, []table.Cell{
			text(d.instance.Name), text(better), whole(seeds.wins), whole(seeds.ties), whole(seeds.losses),
			fixed(test.Statistic, 2), pValue(test.P), shown, pValue(stats.SignTest(seeds.wins, seeds.losses)),
		})
	}
	return t
}
