package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// Verdict is the outcome of a comparison.
type Verdict int

// The first three verdicts withhold any judgement.
const (
	NoData Verdict = iota
	Incomplete
	UnfairWork
	TooFew
	NoDifference
	NotSignificant
	Better
	Worse
)

// verdictWords has a word for tables, and a clause that takes the variant and the baseline.
var verdictWords = map[Verdict]struct{ word, clause string }{
	NoData:     {"no data", "%s cannot be compared with %s: they have no runs in common"},
	Incomplete: {"incomplete", "%s and %s lack too many runs for a verdict"},
	UnfairWork: {
		"no verdict", "%s cannot be compared with %s on the work clock, so there is no verdict",
	},
	TooFew: {
		"too few instances", "%s and %s differ on too few instances for any result to be significant",
	},
	NoDifference:   {"no difference", "%s shows no difference from %s"},
	NotSignificant: {"not significant", "%s is not significantly different from %s"},
	Better:         {"better", "%s is better than %s"},
	Worse:          {"worse", "%s is worse than %s"},
}

func (v Verdict) String() string { return verdictWords[v].word }

// Sign is −1 if the variant is better, 1 if it is worse, and 0 if neither is shown.
func (v Verdict) Sign() int { return map[Verdict]int{Better: -1, Worse: 1}[v] }

func (v Verdict) isWithheld() bool { return v <= UnfairWork }

// Sentence returns the verdict with its figures, as one sentence.
func (c Comparison) Sentence() string {
	words := "Verdict: " + fmt.Sprintf(verdictWords[c.Verdict].clause, c.Variant, c.Baseline) +
		c.study.When() + c.qualifier() + c.cpuClause()
	if c.Verdict.isWithheld() || c.Verdict == NoDifference {
		return words + "."
	}
	return words + " (" + c.figures() + ")."
}

// findings returns the verdict, followed only by warnings and a real dependence on size.
func (c Comparison) findings() []string {
	return slices.Concat([]string{c.Sentence()}, c.Warnings(), c.sizeSentences())
}

func (c Comparison) figures() string {
	figures := []string{study.Plural(len(c.Matches), "instance") + ": " + c.Tally.String()}
	if gaps := c.gaps(); gaps != nil {
		figures = append(figures, "mean gap "+render.Percent(study.Mean(gaps), 2).Signed()+"%")
	}
	return strings.Join(append(figures, render.PClause(c.P)), "; ")
}

// qualifier keeps a verdict from being cited as one at equal time, or on checked solutions. Runs
// that stop at a target differ in time by design.
func (c Comparison) qualifier() (words string) {
	if c.isUnequal() && !c.study.StopsAtTargets() {
		words = " at unequal time"
	}
	if c.Variant.OnWorkClock != c.Baseline.OnWorkClock && !c.isUnverified() {
		words += ", on different clocks"
	}
	if c.favoursTuned() {
		words += ", with only one side tuned"
	}
	if c.isUnverified() && c.Matches != nil {
		words += ", on unverified rows"
	}
	return words
}

// PlanWarnings says if the planned runs are too few for any verdict, whatever they will cost.
func PlanWarnings(s *study.Study) []string {
	challengers := len(s.Challengers())
	networks := len(lists.GroupBy(s.Instances, study.Network))
	needed := stats.FewestPairs(challengers)
	if challengers == 0 || networks >= needed {
		return nil
	}
	return []string{fmt.Sprintf("with %s there can be no verdict: a significant result for %s "+
		"against the baseline needs %d or more", study.Plural(networks, "instance"),
		study.Plural(challengers, "variant"), needed)}
}
