package analysis

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/report/render/chart"
)

func (r race) fileName(prefix string) string {
	return prefix + "-" + safe.FileName(r.instance.Name+"-"+exact(r.target).Text)
}

func tttFigure(r race) []*chart.Figure {
	if len(r.variants) == 0 {
		return nil
	}
	f := &chart.Figure{
		Name: r.fileName("ttt"), RowHeight: 2.9 * vg.Inch,
		Caption: fmt.Sprintf("Time to target %s on %s. Markers are runs, and thin lines the shifted-exponential fits.", exact(r.target).Text, r.instance.Name),
	}
	var panels []*plot.Plot
	for _, c := range r.clocks(r.variants...) {
		p := chart.Panel(fmt.Sprintf("%s, target %s: %s clock", r.instance.Name, exact(r.target).Text, c), "Time to target (CPU seconds)", "Cumulative probability")
		var all []float64
		for _, v := range r.variants {
			t := r.times(v, c)
			all = slices.Concat(all, t.Reached, t.Capped)
		}
		low, high := slices.Min(all), slices.Max(all)
		for i, v := range r.variants {
			t := r.times(v, c)
			markers, curve := chart.Markers(i, nil), chart.Line(i, nil)
			markers.Radius, curve.Width = 1.7, 0.7
			for j, time := range t.Reached {
				markers.XYs = append(markers.XYs, plotter.XY{X: time, Y: t.Probability(j)})
			}
			if fit, ok := t.Fit(); ok {
				for step := range 101 {
					time := low * math.Pow(high/low, float64(step)/100)
					curve.XYs = append(curve.XYs, plotter.XY{X: time, Y: max(0, -math.Expm1(-(time-fit.Shift)/fit.Scale))})
				}
			}
			p.Add(curve, markers)
			f.Label(fmt.Sprintf("%s (%s, %d capped)", v.Name, plural(t.Runs(), "run"), len(t.Capped)), curve, markers)
		}
		chart.Logarithmic(&p.X, low, high)
		p.Y.Min, p.Y.Max = 0, 1
		panels = append(panels, p)
	}
	f.Panels = chart.Grid(panels, 2)
	return []*chart.Figure{f}
}
