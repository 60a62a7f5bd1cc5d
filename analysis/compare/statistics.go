package compare

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// The columns that the table of each instance shares with the summary.
var (
	runColumns = []table.Column{table.Number("runs", "Runs"), table.Number("failed", "Failed")}
	gapColumns = []table.Column{
		table.Number("best_percent", "Best"), table.Number("mean_percent", "Mean"),
	}
	effortColumns = []table.Column{
		table.Number("vargha_delaney_a", "A"),
		table.Number("primal_integral", "Primal integral"),
	}
)

const gapHeading = "Gap to best known, %"

// verifiedColumn is shown only where it has something to say.
func verifiedColumn(s *report.Study) table.Column {
	if s.UnverifiedNote() == nil {
		return table.Label("verified", "")
	}
	return table.Label("verified", "Verified")
}

func verifiedCell(v records.Variant) table.Cell {
	if v.Imported() {
		return table.Text("unverified")
	}
	return table.Text("yes")
}

func statisticsTable(s *report.Study, all []measures) table.Table {
	t := table.Table{
		Name:    "statistics",
		Caption: fmt.Sprintf("Each variant on each instance (%s).", s.Scope()),
		Keys:    2,
		Detail:  true,
	}
	t.AddColumns(InstanceColumn, variantColumn)
	t.AddColumns(runColumns...)
	t.AddGroup("Cost", "",
		table.Number("best", "Best"),
		table.Number("mean", "Mean"),
		table.Number("standard_deviation", "SD"))
	t.AddColumns(table.Number("best_known", "Best known"))
	t.Fold()
	t.AddGroup(gapHeading, "gap_", gapColumns...)
	t.AddColumns(effortColumns...)
	t.AddColumns(timeColumn(s))
	t.AddColumns(table.Number("horizon_seconds", ""), verifiedColumn(s))
	for _, m := range all {
		t.AddRow(
			table.Text(m.instance.Name),
			NameCell(m.variant),
			table.Whole(m.standing.Attempts),
			table.Whole(m.standing.Failures),
			table.Exact(m.best()),
			table.MeanCost(m.standing.Mean()),
			table.Significant(m.deviation(), 3),
			table.Exact(m.bestKnown),
			table.Percent(m.bestGap(), 2),
			table.Percent(m.meanGap(), 2),
			table.Fixed(m.effect, 3),
			table.Significant(m.primalIntegral(), 3),
			table.Fixed(m.seconds(), 2),
			table.Significant(m.horizon, 4),
			verifiedCell(m.variant))
	}
	t.Explain(measureNotes(s)...)
	return t
}

func summaryTable(s *report.Study, all []measures) table.Table {
	t := table.Table{
		Name:    "summary",
		Caption: fmt.Sprintf("Each variant, averaged over the instances (%s).", s.Scope()),
	}
	t.AddColumns(variantColumn, table.Number("instances", "Instances"))
	t.AddColumns(runColumns...)
	t.AddGroup(gapHeading, "gap_", gapColumns...)
	t.AddGroup(gapHeading, "", table.Number("standard_deviation_percent", "SD"))
	t.AddColumns(effortColumns...)
	t.AddColumns(timeColumn(s))
	t.AddColumns(verifiedColumn(s), table.Number("iterations_per_second", ""))
	var instanceCounts []int
	for _, v := range s.Contenders() {
		own := report.Filter(all, func(m measures) bool { return m.variant.Name == v.Name })
		t.AddRow(summaryCells(s, v, own)...)
		instanceCounts = append(instanceCounts, len(own))
	}
	t.Explain(measureNotes(s)...)
	if len(report.SortedSet(instanceCounts)) > 1 || hasFailures(s, s.Contenders()) {
		t.AddNotes("Warning: the variants did not all solve the same runs, so these averages " +
			"cannot rank them.")
	}
	return t
}

func summaryCells(s *report.Study, v records.Variant, own []measures) []table.Cell {
	mean := func(value func(measures) float64) float64 {
		return report.Mean(report.Known(report.Collect(own, value)))
	}
	failures, attempts := s.Failures(v)
	return []table.Cell{
		NameCell(v),
		table.Whole(len(own)),
		table.Whole(attempts),
		table.Whole(failures),
		table.Percent(mean(measures.bestGap), 2),
		table.Percent(mean(measures.meanGap), 2),
		table.Percent(mean(measures.relativeDeviation), 2),
		table.Fixed(mean(measures.effectSize), 3),
		// One instance without traces leaves the whole average unknown.
		table.Significant(report.Mean(report.Collect(own, measures.primalIntegral)), 3),
		table.Fixed(mean(measures.seconds), 2),
		verifiedCell(v),
		paceCell(report.Filter(s.RunsOf(v), records.Run.Solved)),
	}
}

func measureNotes(s *report.Study) []string {
	return slices.Concat(
		[]string{"SD is the standard deviation over the seeds. A is Vargha and Delaney's: the " +
			"chance that a run is cheaper than one of the baseline, so 0.5 is no effect. The " +
			"primal integral is the area under the relative gap to the best-known cost, in " +
			"seconds, up to the end of the instance's longest run; lower is better."},
		onlyEndsNote(s, s.Contenders(), "so there is no primal integral"))
}
