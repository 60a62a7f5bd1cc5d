package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
)

// Brief is the mean costs of Table 3 and what they suggest, for a newcomer's first screen. It needs
// a study that has runs for that table.
func (p *Paper) Brief(all []*report.Study) (made render.Section, found bool) {
	for _, s := range report.Collect(all, p.study) {
		if s.hasTable3() {
			views := s.tellingViews()
			made.AddTables(s.briefTable(views))
			made.Findings = s.briefFindings(views)
			return made, true
		}
	}
	return made, false
}

func (s study) hasTable3() bool {
	views := s.tellingViews()
	return s.Asks("table3") && views != nil && s.pairings(views[0]) != nil
}

func (s study) briefTable(views []view) table.Table {
	t := table.Table{
		Caption: fmt.Sprintf("Table 3 in brief: mean costs of MDM-GRASP-RC (MDM) and of MPO at "+
			"equal time (%s). Lower is better.", s.Scope()),
	}
	shortNames := pairNames{mpo: "MPO", baseline: "MDM"}
	methods := func(names pairNames) []table.Column {
		return []table.Column{table.Number("", names.baseline), table.Number("", names.mpo)}
	}
	t.AddColumns(compare.InstanceColumn)
	for _, v := range views {
		t.AddGroup(v.Title, "", methods(s.labelsOr(shortNames))...)
	}
	t.AddGroup("Paper, 10 seeds", "", methods(shortNames)...)
	t.AddColumns(table.Number("", "Star"))
	byView := report.Collect(views, s.pairings)
	for _, in := range s.Instances {
		cells := []table.Cell{table.Text(in.Name)}
		for _, pairings := range byView {
			mpo, baseline := pairingOn(in, pairings).means()
			cells = append(cells, table.MeanCost(baseline), table.MeanCost(mpo))
		}
		printed := s.paper.rowOn(3, in)
		t.AddRow(append(cells,
			table.MeanCost(printed.get("mdm_mean")),
			table.MeanCost(printed.get("mpo_mean")),
			table.Exact(s.starCost(in)))...)
	}
	t.AddNotes(slices.Concat(s.departureNote(), s.ProofNote(), s.RevisionNote(), s.Mixtures())...)
	return t
}

// pairingOn is an empty one if the instance has none.
func pairingOn(in records.Instance, pairings []pairing) pairing {
	for _, p := range pairings {
		if p.instance.Name == in.Name {
			return p
		}
	}
	return pairing{}
}

func (s study) briefFindings(views []view) []string {
	var clauses []string
	for _, v := range views {
		means, _ := outcomes(s.pairings(v))
		count := fmt.Sprintf("on %d of %d ", means.Wins, means.Total())
		clauses = append(clauses, count+wordings[v.Name].meaning)
	}
	findings := []string{"MPO has the better mean " + strings.Join(clauses, "; ") + "."}

	findings = append(findings, s.starSentence()...)
	if !s.hasPaperPairs(views[0]) {
		findings = append(findings, "These few runs only suggest this. For all of the paper's, "+
			"use `twopath run table3` or `make table3`.")
	}
	return findings
}
