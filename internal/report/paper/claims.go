package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
)

// The verdicts on a claim.
const (
	holds  = "holds"
	inPart = "holds in part"
	fails  = "does not hold"
	noData = "not enough data"
)

// evidence is what a study says of a claim in a view. Its verdict counts only if it is complete.
type evidence struct {
	ours, verdict string
	complete      bool
}

// claim is one of the paper's, with the report items whose runs bear on it.
type claim struct {
	words, printed string
	// rule words what judge does. It rests on the paper's figures alone, and never on ours.
	rule  string
	items []string
	judge func(study, view) evidence
}

func (p *Paper) claims() []claim {
	equalTime := []string{"table3", "table4"}
	return []claim{{
		words:   "E′ is at least 70% of the edges",
		printed: "25 of 25",
		rule:    countRule("the mean share, as a whole percentage, is 70 or more", 25, 25),
		items:   []string{"table1"},
		judge:   study.judgeRemoval,
	}, {
		words:   "As numFix rises, cost rises and solver time falls",
		printed: p.printedTradeOff().String(),
		rule: countRule("each mean moves that way from 70% to 80%, and never back,", 5, 5) +
			" A stopped run counts with its limit.",
		items: []string{"table2"},
		judge: study.judgeTradeOff,
	}, {
		words:   "At 80%, MPO reaches the best-known cost",
		printed: "5 of 5",
		rule:    countRule("MPO's best is at most the paper's best known", 5, 5),
		items:   []string{"table2"},
		judge:   study.judgeBestKnown,
	}, {
		words:   "At equal time MPO has the better mean",
		printed: "23 of 25",
		rule:    countRule("MPO's mean is lower", 23, 25),
		items:   equalTime,
		judge:   onPairings(judgeMeans),
	}, {
		words:   "MPO has the better best cost",
		printed: report.Tally{Wins: 22, Ties: 2, Losses: 1}.String(),
		rule:    countRule("MPO's best is lower", 22, 25),
		items:   equalTime,
		judge:   onPairings(judgeBests),
	}, {
		words:   "MPO's wins are significant",
		printed: "22 of 23 wins",
		rule:    countRule("MPO wins with Friedman's p below 0.03", 22, 25),
		items:   equalTime,
		judge:   onPairings(judgeSignificance),
	}, {
		words:   "At 9.73 s, far more of MPO's runs than of the baseline's have reached 675",
		printed: "90% against 60%",
		rule: "Holds if MPO has 90% or more and leads by 30 points or more; in part if it leads " +
			"by over two standard errors.",
		items: []string{"ttt"},
		judge: study.judgeRace,
	}}
}

// countRule words byCount.
func countRule(condition string, printed, all int) string {
	return fmt.Sprintf("Holds if %s on %d of the %d instances; in part if on %d or more.",
		condition, printed, all, all/2+1)
}

// byCount is the rule for a claim that is true of so many instances out of all.
func byCount(ours, printed, all int) string {
	switch {
	case ours >= printed:
		return holds
	case 2*ours > all:
		return inPart
	}
	return fails
}

// judgeAll takes the first study that has all the runs for the claim.
func (c claim) judgeAll(studies []study, v view) evidence {
	if v.beforeProof && !slices.Contains(c.items, "table3") {
		return evidence{}
	}
	var found evidence
	for _, s := range studies {
		if !found.complete && slices.ContainsFunc(c.items, s.Asks) {
			found = c.judge(s, v)
		}
	}
	if !found.complete {
		found.verdict = noData
	}
	return found
}

// Bears reports whether a study's report has anything to say on the claims.
func (p *Paper) Bears(s *report.Study) bool {
	if slices.ContainsFunc([]string{"table1", "table2", "table3", "table4"}, s.Asks) {
		return true
	}
	_, hasRace := p.study(s).paperRace()
	return hasRace && compare.ShowsTimeToTarget(s)
}

// Claims is the verdict on each claim, from whichever study has its runs.
func (p *Paper) Claims(all []*report.Study) render.Section {
	studies := report.Collect(all, p.study)
	views := []view{measuredView, referenceView}
	if anyHas(studies, beforeProofView) {
		views = []view{measuredView, beforeProofView, referenceView}
	}
	t := newClaimsTable(studies, views)
	var findings, unjudged []string
	for i, c := range p.claims() {
		found := report.Collect(views, func(v view) evidence { return c.judgeAll(studies, v) })
		cells := []table.Cell{
			table.Whole(i + 1), table.Text(c.words), table.Text(c.printed), table.Text(c.rule),
		}
		for _, e := range found {
			cells = append(cells, table.Text(e.ours), table.Text(e.verdict).BoldIf(e.complete))
		}
		t.AddRow(cells...)
		if verdicts := inWords(views, found); verdicts != "" {
			findings = append(findings, fmt.Sprintf("Claim %d, “%s”, %s.", i+1, c.words, verdicts))
		} else {
			unjudged = append(unjudged, fmt.Sprint(i+1))
		}
	}
	if unjudged != nil {
		findings = append(findings, "These runs are not enough for a verdict on every claim of the "+
			"paper (without one: "+strings.Join(unjudged, ", ")+"). `twopath run reproduce` makes all "+
			"that the claims need.")
	}
	return render.Section{Title: "The paper's claims", Findings: findings, Tables: []table.Table{t}}
}

// inWords has a clause for each view that has a verdict, or one for all where they say the same.
func inWords(views []view, found []evidence) string {
	var clauses []string
	var said []evidence
	for i, e := range found {
		if e.complete {
			clauses = append(clauses, fmt.Sprintf("%s %s (%s)", e.verdict, views[i].phrase(), e.ours))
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
		Caption: "The paper's claims, on the measured clock and on the reference-speed clock.",
		Notes:   claimsNotes(studies),
	}
	if anyHas(studies, noEngineView) {
		t.Caption += " Claims 4 to 6: " + noEngineView.caption() + "."
	}
	t.AddColumns(
		table.Number("number", "#"),
		table.Wrapped("claim", "Claim", 28),
		table.Wrapped("paper", "Paper", 18),
		table.Wrapped("rule", "Rule", 46))
	t.Fold()
	for _, v := range views {
		t.AddGroup(v.title(), "",
			table.Wrapped(v.columnName(), "Ours", 24),
			table.Label(v.columnName()+"_verdict", "Verdict"))
	}
	return t
}

func anyHas(studies []study, v view) bool {
	return slices.ContainsFunc(studies, func(s study) bool { return slices.Contains(s.views(), v) })
}

func claimsNotes(studies []study) []string {
	notes := []string{"A verdict needs all of the paper's runs, with its settings. Claims 1 to 3 " +
		"do not depend on the clock."}
	if anyHas(studies, beforeProofView) {
		notes = append(notes, "Claims 4 to 6 are also judged on the measured clock with MPO "+
			"stopped before its proof.")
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
