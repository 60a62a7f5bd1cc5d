package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/chart"
)

func tradeOffFigure(s *study) []*chart.Figure {
	f := &chart.Figure{Name: "numfix", RowHeight: 2.3 * vg.Inch, Caption: "The numFix trade-off: MPO's mean cost above the best known, and its mean solver time."}
	sweep := s.numFixSweep()
	panel := func(title, y string, value func(fixing) float64) *plot.Plot {
		p := chart.Panel(title, "numFix (% of edges fixed)", y)
		for i, in := range s.Instances {
			points := collect(s.fixings(in), func(f fixing) plotter.XY { return plotter.XY{X: f.numFix, Y: value(f)} })
			if points = slices.DeleteFunc(points, func(p plotter.XY) bool { return math.IsNaN(p.Y) }); len(points) > 0 {
				p.Add(chart.Line(i, points), chart.Markers(i, points))
				f.Label(in.Name, chart.Line(i, points), chart.Markers(i, points))
			}
		}
		p.X.Tick.Marker = plot.ConstantTicks(collect(sweep, func(v records.Variant) plot.Tick { return plot.Tick{Value: numFix(v), Label: v.Settings["num_fix"]} }))
		return p
	}
	row := func(title string, cost, seconds func(fixing) float64) {
		costs := panel(title, "Mean above best known (%)", cost)
		times := panel(title, "Solver time (s)", func(f fixing) float64 { return max(seconds(f), 1e-3) })
		if times.Y.Min <= times.Y.Max {
			chart.Logarithmic(&times.Y, times.Y.Min, times.Y.Max)
			f.Panels = append(f.Panels, []*plot.Plot{costs, times})
		}
	}
	row("Ours, limit "+sweep[0].Settings["solver_time"], func(f fixing) float64 { return gap(f.mean, f.bestKnown) }, func(f fixing) float64 { return f.solverSeconds })
	row("Paper, limit 3600s", func(f fixing) float64 { return gap(f.paper.get("mean"), f.paper.get("best_known")) },
		func(f fixing) float64 { return f.paper.get("mean_solver_seconds") })
	if f.Panels == nil {
		return nil
	}
	return []*chart.Figure{f}
}
