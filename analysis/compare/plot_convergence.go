package compare

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// ConvergenceFigure is cost against time, on a few of the instances.
func ConvergenceFigure(s *study.Study, variants []study.Variant) *chart.Figure {
	f := &chart.Figure{
		Name:      "convergence",
		RowHeight: 2.1 * vg.Inch,
		Caption:   convergenceCaption(s, variants),
	}
	series := seriesOf(s)
	var panels []*plot.Plot
	for _, in := range showcase(s, variants) {
		start, end := timeRange(s, in, variants)
		p := chart.Panel(f.Short(in.Name, chart.InLegend), secondsLabel(s), "Cost")
		for _, v := range variants {
			if hasTimes(s, in, v) {
				p.Add(quartileCurves(s.Side(in, v), start).plotters(series[v.Name])...)
			}
		}
		chart.Logarithmic(&p.X, start, end)
		panels = append(panels, p)
	}
	for _, v := range variants {
		i := series[v.Name]
		remarks := failureRemark(s, v)
		if slices.ContainsFunc(study.Seconds(s.RunsOf(v)), math.IsNaN) {
			remarks = append(remarks, "times not known")
		} else if hasOnlyEnds(s, v) {
			remarks = append(remarks, "end only")
		}
		text := label(f, v, remarks...)
		f.Label(text, chart.Band(i, nil), chart.Line(i, nil), chart.Markers(i, nil))
	}
	return f.WithPanels(panels...)
}

func convergenceCaption(s *study.Study, variants []study.Variant) string {
	caption := "Cost against " + s.TimeUnit() + " time: the median over the seeds, with a band " +
		"between the quartiles. A line ends when the first of its runs does, and the marker is " +
		"the median of their ends."
	if hasFailures(s, variants) {
		caption += " A failed run counts as dearer than any other, so there is no line " +
			"where half the runs failed."
	}
	return withSentences(caption, onlyEndsNote(s, variants, "which is a marker without a line")...)
}

// showcase picks up to six instances that have runs. Of more, it gives each family its share, and
// spreads that over the family's groups.
func showcase(s *study.Study, variants []study.Variant) (chosen []records.Instance) {
	const most = 6
	all := lists.Filter(s.Instances, func(in records.Instance) bool {
		canBeDrawn := func(v study.Variant) bool { return hasTimes(s, in, v) }
		return slices.ContainsFunc(variants, canBeDrawn)
	})
	if len(all) <= most {
		return all
	}
	families := lists.GroupBy(all, study.Family)
	for place, members := range families {
		groups := lists.GroupBy(members, study.Group)
		count := min(len(groups), (most-len(chosen))/(len(families)-place))
		for i := range count {
			chosen = append(chosen, groups[i*len(groups)/count][0])
		}
	}
	return chosen
}

// hasTimes is true of a variant that has solutions on an instance, all with their time.
func hasTimes(s *study.Study, in records.Instance, v study.Variant) bool {
	return !math.IsNaN(meanSeconds(s.Solved(in, v)))
}

// timeRange leaves out the first moments, which would squeeze the part that tells the variants
// apart. It still shows the end of each.
func timeRange(s *study.Study, in records.Instance, all []study.Variant) (start, end float64) {
	var ends []float64
	for _, v := range all {
		if hasTimes(s, in, v) {
			longest := slices.Max(study.Seconds(s.Solved(in, v)))
			ends = append(ends, max(records.Resolution, longest))
		}
	}
	end = slices.Max(ends)
	return min(slices.Min(ends), end/50), end
}

type quartiles struct {
	lower, median, upper plotter.XYs
	// end has the median of the runs' times and of their final costs.
	end plotter.XYs
}

// quartileCurves begin once every solved run has a solution, and end with the shortest run, since
// nobody knows what that would have found later. A quartile that falls on failed runs has no curve.
func quartileCurves(side study.Side, start float64) (q quartiles) {
	const steps = 120
	failures := slices.Repeat([]float64{math.Inf(1)}, side.Failures)
	times := slices.Sorted(slices.Values(study.Seconds(side.Solved)))
	finalCosts := slices.Sorted(slices.Values(side.CostsWithFailures()))
	if cost := stats.Quantile(finalCosts, 0.5); !math.IsInf(cost, 1) {
		q.end = plotter.XYs{{X: max(start, stats.Quantile(times, 0.5)), Y: cost}}
	}
	end := times[0]
	if end < start {
		return q
	}
	for _, time := range chart.LogSteps(start, end, steps) {
		costs := lists.Collect(side.Solved, func(run *records.Run) float64 {
			return study.AsSpent.CostAt(run, time)
		})
		if slices.ContainsFunc(costs, math.IsNaN) {
			continue
		}
		costs = append(costs, failures...)
		slices.Sort(costs)
		extend := func(curve *plotter.XYs, p float64) {
			if cost := stats.Quantile(costs, p); !math.IsInf(cost, 1) {
				*curve = append(*curve, plotter.XY{X: time, Y: cost})
			}
		}
		extend(&q.lower, 0.25)
		extend(&q.median, 0.5)
		extend(&q.upper, 0.75)
	}
	return q
}

func (q quartiles) plotters(series int) (plotters []plot.Plotter) {
	if q.upper != nil {
		plotters = append(plotters, chart.Band(series, chart.Between(q.lower, q.upper)))
	}
	return append(plotters, chart.Line(series, q.median), chart.Markers(series, q.end))
}
