package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/table"
	"github.com/twopath/twopath/internal/report/stats"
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

func (m match) verdict() verdict {
	switch {
	case m.outcomes.Total() == 0:
		return noData
	case m.workIsUnfair():
		return unfairWork
	case m.differing() == 0:
		return noDifference
	case m.floor >= level:
		return tooFew
	case m.adjusted >= level:
		return notSignificant
	case m.test.V < m.test.Expected:
		return better
	}
	return worse
}

func (m match) sentence(s *report.Study) string {
	words := "Verdict: " + fmt.Sprintf(m.verdict().clause, m.variant.Name, m.baseline.Name) +
		m.qualifier(s) + m.cpuClause()
	if m.differing() > 0 && m.verdict() != unfairWork {
		words += " (" + strings.Join(m.figures(), "; ") + ")"
	}
	return withSentences(words+".", slices.Concat(
		m.sizeSentences(), m.paceSentence(s), m.gapNotes(), m.timeSentences(), m.planSentence(s))...)
}

func (m match) figures() []string {
	figures := []string{report.Plural(m.outcomes.Total(), "instance") + ": " + m.outcomes.String()}
	if m.gaps != nil {
		figures = append(figures, "mean gap "+table.Percent(report.Mean(m.gaps), 2).Signed()+"%")
	}
	return append(figures, table.PClause(m.adjusted))
}

// qualifier keeps a verdict from being cited as one at equal time, or on checked solutions. Runs
// that stop at a target differ in time by design.
func (m match) qualifier(s *report.Study) (words string) {
	if m.isUnequal() && !s.StopsAtTargets() {
		words = " at unequal time"
	}
	if m.variant.OnWorkClock != m.baseline.OnWorkClock && !m.isUnverified() {
		words += ", on different clocks"
	}
	if m.favoursTuned(s) {
		words += ", with only one side tuned"
	}
	if m.isUnverified() && m.verdict() != noData {
		words += ", on unverified rows"
	}
	return words
}

// instanceSet is some instances on which a verdict is given.
type instanceSet struct {
	name      string
	instances []records.Instance
}

// instanceSets is all instances and, if they are of several families, each family.
func instanceSets(s *report.Study) []instanceSet {
	sets := []instanceSet{{"all", s.Instances}}
	if families := report.GroupBy(s.Instances, report.Family); len(families) > 1 {
		for _, members := range families {
			sets = append(sets, instanceSet{report.Family(members[0]), members})
		}
	}
	return sets
}

// verdictTables keep the families that are too small for any verdict to the files.
func verdictTables(s *report.Study) []table.Table {
	sets := instanceSets(s)
	canHaveVerdict := func(set instanceSet) bool { return len(set.instances) >= stats.FewestPairs(1) }
	stored := verdictTableOn(s, sets)
	stored.Omit = table.Terminal | table.Page
	shown := verdictTableOn(s, append(sets[:1:1], report.Filter(sets[1:], canHaveVerdict)...))
	shown.Omit = table.Files
	return []table.Table{stored, shown}
}

