package compare

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/table"
)

// timing is how much time the two sides of a match took, on the seeds that both solved.
type timing struct{ variant, baseline []records.Run }

func (t *timing) add(variant, baseline []records.Run) {
	t.variant = append(t.variant, variant...)
	t.baseline = append(t.baseline, baseline...)
}

func (t timing) means() (variant, baseline float64) {
	return report.Mean(report.Seconds(t.variant)), report.Mean(report.Seconds(t.baseline))
}

// differs is true if one side's mean time lies clearly above the other's.
func (t timing) differs() bool {
	variant, baseline := t.means()
	return records.ClearlyLonger(max(variant, baseline), min(variant, baseline))
}

// isUnequal is true of a comparison by time in which the sides did not have the same. A side that
// stops early of its own accord had its time, and budgets in iterations promise none.
func (t timing) isUnequal() bool {
	isTimed := false
	sameTerms := true
	for i, own := range t.variant {
		base := t.baseline[i]
		isTimed = isTimed || own.BudgetSeconds > 0 || base.BudgetSeconds > 0
		overran := own.Overran() || base.Overran()
		sameTerms = sameTerms && own.BudgetSeconds == base.BudgetSeconds && !overran
	}
	return isTimed && !sameTerms && t.differs()
}

// timeSentences say what a reader must know of the times before citing a verdict.
func (m match) timeSentences() []string {
	return slices.Concat(
		m.timeNote(),
		report.OverrunNote(m.variant, m.timing.variant),
		report.OverrunNote(m.baseline, m.timing.baseline))
}

func (m match) timeNote() []string {
	if !m.timing.differs() {
		return nil
	}
	own, base := m.timing.means()
	return []string{fmt.Sprintf(
		"The times differ: a run of %s took %s s on average, and one of %s %s s.",
		m.variant.Name, table.Significant(own, 3).Text,
		m.baseline.Name, table.Significant(base, 3).Text)}
}
