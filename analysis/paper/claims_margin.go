package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render/table"
)

// A proof's time is measured, and so depends on the machine and the engine. This file judges the
// claims that rest on it again, with that time halved and doubled.

var proofChanges = []struct {
	word   string
	factor float64
}{{"halved", 0.5}, {"doubled", 2}}

func newMarginTable() table.Table {
	t := table.Table{
		Name: "claims-margins",
		Caption: "The verdicts that rest on the measured time of a proof, if every proof had taken " +
			"half or twice as long.",
		Keys: 2,
		Omit: table.Terminal,
	}
	t.AddColumns(table.Number("number", "#"), table.Label("clock", ""),
		table.Label("", "View"), table.Label("verdict", ""))
	for _, change := range proofChanges {
		t.AddGroup("Time "+change.word, change.word+"_",
			table.Wrapped("ours", "Ours", 24), table.Label("verdict", "Verdict"))
	}
	t.Explain("With the time doubled, the baseline's runs may end before their new budget. They " +
		"count with their last cost, which favours MPO, and the figure then says \"at best\".")
	return t
}

// addMargins adds a row for each of a claim's verdicts that rests on proofs, and words those that
// change.
func (r *Reproduction) addMargins(t *table.Table, c claim) (changes []string) {
	for _, view := range viewKinds {
		asMeasured := r.evidenceIn(c, view)
		isJudged := slices.Contains(c.views, view) && asMeasured.complete
		if !isJudged || !c.isTimedIn(view) || asMeasured.proofs == noProofs {
			continue
		}
		name := r.nameOf(view)
		cells := []table.Cell{
			table.Whole(c.number), table.Text(view.Key), table.Text(name.Title),
			table.Text(asMeasured.verdict),
		}
		for _, change := range proofChanges {
			e := r.judge(c, terms{view, change.factor})
			cells = append(cells, table.Text(e.ours), table.Text(e.verdict))
			if e.verdict != asMeasured.verdict {
				changes = append(changes, fmt.Sprintf("claim %d %s if it is %s",
					c.number, name.Phrase, change.word))
			}
		}
		t.AddRow(cells...)
	}
	return changes
}

// marginTable is nil if no verdict rests on proofs.
func (r *Reproduction) marginTable() []table.Table {
	t := newMarginTable()
	var changes []string
	for _, c := range r.paper.claims() {
		changes = append(changes, r.addMargins(&t, c)...)
	}
	switch {
	case t.Rows == nil:
		return nil
	case changes == nil:
		t.AddNotes("No verdict changes if the proof's time is halved or doubled.")
	default:
		t.AddNotes("The proof's time changes the verdict on " + strings.Join(changes, "; ") + ".")
	}
	return []table.Table{t}
}

// marginSentence goes with a view's count of wins, where the time of proofs can change that.
func (s study) marginSentence(v view) string {
	if !v.kind.paysForProof || !s.pair.hasProofs {
		return ""
	}
	asMeasured, _ := outcomes(v.pairings)
	var counts []string
	changes := false
	for _, change := range proofChanges {
		pairings := s.pair.withProofFactor(v, change.factor).pairings
		means, _ := outcomes(pairings)
		counts = append(counts, fmt.Sprint(atBest(pairings), means.Wins, " if it is ", change.word))
		changes = changes || means.Wins != asMeasured.Wins
	}
	if !changes {
		return ""
	}
	return " The better means depend on the proof's time: " + strings.Join(counts, ", and ") + "."
}

// atBest marks a figure that favours MPO, because the baseline's runs are too short for it.
func atBest(pairings []pairing) string {
	for _, p := range pairings {
		if slices.ContainsFunc(p.readings, func(r reading) bool { return r.baselineEndsEarly }) {
			return "at best "
		}
	}
	return ""
}
