package compare

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/chart"
	"github.com/twopath/twopath/internal/report/stats"
)

// ConvergenceFigure is cost against time, on a few of the instances.
func ConvergenceFigure(s *report.Study, variants []records.Variant) *chart.Figure {
	f := &chart.Figure{
		Name:      "convergence",
		RowHeight: 2.1 * vg.Inch,
		Caption: "Cost against measured time: the median over the seeds, with a band between the " +
			"quartiles. A run that has ended keeps its last cost.",
	}
	var panels []*plot.Plot
	for _, in := range showcase(s, variants) {
		start, end := timeRange(s, in, variants)
		p := chart.Panel(in.Name, "CPU seconds", "Cost")
		for i, v := range variants {
			q := quartileCurves(s.Sample(in, v), start)
			if q.median == nil {
				continue
			}
			band := chart.Band(i, chart.Between(q.lower, q.upper))
			line := chart.Line(i, q.median)
			lastPoint := chart.Markers(i, q.median[len(q.median)-1:])
			p.Add(band, line, lastPoint)
			f.Label(v.Name, band, line, lastPoint)
		}
		chart.Logarithmic(&p.X, start, end)
		panels = append(panels, p)
	}
	return f.WithPanels(panels...)
}

// showcase picks up to six instances that have runs. Of more, it takes the first of each group,
// evenly spread.
func showcase(s *report.Study, variants []records.Variant) (chosen []records.Instance) {
	const most = 6
	all := report.Filter(s.Instances, func(in records.Instance) bool {
		return len(solving(s, in, variants)) > 0
	})
	if len(all) > most {
		first := func(members []records.Instance) records.Instance { return members[0] }
		all = report.Collect(report.GroupBy(all, report.Group), first)
	}
	count := min(most, len(all))
	for i := range count {
		chosen = append(chosen, all[i*len(all)/count])
	}
	return chosen
}

// solving is those of some variants that have a solution on an instance.
func solving(s *report.Study, in records.Instance, variants []records.Variant) []records.Variant {
	return report.Filter(variants, func(v records.Variant) bool { return s.Sample(in, v) != nil })
}

// timeRange leaves out the first moments, which would squeeze the part that tells the variants
// apart. It still shows the end of each.
func timeRange(s *report.Study, in records.Instance, variants []records.Variant) (start, end float64) {
	var ends []float64
	for _, v := range solving(s, in, variants) {
		longest := slices.Max(report.Seconds(s.Sample(in, v)))
		ends = append(ends, max(records.Resolution, longest))
	}
	end = slices.Max(ends)
	return min(slices.Min(ends), end/50), end
}

type quartiles struct{ lower, median, upper plotter.XYs }

// quartileCurves begin once every run has a solution, and end with the longest run.
func quartileCurves(runs []records.Run, start float64) (q quartiles) {
	const steps = 120
	if runs == nil {
		return q
	}
	end := max(start, slices.Max(report.Seconds(runs)))
	for step := range steps + 1 {
		time := end * math.Pow(start/end, float64(steps-step)/steps)
		costs := report.Collect(runs, func(run records.Run) float64 { return report.CostAt(run, time) })
		if slices.ContainsFunc(costs, math.IsNaN) {
			continue
		}
		slices.Sort(costs)
		at := func(p float64) plotter.XY { return plotter.XY{X: time, Y: stats.Quantile(costs, p)} }
		q.lower = append(q.lower, at(0.25))
		q.median = append(q.median, at(0.5))
		q.upper = append(q.upper, at(0.75))
	}
	return q
}
