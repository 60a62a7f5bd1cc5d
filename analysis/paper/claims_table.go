package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
)

// ClaimsTitle heads the section of the claims.
const ClaimsTitle = "The paper's claims"

const allRunsAdvice = "`twopath run paper` makes all that the claims need."

// Claims is the verdict on each claim, from whichever study has its runs. The page and the terminal
// show each verdict once, and the files have one table of them all.
func (r *Reproduction) Claims() (made render.Section, hasVerdicts bool) {
	made.Title = ClaimsTitle
	own, others := r.verdictTable(), r.otherVerdictsTable()
	if _, hasSummary := r.withTable3(); hasSummary {
		own.Omit |= table.Page
	}
	for _, t := range []table.Table{own, others} {
		if t.Rows != nil {
			made.AddTables(t)
			hasVerdicts = true
		}
	}
	made.AddTables(r.marginTable()...)
	rules := r.rulesTable()
	if !hasVerdicts {
		rules.AddNotes("These runs are not enough for a verdict on any claim. " + allRunsAdvice)
	}
	made.AddTables(rules, r.claimsTable())
	return made, hasVerdicts
}

// verdictTable has a row for each claim that has a verdict on the paper's terms.
func (r *Reproduction) verdictTable() table.Table {
	t := table.Table{
		Name:    "verdicts",
		Caption: "The paper's claims, and our verdicts on its own terms.",
		Omit:    table.Files,
	}
	t.AddColumns(
		table.Number("", "#"),
		table.Wrapped("", "Claim", 38),
		table.Label("", "Verdict"),
		table.Wrapped("", "Ours", 30),
		table.Wrapped("", "Paper", 26))
	var unjudged []string
	for _, c := range r.paper.claims() {
		e := r.evidenceIn(c, c.views[0])
		if !e.complete {
			unjudged = append(unjudged, fmt.Sprint(c.number))
			continue
		}
		t.AddRow(table.Whole(c.number), table.Text(c.plain), table.Text(e.verdict).BoldIf(true),
			table.Text(e.ours), table.Text(c.printed))
	}
	t.AddNotes(r.limitsNote()...)
	if unjudged != nil {
		t.AddNotes("These runs are not enough for the other claims (" + strings.Join(unjudged, ", ") +
			"). " + allRunsAdvice)
	}
	return t
}

// limitsNote says which time limits were not the paper's.
func (r *Reproduction) limitsNote() (notes []string) {
	for _, s := range r.studies {
		mpo := s.numFixSweep()
		if mpo == nil {
			continue
		}
		settings := mpo[0].Settings
		if limit := settings["solver_time"]; s.Asks("table2") && departs("solver_time", limit) {
			notes = append(notes, "Each step of Table 2 was stopped after "+limit+", where the "+
				"paper allows "+paperSettings["solver_time"]+".")
		}
		var limits []string
		if settings["iterations"] != "" {
			limits = append(limits, settings["iterations"]+" iterations")
		}
		if settings["time"] != "" {
			limits = append(limits, settings["time"])
		}
		if s.hasFigure1() && limits != nil {
			notes = append(notes, "Each run of Figure 1 was stopped after "+strings.Join(limits, " or ")+
				", where the paper names no limit.")
		}
	}
	return notes
}

// otherVerdictsTable has those in the views that are not on the paper's terms.
func (r *Reproduction) otherVerdictsTable() table.Table {
	t := table.Table{
		Name:    "verdicts-in-other-views",
		Caption: "The claims that depend on how time is counted, in the other views.",
		Omit:    table.Terminal | table.Files,
	}
	t.AddColumns(table.Number("", "#"), table.Wrapped("", "Claim", 28))
	views := report.Filter(r.claimViews(), func(v *viewKind) bool { return v != paperIterations })
	for _, view := range views {
		t.AddColumns(table.Wrapped("", r.nameOf(view).Title, 24))
	}
	for _, c := range report.Filter(r.paper.claims(), claim.dependsOnView) {
		cells := []table.Cell{table.Whole(c.number), table.Text(c.plain)}
		isJudged := false
		for _, view := range views {
			var cell table.Cell
			if e := r.evidenceIn(c, view); e.complete && view != c.views[0] {
				cell = e.cell()
				isJudged = true
			}
			cells = append(cells, cell)
		}
		if isJudged {
			t.AddRow(cells...)
		}
	}
	return t
}

