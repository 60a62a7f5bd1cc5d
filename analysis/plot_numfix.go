package analysis

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/report/render/chart"
)

func numFixFigure(s *study, results []numFixResult) []*chart.Figure {
	f := &chart.Figure{
		Name:      "numfix-sweep",
		RowHeight: 3 * vg.Inch,
		Caption: "MPO's gain in mean cost over MDM-GRASP-RC at equal time, by the percentage of " +
			"edges fixed. Above zero, MPO is better.",
	}
	p := chart.Panel("", "numFix (% of edges fixed)", "MPO's gain over the baseline (%)")
	var ticks plot.ConstantTicks
	for _, r := range results {
		ticks = append(ticks, plot.Tick{Value: numFix(r.variant), Label: r.label()})
	}
	p.X.Tick.Marker = ticks
	p.Add(chart.Rule(plotter.XY{X: ticks[0].Value}, plotter.XY{X: ticks[len(ticks)-1].Value}))
	for i, in := range s.Instances {
		var points plotter.XYs
		for _, r := range results {
			if !math.IsNaN(r.gains[i]) {
				points = append(points, plotter.XY{X: numFix(r.variant), Y: r.gains[i]})
			}
		}
		if points != nil {
			line, markers := chart.Line(i, points), chart.Markers(i, points)
			p.Add(line, markers)
			f.Label(in.Name, line, markers)
			f.Panels = [][]*plot.Plot{{p}}
		}
	}
	if f.Panels == nil {
		return nil
	}
	return []*chart.Figure{f}
}
