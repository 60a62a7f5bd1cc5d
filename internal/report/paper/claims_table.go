package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
)

// ClaimsTitle heads the section of the claims.
const ClaimsTitle = "The paper's claims"

// Claims is the verdict on each claim, from whichever study has its runs.
func (p *Paper) Claims(all []*report.Study) render.Section {
	studies := report.Collect(all, p.study)
	views := []view{report.Measured, report.Reference}
	if slices.ContainsFunc(studies, study.hasViewBeforeProof) {
		views = slices.Insert(views, 1, report.BeforeProof)
	}
	t, margins := newClaimsTable(studies, views), newMarginTable()
	var findings, unjudged, rules []string
	for i, c := range p.claims() {
		found := report.Collect(views, func(v view) evidence { return c.judgeAll(studies, v) })
		cells := []table.Cell{
			table.Whole(i + 1), table.Text(c.words), table.Text(c.printed), table.Text(c.rule),
		}
		for _, e := range found {
			cells = append(cells, table.Text(e.ours), table.Text(e.verdict))
		}
		for _, e := range slices.Backward(found) {
			cells = append(cells, e.cell())
		}
		t.AddRow(cells...)
		rules = append(rules, fmt.Sprintf("Claim %d: %s", i+1, c.rule))
		if verdicts := inWords(views, found); verdicts != "" {
			findings = append(findings, fmt.Sprintf("Claim %d, “%s”, %s.%s",
				i+1, c.words, verdicts, c.addMargin(&margins, i+1, studies)))
		} else {
			unjudged = append(unjudged, fmt.Sprint(i+1))
		}
	}
	t.Notes = append(rules, t.Notes...)
	if unjudged != nil {
		findings = append(findings, "These runs are not enough for a verdict on every claim of "+
			"the paper (without one: "+strings.Join(unjudged, ", ")+"). `twopath run reproduce` "+
			"makes all that the claims need.")
	}
	made := render.Section{Title: ClaimsTitle, Findings: findings, Tables: []table.Table{t}}
	if margins.Rows != nil {
		made.AddTables(margins)
	}
	return made
}

// cell has the verdict first, and then what it rests on.
func (e evidence) cell() table.Cell {
	if e.ours == "" {
		return table.Text(e.verdict)
	}
	return table.Text(e.verdict + ": " + e.ours)
}

// inWords has a clause for each view that has a verdict, or one for all where they say the same.
func inWords(views []view, found []evidence) string {
	var clauses []string
	var said []evidence
	for i, e := range slices.Backward(found) {
		if e.complete {
			clauses = append(clauses, e.verdict+" "+wordings[views[i].Name].phrase+" ("+e.ours+")")
			said = append(said, e)
		}
	}
	if len(said) > 1 && len(slices.Compact(said)) == 1 {
		return fmt.Sprintf("%s (%s)", said[0].verdict, said[0].ours)
	}
	return strings.Join(clauses, "; ")
}

func newClaimsTable(studies []study, views []view) table.Table {
	t := table.Table{
		Name:    "claims",
		Caption: "The paper's claims, in each way of counting time.",
		Notes:   claimsNotes(studies),
	}
	t.AddColumns(
		table.Number("number", "#"),
		table.Wrapped("claim", "Claim", 28),
		table.Wrapped("paper", "Paper", 18),
		table.Label("rule", ""))
	// CSV has each verdict apart from its figures. People get the two together, with the paper's
	// own comparison first.
	for _, v := range views {
		t.AddColumns(table.Label(columnName(v), ""), table.Label(columnName(v)+"_verdict", ""))
	}
	for _, v := range slices.Backward(views) {
		t.AddColumns(table.Wrapped("", v.Title, 24))
	}
	return t
}

func (s study) hasViewBeforeProof() bool { return slices.ContainsFunc(s.views(), isBeforeProof) }

func claimsNotes(studies []study) []string {
	notes := []string{"A verdict needs all of the paper's runs, with its settings. Claims 1 to 3 " +
		"do not depend on the clock."}
	if slices.ContainsFunc(studies, study.hasViewBeforeProof) {
		notes = append(notes, "Claims 4 to 6 are also judged at equal work, with MPO stopped "+
			"before its proof.")
	}
	for _, s := range studies {
		for _, note := range slices.Concat(s.departureNote(), s.ProofNote(), s.RevisionNote()) {
			notes = append(notes, s.Name+": "+note)
		}
	}
	if slices.ContainsFunc(studies, func(s study) bool { return s.Reference }) {
		notes = append(notes, report.ReferenceNote)
	}
	return notes
}
