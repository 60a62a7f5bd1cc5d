package compare

import (
	"fmt"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

func verifiedCell(v study.Variant) render.Cell {
	if v.Imported() {
		return render.Text("unverified")
	}
	return render.Text("yes")
}

func statisticsTable(s *study.Study, all []measures) render.Table {
	t := render.Table{
		Name:    "statistics",
		Caption: fmt.Sprintf("Each variant on each instance (%s).", s.Scope()),
		Level:   render.Data,
	}
	for _, m := range all {
		row := t.AddRow()
		AddInstance(row, m.instance)
		AddVariant(row, m.variant)
		row.Data("runs", render.Whole(m.side.Attempts))
		row.Data("failed", render.Whole(m.side.Failures))
		row.Data("best", render.Exact(m.side.Best()))
		row.Data("mean", render.MeanCost(m.side.Mean()))
		row.Data("standard_deviation", render.Significant(m.deviation(), 3))
		row.Data("best_known", render.Exact(m.bestKnown))
		row.Data("gap_best_percent", render.Percent(m.bestGap(), 2))
		row.Data("gap_mean_percent", render.Percent(m.meanGap(), 2))
		row.Data("vargha_delaney_a", render.Fixed(m.effect, 3))
		row.Data("primal_integral", render.Significant(m.primalIntegral(), 3))
		row.Data("mean_seconds", render.Fixed(m.seconds(), 2))
		row.Data("horizon_seconds", render.Significant(m.horizon, 4))
		row.Data("verified", verifiedCell(m.variant))
	}
	return t
}

func summaryTable(s *study.Study, all []measures) render.Table {
	t := render.Table{
		Name:    "summary",
		Caption: fmt.Sprintf("Each variant, averaged over the instances (%s).", s.Scope()),
	}
	if all == nil {
		return t
	}
	var instanceCounts []int
	for _, v := range s.Contenders() {
		own := lists.Filter(all, func(m measures) bool { return m.variant.Name == v.Name })
		addSummary(t.AddRow(), s, v, own)
		instanceCounts = append(instanceCounts, len(own))
	}
	t.AddNotes("SD is the standard deviation over the seeds. A is Vargha and Delaney's: the chance " +
		"that a run is cheaper than one of the baseline, so 0.5 is no effect. The primal integral is " +
		"the area under the relative gap to the best-known cost, in seconds, up to the end of the " +
		"instance's longest run; lower is better.")
	t.AddNotes(onlyEndsNote(s, s.Contenders(), "so there is no primal integral")...)
	if len(lists.SortedSet(instanceCounts)) > 1 || hasFailures(s, s.Contenders()) {
		t.AddNotes("Warning: the variants did not all solve the same runs, so these averages " +
			"cannot rank them.")
	}
	return t
}

func addSummary(row render.Row, s *study.Study, v study.Variant, own []measures) {
	mean := func(value func(measures) float64) float64 {
		return study.Mean(study.Known(lists.Collect(own, value)))
	}
	failures, attempts := s.Failures(v)
	AddVariant(row, v)
	row.Number("instances", "Instances", render.Whole(len(own)))
	row.Number("runs", "Runs", render.Whole(attempts))
	row.Number("failed", "Failed", render.Whole(failures))
	gap := row.Under("Gap to best known, %", "")
	gap.Number("gap_best_percent", "Best", render.Percent(mean(measures.bestGap), 2))
	gap.Number("gap_mean_percent", "Mean", render.Percent(mean(measures.meanGap), 2))
	gap.Number("standard_deviation_percent", "SD", render.Percent(mean(measures.relativeDeviation), 2))
	row.Number("vargha_delaney_a", "A", render.Fixed(mean(measures.effectSize), 3))
	// One instance without traces leaves the whole average unknown.
	integral := study.Mean(lists.Collect(own, measures.primalIntegral))
	row.Number("primal_integral", "Primal integral", render.Significant(integral, 3))
	addMeanSeconds(row, s, render.Fixed(mean(measures.seconds), 2))
	row.Data("verified", verifiedCell(v))
	solved := lists.Filter(s.RunsOf(v), (*records.Run).Solved)
	row.At(render.More).Number("iterations_per_second", "Iterations/s", paceCell(solved))
}
