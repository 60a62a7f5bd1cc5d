package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
)

// Brief is the mean costs of Table 3 and what they suggest, for a newcomer's first screen. It needs
// a study that has runs for that table.
func (r *Reproduction) Brief() (made render.Section, found bool) {
	s, found := r.withTable3()
	if found {
		made.AddTables(s.briefTable(s.pair.mainViews()))
		made.Findings = s.briefFindings(s.pair.mainViews())
	}
	return made, found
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
	for _, in := range s.Instances {
		cells := []table.Cell{table.Text(in.Name)}
		for _, v := range views {
			mpo, baseline := pairingOn(in, v.pairings).means()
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

func (s study) briefFindings(views []view) []string {
	var clauses []string
	for _, v := range views {
		means, _ := outcomes(v.pairings)
		count := fmt.Sprintf("on %d of %d ", means.Wins, means.Total())
		clauses = append(clauses, count+v.Phrase+", "+v.kind.meaning)
	}
	findings := []string{"MPO has the better mean " + strings.Join(clauses, "; ") + "."}

	findings = append(findings, s.starSentence()...)
	if !s.hasPaperPairs(views[0]) {
		findings = append(findings, "These few runs only suggest this. For all of the paper's, "+
			"use `twopath run table3` or `make table3`.")
	}
	return findings
}
