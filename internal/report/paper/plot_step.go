package paper

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render/chart"
)

// MPO's step gains a tenth of a percent, in a few percent of the time. Neither shows in a plot of
// whole runs, so this one measures both from the moment at which the step begins.

// stepPair is MPO's run and its baseline's, with that moment.
type stepPair struct {
	mpo, baseline records.Run
	seconds, cost float64
}

// stepFigure is the convergence plot of Table 3, with a panel for each group of instances.
func (s study) stepFigure() *chart.Figure {
	const mostPanels = 6
	mpo, baseline, _ := s.equalTimePair()
	if hasOneStep := mpo.Settings["iterations"] != "" && !s.StopsAtTargets(); !hasOneStep {
		return compare.ConvergenceFigure(s.Study, []records.Variant{mpo, baseline})
	}
	f := &chart.Figure{
		Name:      "convergence",
		RowHeight: 2.1 * vg.Inch,
		Caption: "MPO's step, against further iterations of MDM-GRASP-RC. The two share their " +
			"search up to the time 1, where the step begins. Each curve is the mean over the " +
			"instances and seeds of a group, and a run that has ended keeps its last cost.",
	}
	views := s.tellingViews()
	var panels []*plot.Plot
	for _, members := range report.GroupBy(s.Instances, report.Group) {
		v := views[len(views)-1]
		if pairs := s.stepPairs(members, v); pairs != nil && len(panels) < mostPanels {
			panels = append(panels, s.stepPanel(f, report.Group(members[0]), pairs, v))
		}
	}
	chart.ShareX(panels)
	chart.ShareY(panels)
	for _, p := range panels {
		if isLong := p.X.Max > 3; isLong {
			chart.Logarithmic(&p.X, p.X.Min, p.X.Max)
		}
		p.Add(chart.Rule(plotter.XY{X: 1, Y: p.Y.Min}, plotter.XY{X: 1, Y: p.Y.Max}))
	}
	return f.WithPanels(panels...)
}

func (s study) stepPairs(instances []records.Instance, v view) (pairs []stepPair) {
	mpo, baseline, _ := s.equalTimePair()
	for _, in := range instances {
		leaders, followers := s.Paired(in, mpo, baseline)
		for i, run := range leaders {
			searchEnd := records.Point{
				Seconds:     run.Seconds - run.SolverSeconds,
				WorkSeconds: run.WorkSeconds - run.SolverWorkSeconds,
			}
			pair := stepPair{run, followers[i], v.Seconds(run, searchEnd), run.HeuristicCost.Float()}
			hasTraces := run.Trace != nil && followers[i].Trace != nil
			if hasTraces && pair.seconds > 0 && pair.cost > 0 {
				pairs = append(pairs, pair)
			}
		}
	}
	return pairs
}

// end is the time of MPO's whole run, as a multiple of its search's.
func (p stepPair) end(v view) float64 { return v.Seconds(p.mpo, p.mpo.Point) / p.seconds }

func (s study) stepPanel(f *chart.Figure, group string, pairs []stepPair, v view) *plot.Plot {
	const (
		start = 0.9
		steps = 400
	)
	p := chart.Panel(f.Short(group, chart.InLegend),
		"Time, as a multiple of the shared search's", "Change in cost (%)")
	end := slices.Max(report.Collect(pairs, func(pair stepPair) float64 { return pair.end(v) }))
	draw := func(name string, series int, runOf func(stepPair) records.Run) {
		var curve plotter.XYs
		for step := range steps + 1 {
			time := start * math.Pow(end/start, float64(step)/steps)
			mean := report.Mean(report.Collect(pairs, func(pair stepPair) float64 {
				seconds := min(time, pair.end(v)) * pair.seconds
				return report.Gap(v.CostAt(runOf(pair), seconds), pair.cost)
			}))
			if !math.IsNaN(mean) {
				curve = append(curve, plotter.XY{X: time, Y: mean})
			}
		}
		line, last := chart.Line(series, curve), chart.Markers(series, curve[max(0, len(curve)-1):])
		p.Add(line, last)
		f.Label(name, line, last)
	}
	names := s.namesIn(f)
	draw(names.mpo, compare.MPOSeries, func(p stepPair) records.Run { return p.mpo })
	draw(names.baseline, compare.BaselineSeries, func(p stepPair) records.Run { return p.baseline })
	return p
}