func verdictTableOn(s *report.Study, sets []instanceSet) table.Table {
	t := newVerdictTable(s)
	var tooSmall []string
	for _, set := range sets {
		var variants []string
		matches := matchesOn(s, set.instances)
		for _, m := range matches {
			t.AddRow(m.cells(s, set.name)...)
			if m.verdict() == tooFew || len(set.instances) < stats.FewestPairs(1) {
				variants = append(variants, m.variant.Name)
			}
		}
		switch rows := "on " + set.name + " instances"; len(variants) {
		case 0:
		case len(matches):
			tooSmall = append(tooSmall, rows)
		default:
			tooSmall = append(tooSmall, rows+" for "+strings.Join(variants, ", "))
		}
	}
	t.AddNotes("The gap is the variant's mean cost above the baseline's, so below zero is better. " +
		holmWords(s) + ", and the level is 0.05.")
	for _, m := range matchesOn(s, s.Instances) {
		t.AddNotes(slices.Concat(m.gapNotes(), m.workNotes(), m.timeNotes())...)
		if m.test.Approximate {
			t.AddNotes("With so many instances, the p-value of " + m.variant.Name +
				" is the normal approximation.")
		}
	}
	t.AddNotes(s.Mixtures()...)
	t.AddNotes(s.CopiesNote()...)
	if s.IsCombined() {
		t.AddNotes(sourceWarnings(s)...)
	}
	if tooSmall != nil {
		t.AddNotes("Warning: the sample is too small to reach significance " +
			strings.Join(tooSmall, "; ") + ". One variant needs six instances on which it differs " +
			"from the baseline, and more variants need more.")
	}
	if s.StopsAtTargets() {
		t.AddNotes("Warning: runs stop at a target, so their costs say little; " +
			"compare their times to the target.")
	}
	return t
}

func holmWords(s *report.Study) string {
	if s.Tunings != nil {
		return "Holm's correction is over the variants, with the defaults by themselves"
	}
	return "Holm's correction is over the variants"
}

func newVerdictTable(s *report.Study) table.Table {
	t := table.Table{
		Name: "comparison",
		Caption: fmt.Sprintf("Each variant against the baseline, with the instance as the unit (%s).",
			s.Scope()),
		Keys: 2,
	}
	t.AddColumns(
		table.Label("instances", "Instances"),
		variantColumn,
		table.Label("baseline", "Baseline"))
	t.AddColumns(TallyColumns...)
	t.AddGroup("Gap, %", "gap_",
		table.Number("mean_percent", "Mean"),
		table.Number("low_percent", "95% from"),
		table.Number("high_percent", "to"))
	t.Fold()
	t.AddGroup("Wilcoxon", "wilcoxon_",
		table.Number("v", "V"), table.Number("p", "p"), table.Number("holm_p", "Holm p"))
	t.AddGroup("CPU s", "",
		table.Number("cpu_seconds", "Variant"),
		table.Number("baseline_cpu_seconds", "Baseline"),
		table.Number("cpu_ratio", "Ratio"))
	t.AddColumns(table.Label("verdict", "Verdict"))
	// Scripts find these in the summary, and the verdict in the last column of this table's CSV.
	t.AddGroup("Iterations/s", "", table.Number("", "Variant"), table.Number("", "Baseline"))
	return t
}

func (m match) cells(s *report.Study, set string) []table.Cell {
	low, high := m.interval()
	ownRuns, baseRuns := m.timedRuns()
	ownCPU, baseCPU := m.meanCPU()
	v := m.verdict()
	if v == unfairWork {
		m.test.V, m.test.P, m.adjusted = report.None, report.None, report.None
	}
	return slices.Concat(
		[]table.Cell{table.Text(set), table.Text(m.variant.Name), table.Text(m.baseline.Name)},
		TallyCells(m.outcomes),
		[]table.Cell{
			table.Percent(report.Mean(m.gaps), 3), table.Percent(low, 3), table.Percent(high, 3),
			table.Exact(m.test.V), table.PValue(m.test.P), table.PValue(m.adjusted),
			table.Significant(ownCPU, 3), table.Significant(baseCPU, 3), table.Fixed(m.cpuRatio(), 2),
			table.Text(v.word + m.qualifier(s)).BoldIf(v == better || v == worse),
			paceCell(ownRuns), paceCell(baseRuns),
		})
}

// TallyColumns head TallyCells.
var TallyColumns = []table.Column{
	table.Number("wins", "Wins"), table.Number("ties", "Ties"), table.Number("losses", "Losses"),
}

// TallyCells are the wins, the ties and the losses.
func TallyCells(t report.Tally) []table.Cell {
	return []table.Cell{table.Whole(t.Wins), table.Whole(t.Ties), table.Whole(t.Losses)}
}
