package paper

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/chart"
)

// fixingSource gives our results or the paper's.
type fixingSource func(records.Instance, records.Variant) fixing

// tradeOffFigure has a row of two panels for our runs, and one for the paper's.
func (s study) tradeOffFigure() *chart.Figure {
	f := &chart.Figure{
		Name:      "numfix",
		RowHeight: 2.3 * vg.Inch,
		Caption: "The numFix trade-off: MPO's mean cost above the best known, and its mean " +
			"solver time. A run that was stopped counts with the limit, so a time at or near the " +
			"limit is a lower bound.",
	}
	limit := s.numFixSweep()[0].Settings["solver_time"]
	return f.WithPanels(slices.Concat(
		s.tradeOffRow(f, "Ours, limit "+limit, s.fixingWithinLimit(report.Measured)),
		s.tradeOffRow(f, "Paper, limit 3600s", s.printedFixing))...)
}

// tradeOffRow has no panels if the source has no values.
func (s study) tradeOffRow(f *chart.Figure, title string, source fixingSource) []*plot.Plot {
	const shortestShown = 1e-3
	costs := s.numFixPanel(f, title, "Mean above best known (%)",
		func(in records.Instance, v records.Variant) float64 {
			fixing := source(in, v)
			return report.Gap(fixing.mean, fixing.bestKnown)
		})
	times := s.numFixPanel(f, title, "Solver time (s)",
		func(in records.Instance, v records.Variant) float64 {
			return max(source(in, v).solverSeconds, shortestShown)
		})
	isEmpty := times.Y.Min > times.Y.Max
	if isEmpty {
		return nil
	}
	chart.Logarithmic(&times.Y, times.Y.Min, times.Y.Max)
	return []*plot.Plot{costs, times}
}

// numFixPanel has a line over the sweep for each instance, through the values that are known.
func (s study) numFixPanel(
	f *chart.Figure, title, y string, value func(records.Instance, records.Variant) float64,
) *plot.Plot {
	sweep := s.numFixSweep()
	p := chart.Panel(title, "numFix (% of edges fixed)", y)
	p.X.Tick.Marker = numFixTicks(sweep)
	for i, in := range s.Instances {
		var points plotter.XYs
		for _, v := range sweep {
			if y := value(in, v); !math.IsNaN(y) {
				points = append(points, plotter.XY{X: numFix(v), Y: y})
			}
		}
		addSeries(f, p, i, in.Name, points)
	}
	return p
}

func numFixTicks(sweep []records.Variant) plot.ConstantTicks {
	return report.Collect(sweep, func(v records.Variant) plot.Tick {
		return plot.Tick{Value: numFix(v), Label: v.Settings["num_fix"]}
	})
}

// addSeries draws a line with markers, unless it has no points.
func addSeries(f *chart.Figure, p *plot.Plot, i int, name string, points plotter.XYs) {
	if points == nil {
		return
	}
	line := chart.Line(i, points)
	markers := chart.Markers(i, points)
	p.Add(line, markers)
	f.Label(f.Short(name, chart.InLegend), line, markers)
}
