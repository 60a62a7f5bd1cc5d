package paper

import (
	"slices"

	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render/table"
)

// The verdicts on a claim.
const (
	holds     = "holds"
	inPart    = "holds in part"
	fails     = "does not hold"
	undecided = "undecided"
	noData    = "not enough data"
)

// evidence is what a study says of a claim in a view. Its verdict counts only if it is complete.
type evidence struct {
	ours, verdict string
	complete      bool
}

// claim is one of the paper's, with the report items whose runs bear on it.
type claim struct {
	words, printed string
	items          []string
	judge          func(study, view) evidence
}

func (p *Paper) claims() []claim {
	equalTime := []string{"table3", "table4"}
	return []claim{{
		words:   "E′ is at least 70% of the edges",
		printed: "25 of 25",
		items:   []string{"table1"},
		judge:   study.judgeRemoval,
	}, {
		words:   "As numFix rises, cost rises and solver time falls",
		printed: p.printedTradeOff().String(),
		items:   []string{"table2"},
		judge:   study.judgeTradeOff,
	}, {
		words:   "At 80%, MPO reaches the best-known cost",
		printed: "5 of 5",
		items:   []string{"table2"},
		judge:   study.judgeBestKnown,
	}, {
		words:   "At equal time MPO has the better mean",
		printed: "23 of 25",
		items:   equalTime,
		judge:   onPairings(judgeMeans),
	}, {
		words:   "MPO has the better best cost",
		printed: report.Tally{Wins: 22, Ties: 2, Losses: 1}.String(),
		items:   equalTime,
		judge:   onPairings(judgeBests),
	}, {
		words:   "MPO's wins are significant",
		printed: "22 of 23 wins",
		items:   equalTime,
		judge:   onPairings(judgeSignificance),
	}, {
		words:   "When 90% of MPO's runs have reached 675, 60% of the baseline's have",
		printed: "90% against 60%",
		items:   []string{"ttt"},
		judge:   study.judgeRace,
	}}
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
func (p *Paper) Claims(all []*report.Study) table.Table {
	studies := report.Collect(all, func(s *report.Study) study { return p.study(s) })
	views := []view{measuredView, referenceView}
	if anyHas(studies, beforeProofView) {
		views = []view{measuredView, beforeProofView, referenceView}
	}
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
		table.Wrapped("paper", "Paper", 18))
	for _, v := range views {
		t.AddGroup(v.title(), "",
			table.Wrapped(v.columnName(), "Ours", 24),
			table.Label(v.columnName()+"_verdict", "Verdict"))
	}
	for i, c := range p.claims() {
		cells := []table.Cell{table.Whole(i + 1), table.Text(c.words), table.Text(c.printed)}
		for _, v := range views {
			e := c.judgeAll(studies, v)
			cells = append(cells, table.Text(e.ours), table.Text(e.verdict).BoldIf(e.complete))
		}
		t.AddRow(cells...)
	}
	return t
}

func anyHas(studies []study, v view) bool {
	return slices.ContainsFunc(studies, func(s study) bool { return slices.Contains(s.views(), v) })
}

func claimsNotes(studies []study) []string {
	notes := []string{"A claim holds if our figure is at least the paper's, and holds in part if " +
		"it is lower but true of most instances. Undecided means that a time limit, or the lack " +
		"of a MIP engine, hides the answer. Claims 1 to 3 do not depend on the clock. " +
		"A verdict needs all of the paper's runs, with its settings."}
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
