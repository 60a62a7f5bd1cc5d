package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// instanceSet is some instances on which verdicts are given.
type instanceSet struct {
	name        string
	instances   []records.Instance
	comparisons []comparison
}

func (set instanceSet) canHaveVerdict() bool { return len(set.instances) >= stats.FewestPairs(1) }

// familySets is empty if all instances are of one family.
func familySets(s *report.Study) (sets []instanceSet) {
	if families := report.GroupBy(s.Instances, report.Family); len(families) > 1 {
		for _, members := range families {
			name := report.Family(members[0])
			sets = append(sets, instanceSet{name, members, comparisonsOn(s, members)})
		}
	}
	return sets
}

// verdictTables keep the families that are too small for any verdict to the files.
func verdictTables(s *report.Study, onAll []comparison) (stored, shown table.Table) {
	all := []instanceSet{{"all", s.Instances, onAll}}
	families := familySets(s)
	stored = verdictTableOn(s, slices.Concat(all, families))
	shown = verdictTableOn(s, slices.Concat(all, report.Filter(families, instanceSet.canHaveVerdict)))
	return stored.OnlyIn(table.Files), shown
}

// verdictTableOn takes the set of all instances first.
func verdictTableOn(s *report.Study, sets []instanceSet) table.Table {
	t := newVerdictTable(s, sets[0].comparisons)
	var tooSmall []string
	for _, set := range sets {
		var variants []string
		for _, c := range set.comparisons {
			t.AddRow(c.cells(s, set.name)...)
			if c.verdict() == tooFew || !set.canHaveVerdict() {
				variants = append(variants, c.variant.Name)
			}
		}
		switch rows := "on " + set.name + " instances"; len(variants) {
		case 0:
		case len(set.comparisons):
			tooSmall = append(tooSmall, rows)
		default:
			tooSmall = append(tooSmall, rows+" for "+strings.Join(variants, ", "))
		}
	}
	t.Explain("The gap is the variant's mean cost above the baseline's, so below zero is better. " +
		holmWords(s) + ", and the level is 0.05.")
	for _, c := range sets[0].comparisons {
		t.AddNotes(slices.Concat(c.gapNotes(), c.workNotes(), c.timeNotes())...)
		if c.test.Approximate {
			t.AddNotes("With so many instances, the p-value of " + c.variant.Name +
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

func newVerdictTable(s *report.Study, comparisons []comparison) table.Table {
	t := table.Table{
		Name: "comparison",
		Caption: fmt.Sprintf("Each variant against %s, with the instance as the unit (%s).",
			baselineWords(comparisons), s.Scope()),
		Keys: 2,
	}
	t.AddColumns(
		table.Label("instances", "Instances"),
		variantColumn,
		table.Wrapped("", "Verdict", 20),
		baselineColumn(comparisons))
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
	// Scripts find the verdict in the last column of the CSV, and the iterations in the summary.
	t.AddColumns(table.Label("verdict", ""))
	t.AddGroup("Iterations/s", "", table.Number("", "Variant"), table.Number("", "Baseline"))
	return t
}

func (c comparison) cells(s *report.Study, set string) []table.Cell {
	low, high := c.interval()
	ownRuns, baseRuns := c.timedRuns()
	ownCPU, baseCPU := c.meanCPU()
	v := c.verdict()
	if v == unfairWork {
		c.test.V, c.test.P, c.adjusted = report.None, report.None, report.None
	}
	word := table.Text(v.word + c.qualifier(s)).BoldIf(v.isSignificant())
	return slices.Concat(
		[]table.Cell{table.Text(set), NameCell(c.variant), word, NameCell(c.baseline)},
		TallyCells(c.outcomes),
		[]table.Cell{
			table.Percent(report.Mean(c.gaps), 3), table.Percent(low, 3), table.Percent(high, 3),
			table.Exact(c.test.V), table.PValue(c.test.P), table.PValue(c.adjusted),
			table.Significant(ownCPU, 3), table.Significant(baseCPU, 3), table.Fixed(c.cpuRatio(), 2),
			word, paceCell(ownRuns), paceCell(baseRuns),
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
