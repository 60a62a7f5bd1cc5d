package paper

import (
	"fmt"
	"strings"

	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/table"
)

// A proof's time is measured, and so depends on the machine and the engine. This file judges the
// claims that rest on it again, with that time halved and doubled.

var proofChanges = []struct {
	word   string
	factor float64
}{{"halved", 0.5}, {"doubled", 2}}

func withProof(v view, factor float64) view {
	v.Proof = factor
	return v
}

func newMarginTable() table.Table {
	t := table.Table{
		Name: "claims-margins",
		Caption: "The verdicts that rest on the measured time of a proof, if every proof had taken " +
			"half or twice as long.",
		Keys: 2,
	}
	t.AddColumns(table.Number("number", "#"), table.Label("clock", "Clock"),
		table.Label("verdict", "As measured"))
	for _, change := range proofChanges {
		t.AddGroup("Time "+change.word, change.word+"_",
			table.Wrapped("ours", "Ours", 24), table.Label("verdict", "Verdict"))
	}
	t.AddNotes("With the time doubled, the baseline's runs may end before their new budget. They " +
		"count with their last cost, which favours MPO, and the figure then says \"at best\".")
	return t
}

// addMargin adds a row for each of the claim's verdicts that rests on proofs, and words them.
func (c claim) addMargin(t *table.Table, number int, studies []study) (sentence string) {
	var changes []string
	for _, v := range c.timedIn {
		measured := c.judgeAll(studies, v)
		if !measured.complete || measured.proofs == noProofs {
			continue
		}
		sentence = " No verdict changes if the proof's time is halved or doubled."
		cells := []table.Cell{table.Whole(number), table.Text(v.Name), table.Text(measured.verdict)}
		for _, change := range proofChanges {
			e := c.judgeAll(studies, withProof(v, change.factor))
			cells = append(cells, table.Text(e.ours), table.Text(e.verdict))
			if e.verdict != measured.verdict {
				changes = append(changes, fmt.Sprintf("%s, the verdict %s is “%s” (%s)",
					change.word, wordings[v.Name].phrase, e.verdict, e.ours))
			}
		}
		t.AddRow(cells...)
	}
	if changes != nil {
		sentence = " With the proof's time " + strings.Join(changes, "; ") + "."
	}
	return sentence
}

// marginSentence goes with a view's count of wins, where that rests on proofs.
func (s study) marginSentence(v view) string {
	mpo, _, _ := s.equalTimePair()
	if isBeforeProof(v) || !s.HasProofs(mpo) {
		return ""
	}
	var counts []string
	for _, change := range proofChanges {
		pairings := s.pairings(withProof(v, change.factor))
		means, _ := outcomes(pairings)
		counts = append(counts, fmt.Sprint(atBest(pairings), means.Wins, " if it is ", change.word))
	}
	return " The better means depend on the proof's time: " + strings.Join(counts, ", and ") + "."
}

// atBest marks a figure that favours MPO, because the baseline's runs are too short for it.
func atBest(pairings []pairing) string {
	if report.Filter(pairings, func(p pairing) bool { return p.baselineEndsEarly }) == nil {
		return ""
	}
	return "at best "
}
