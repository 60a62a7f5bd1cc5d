package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
)

// verdict has a word for tables, and a clause that takes the names of the variant and the baseline.
type verdict struct{ word, clause string }

var (
	noData = verdict{"no data", "%s cannot be compared with %s: they have no runs in common"}
	tooFew = verdict{
		"too few instances", "%s and %s differ on too few instances for any result to be significant",
	}
	unfairWork = verdict{
		"no verdict", "%s cannot be compared with %s on the work clock, so there is no verdict",
	}
	noDifference   = verdict{"no difference", "%s shows no difference from %s"}
	notSignificant = verdict{"not significant", "%s is not significantly different from %s"}
	better         = verdict{"better", "%s is better than %s"}
	worse          = verdict{"worse", "%s is worse than %s"}
)

func (v verdict) isSignificant() bool { return v == better || v == worse }

func (c comparison) verdict() verdict {
	switch {
	case c.outcomes.Total() == 0:
		return noData
	case c.workIsUnfair():
		return unfairWork
	case c.differing() == 0:
		return noDifference
	case c.floor >= level:
		return tooFew
	case c.adjusted >= level:
		return notSignificant
	case c.test.V < c.test.Expected:
		return better
	}
	return worse
}

func (c comparison) sentence(s *report.Study) string {
	words := "Verdict: " + fmt.Sprintf(c.verdict().clause, c.variant.Name, c.baseline.Name) +
		s.When() + c.qualifier(s) + c.cpuClause()
	if c.differing() > 0 && c.verdict() != unfairWork {
		words += " (" + strings.Join(c.figures(), "; ") + ")"
	}
	return withSentences(words+".", slices.Concat(
		c.paceSentence(s), c.sizeSentences(), c.gapNotes(), c.timeSentences(), c.planSentence(s))...)
}

func (c comparison) figures() []string {
	figures := []string{report.Plural(c.outcomes.Total(), "instance") + ": " + c.outcomes.String()}
	if c.gaps != nil {
		figures = append(figures, "mean gap "+table.Percent(report.Mean(c.gaps), 2).Signed()+"%")
	}
	return append(figures, table.PClause(c.adjusted))
}

// qualifier keeps a verdict from being cited as one at equal time, or on checked solutions. Runs
// that stop at a target differ in time by design.
func (c comparison) qualifier(s *report.Study) (words string) {
	if c.isUnequal() && !s.StopsAtTargets() {
		words = " at unequal time"
	}
	if c.variant.OnWorkClock != c.baseline.OnWorkClock && !c.isUnverified() {
		words += ", on different clocks"
	}
	if c.favoursTuned(s) {
		words += ", with only one side tuned"
	}
	if c.isUnverified() && c.verdict() != noData {
		words += ", on unverified rows"
	}
	return words
}
