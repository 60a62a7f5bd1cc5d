package paper

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// Claims returns the section of the verdicts, and whether there is any.
func (r Reproduction) Claims(findings []Finding) (made render.Section, hasVerdicts bool) {
	t := r.verdictTable(findings)
	t.Long = findingsTable(findings)
	hasVerdicts = slices.ContainsFunc(findings, Finding.isJudged)
	if !hasVerdicts {
		t.Level = render.More
	}
	t.AddRemarks(marginRemarks(findings)...)
	for _, e := range r {
		for _, note := range slices.Concat(e.departureNotes(), e.ProofRemarks(), e.RevisionWarnings()) {
			t.AddRemarks(e.Whole.Name + ": " + note)
		}
		if e.Whole.Sealed {
			t.AddRemarks(study.SealedRemark)
		}
	}
	made.Title = "The paper's claims"
	made.AddTables(t)
	return made, hasVerdicts
}

func (f Finding) isJudged() bool { return f.Grade != NoData }

// verdictTable has a row for each claim, with the verdict on the paper's terms first.
func (r Reproduction) verdictTable(findings []Finding) render.Table {
	t := render.Table{
		Name:    "claims",
		Caption: "The paper's claims, and our verdicts on its own terms.",
		Keys:    2,
	}
	for _, c := range claims() {
		in := func(view *View) Finding {
			found, _ := lists.Find(findings, func(f Finding) bool {
				return f.Claim == c.number && f.View == view
			})
			return found
		}
		lead := in(c.views[0])
		row := t.AddRow()
		row.Number("number", "#", render.Whole(c.number))
		row.Label("claim", "Claim", render.Text(c.plain))
		row.Label("verdict", "Verdict", render.Text(lead.Verdict()).BoldIf(lead.isJudged()))
		row.Label("ours", "Ours", render.Text(lead.Figures))
		row.Label("paper", "Paper", render.Text(c.printed))
		more := row.At(render.More)
		for _, view := range pairViews[1:] {
			more.Label(view.column(), view.Title, in(view).cell())
		}
		more.Label("rule", "Rule", render.Text(c.rule.String()))
	}
	t.AddNotes("The paper's own terms are its iterations for claims 4 to 6, and its pace for claims " +
		"7 and 8.")
	t.AddNotes(r.limitNotes()...)
	lacksRuns := func(f Finding) bool { return f.View.Key == leadKey && !f.isJudged() }
	if slices.ContainsFunc(findings, lacksRuns) {
		t.AddNotes("A verdict needs all of the paper's runs, with its settings. `twopath run paper` " +
			"makes them.")
	}
	return t
}

// cell has the verdict first, and then what it rests on.
func (f Finding) cell() render.Cell {
	if !f.isJudged() {
		return render.Cell{}
	}
	return render.Text(f.Verdict() + ": " + f.Figures)
}

// findingsTable has a row for each claim and view. A margin counts as a view of its own.
func findingsTable(findings []Finding) *render.Table {
	t := &render.Table{}
	all := claims()
	add := func(f Finding, view string) {
		c := all[f.Claim-1]
		row := t.AddRow()
		row.Data("number", render.Whole(c.number))
		row.Data("view", render.Text(view))
		row.Data("claim", render.Text(c.words))
		row.Data("paper", render.Text(c.printed))
		row.Data("ours", render.Text(f.Figures))
		row.Data("verdict", render.Text(f.Verdict()))
		row.Data("rule", render.Text(c.rule.String()))
	}
	for _, f := range findings {
		add(f, f.View.Key)
	}
	for _, f := range findings {
		for i, margin := range f.Margins {
			add(margin, f.View.Key+"-proofs-"+proofChanges[i].word)
		}
	}
	return t
}

// limitNotes say which time limits were not the paper's.
func (r Reproduction) limitNotes() (notes []string) {
	for _, e := range r {
		mpo := e.numFixSweep()
		if mpo == nil {
			continue
		}
		if e.Asks("table2") {
			notes = append(notes, stepLimit("Table 2", mpo[0])...)
		}
		if e.hasFigure1() {
			notes = slices.Concat(notes, e.figure1Limits(), stepLimit("Figure 1", mpo[0]))
		}
	}
	return notes
}

// stepLimit is empty if MPO's step had the paper's limit.
func stepLimit(item string, mpo study.Variant) []string {
	limit := mpo.Settings["solver_time"]
	if limit == "" || !departs("solver_time", limit) {
		return nil
	}
	return []string{"Each step of " + item + " was stopped after " + limit + ", where the paper allows " +
		paperSettings["solver_time"] + "."}
}

// figure1Limits has one sentence if both methods had the same limits, and otherwise one for each.
func (e Experiment) figure1Limits() (notes []string) {
	variants := slices.Concat(e.WithAlgorithm(mpoAlgorithm), e.WithAlgorithm(baselineAlgorithm))
	for _, group := range lists.GroupBy(variants, limitsOf) {
		whose := ""
		if len(group) < len(variants) {
			whose = " of " + group[0].Title
		}
		if limits := limitsOf(group[0]); limits != "" {
			notes = append(notes, "Each run"+whose+" in Figure 1 was stopped after "+limits+
				", where the paper names no limit.")
		}
	}
	return notes
}

func limitsOf(v study.Variant) string {
	var limits []string
	if iterations := v.Settings["iterations"]; iterations != "" {
		limits = append(limits, iterations+" iterations")
	}
	if time := v.Settings["time"]; time != "" {
		limits = append(limits, time)
	}
	return strings.Join(limits, " or ")
}
