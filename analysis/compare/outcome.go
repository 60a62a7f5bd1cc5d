package compare

import (
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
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
	for _, c := range comparisonsOn(s, s.Instances) {
		o := Outcome{
			Variant:     c.variant.Name,
			Baseline:    c.baseline.Name,
			Verdict:     c.verdict().word,
			Sign:        map[verdict]int{better: -1, worse: 1}[c.verdict()],
			CouldDecide: len(c.pairs) >= stats.FewestPairs(c.tests),
			Gaps:        map[string]float64{},
		}
		for i, pair := range c.pairs {
			o.Gaps[pair.instance.Name] = min(max(c.differences[i], -100), 100)
		}
		outcomes = append(outcomes, o)
	}
	return outcomes
}

// Pair is a variant and its baseline on one instance. Package analysis explains the fields.
type Pair struct {
	Instance           records.Instance
	Variant, Baseline  string
	Runs, BaselineRuns []records.Run
	Gap, Difference    float64
}

// Pairs are those that the verdicts rest on.
func Pairs(s *report.Study) (pairs []Pair) {
	for _, c := range comparisonsOn(s, s.Instances) {
		for _, pair := range c.pairs {
			pairs = append(pairs, Pair{
				Instance:     pair.instance,
				Variant:      c.variant.Name,
				Baseline:     c.baseline.Name,
				Runs:         pair.variant.Solved,
				BaselineRuns: pair.baseline.Solved,
				Gap:          pair.gap(),
				Difference:   pair.difference(),
			})
		}
	}
	return pairs
}
