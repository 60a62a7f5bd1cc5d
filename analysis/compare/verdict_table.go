package compare

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// instanceSet is some instances on which verdicts are given.
type instanceSet struct {
	name        string
	instances   []records.Instance
	comparisons []Comparison
}

func (set instanceSet) canHaveVerdict() bool { return len(set.instances) >= stats.FewestPairs(1) }

// familySets returns one for each family of instances, if there are several.
func familySets(s *study.Study) (sets []instanceSet) {
	if families := lists.GroupBy(s.Instances, study.Family); len(families) > 1 {
		for _, members := range families {
			sets = append(sets, instanceSet{study.Family(members[0]), members, allOn(s, members)})
		}
	}
	return sets
}

// verdictTable has a row for each variant on all instances, and on each family. A family that is
// too small for any verdict is only in the CSV.
func verdictTable(s *study.Study, onAll []Comparison) render.Table {
	all := []instanceSet{{"all", s.Instances, onAll}}
	families := familySets(s)
	shown := slices.Concat(all, lists.Filter(families, instanceSet.canHaveVerdict))

	t := verdictRows(shown)
	t.Long = new(verdictRows(slices.Concat(all, families)))
	t.Name = "comparison"
	t.Caption = fmt.Sprintf("Each variant against %s, with the instance as the unit (%s).",
		baselineWords(onAll), s.Scope())
	t.AddNotes("The gap is the variant's mean cost above the baseline's, so below zero is better. " +
		"p is from Wilcoxon's signed-rank test. " + holmWords(s) + ", and the level is 0.05.")
	t.AddNotes(warningsOf(s, onAll)...)
	for _, set := range shown {
		t.AddNotes(set.smallSampleWarnings()...)
	}
	if s.StopsAtTargets() {
		t.AddNotes("Warning: runs stop at a target, so their costs say little; " +
			"compare their times to the target.")
	}
	for _, c := range onAll {
		t.AddRemarks(c.paceRemarks()...)
		if c.test.Approximate {
			t.AddRemarks("With so many instances, the p-value of " + c.Variant.String() +
				" is the normal approximation.")
		}
	}
	return t
}

func verdictRows(sets []instanceSet) render.Table {
	t := render.Table{Keys: 2}
	onAll := sets[0].comparisons
	for _, set := range sets {
		for _, c := range set.comparisons {
			row := t.AddRow()
			row.Label("instances", "Instances", render.Text(set.name))
			addNames(row, c, onAll)
			c.addVerdict(row)
		}
	}
	return t
}

func (c Comparison) addVerdict(row render.Row) {
	AddTally(row, c.Tally)
	low, high := c.interval()
	statistic, rawP, p := c.test.V, c.test.P, c.P
	if c.Verdict.isWithheld() {
		low, high, statistic, rawP, p = study.None, study.None, study.None, study.None, study.None
	}
	gap := row.Under("Gap, %", "gap_")
	gap.Number("mean_percent", "Mean", render.Percent(study.Mean(c.gaps()), 3))
	gap.Number("low_percent", "95% from", render.Percent(low, 3))
	gap.Number("high_percent", "to", render.Percent(high, 3))
	row.Data("wilcoxon_v", render.Exact(statistic))
	row.Data("wilcoxon_p", render.PValue(rawP))
	row.Number("wilcoxon_holm_p", "p", render.PValue(p))
	ownCPU, baseCPU := c.meanCPU()
	row.Data("cpu_seconds", render.Significant(ownCPU, 3))
	row.Data("baseline_cpu_seconds", render.Significant(baseCPU, 3))
	row.Data("cpu_ratio", render.Fixed(c.cpuRatio(), 2))
	word := render.Text(c.Verdict.String() + c.qualifier())
	row.Label("verdict", "Verdict", word.BoldIf(c.Verdict.Sign() != 0))
}

// smallSampleWarnings name the rows that could not have been significant.
func (set instanceSet) smallSampleWarnings() []string {
	tooFew := lists.Filter(set.comparisons, func(c Comparison) bool { return c.Verdict == TooFew })
	if tooFew == nil {
		return nil
	}
	rows := "on " + set.name + " instances"
	if len(tooFew) < len(set.comparisons) {
		rows += " for " + study.Names(lists.Collect(tooFew, func(c Comparison) study.Variant {
			return c.Variant
		}))
	}
	tests := tooFew[0].Tests
	return []string{fmt.Sprintf("Warning: the sample is too small to reach significance %s. With %s, "+
		"that takes %d instances on which one differs from the baseline.",
		rows, study.Plural(tests, "variant"), stats.FewestPairs(tests))}
}

func holmWords(s *study.Study) string {
	if s.Whole.Tunings != nil {
		return "Holm's correction is over the variants, with the defaults by themselves"
	}
	return "Holm's correction is over the variants"
}
