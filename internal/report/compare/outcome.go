package compare

import (
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/stats"
)

// Outcome is the verdict on a variant against its baseline, for whoever compares two studies.
type Outcome struct {
	Variant, Baseline string
	// Verdict is the word that the report has.
	Verdict string
	// Sign is −1 if the variant is better, 1 if it is worse, and 0 if neither is shown.
	Sign int
	// CouldDecide is false if no costs at all could have given so few instances a verdict.
	CouldDecide bool
	// Gaps has each instance's, in percent of the dearer side. One that failures decide is ±100.
	Gaps map[string]float64
}

// Outcomes has one for each contender that is not its own baseline.
func Outcomes(s *report.Study) (outcomes []Outcome) {
	for _, m := range matchesOn(s, s.Instances) {
		o := Outcome{
			Variant:     m.variant.Name,
			Baseline:    m.baseline.Name,
			Verdict:     m.verdict().word,
			Sign:        map[verdict]int{better: -1, worse: 1}[m.verdict()],
			CouldDecide: m.floor < level || len(m.meetings) >= stats.FewestPairs(m.tests),
			Gaps:        map[string]float64{},
		}
		for i, met := range m.meetings {
			o.Gaps[met.instance.Name] = min(max(m.differences[i], -100), 100)
		}
		outcomes = append(outcomes, o)
	}
	return outcomes
}