func (r *Reproduction) rulesTable() table.Table {
	t := table.Table{
		Name:    "rules",
		Caption: "How each claim is judged.",
		Notes:   r.claimsNotes(),
		Omit:    table.Terminal | table.Files,
	}
	t.AddColumns(table.Number("", "#"), table.Wrapped("", "Claim", 28), table.Wrapped("", "Rule", 60))
	for _, c := range r.paper.claims() {
		t.AddRow(table.Whole(c.number), table.Text(c.words), table.Text(c.rule.String()))
	}
	return t
}

// claimsTable has every verdict, for the files.
func (r *Reproduction) claimsTable() table.Table {
	t := table.Table{
		Name:    "claims",
		Caption: "The paper's claims, in each view of equal time.",
		Omit:    table.Terminal | table.Page,
	}
	t.AddColumns(
		table.Number("number", "#"),
		table.Wrapped("claim", "Claim", 28),
		table.Wrapped("paper", "Paper", 18),
		table.Label("rule", ""))
	// CSV has each verdict apart from its figures. People get the two together, with the paper's
	// own comparison first.
	views := r.claimViews()
	for _, view := range views {
		t.AddColumns(table.Label(view.column, ""), table.Label(view.column+"_verdict", ""))
	}
	for _, view := range slices.Backward(views) {
		t.AddColumns(table.Wrapped("", r.nameOf(view).Title, 24))
	}
	for _, c := range r.paper.claims() {
		cells := []table.Cell{
			table.Whole(c.number), table.Text(c.words), table.Text(c.printed), table.Text(c.rule.String()),
		}
		found := report.Collect(views, func(v *viewKind) evidence { return r.evidenceIn(c, v) })
		for _, e := range found {
			cells = append(cells, table.Text(e.ours), table.Text(e.verdict))
		}
		for _, e := range slices.Backward(found) {
			cells = append(cells, e.cell())
		}
		t.AddRow(cells...)
		t.Explain(fmt.Sprintf("Claim %d: %s", c.number, c.rule))
	}
	t.AddNotes(r.claimsNotes()...)
	return t
}

// cell has the verdict first, and then what it rests on.
func (e evidence) cell() table.Cell {
	if e.ours == "" {
		return table.Text(e.verdict)
	}
	return table.Text(e.verdict + ": " + e.ours)
}

// claimViews leaves out the view before the proof unless some runs have it.
func (r *Reproduction) claimViews() []*viewKind {
	return report.Filter(viewKinds, func(kind *viewKind) bool {
		_, exists := r.firstView(kind)
		return exists || kind != beforeProof
	})
}

func (r *Reproduction) firstView(kind *viewKind) (v view, exists bool) {
	for _, s := range r.studies {
		if s.pair != nil && !exists {
			v, exists = s.pair.view(kind)
		}
	}
	return v, exists
}

// nameOf is the one that the report's other tables have for a view.
func (r *Reproduction) nameOf(kind *viewKind) report.View {
	if v, exists := r.firstView(kind); exists {
		return v.View
	}
	return kind.View
}

func (r *Reproduction) claimsNotes() []string {
	notes := []string{"A verdict needs all of the paper's runs, with its settings. Claims 1 to 3 " +
		"depend on no view. The paper's own terms are its iterations for claims 4 to 6, and the " +
		"reference speed for claims 7 and 8."}
	for _, s := range r.studies {
		for _, note := range slices.Concat(s.departureNote(), s.ProofNote(), s.RevisionNote()) {
			notes = append(notes, s.Name+": "+note)
		}
	}
	if slices.ContainsFunc(r.studies, func(s study) bool { return s.Sealed }) {
		notes = append(notes, report.SealedNote)
	}
	return notes
}
