package analysis

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/report/render/chart"
)

func quantileFigure(r race) []*chart.Figure {
	f := &chart.Figure{
		Name: r.fileName("qq"), RowHeight: 2.3 * vg.Inch,
		Caption: fmt.Sprintf("Q–Q plots of the times to target %s on %s. Times that follow a shifted exponential lie on the line. Capped runs are not drawn.",
			exact(r.target).Text, r.instance.Name),
	}
	var panels []*plot.Plot
	for _, v := range r.variants {
		for _, c := range r.clocks(r.variants...) {
			t := r.times(v, c)
			fit, ok := t.Fit()
			if !ok {
				continue
			}
			runs, line, band := chart.Markers(0, nil), chart.Line(2, nil), make(plotter.XYs, 2*len(t.Reached))
			runs.Radius, line.Dashes, line.Width = 1.5, nil, 0.8
			for i, time := range t.Reached {
				x, probability := t.ExponentialQuantile(i), t.Probability(i)
				y, deviation := fit.Shift+fit.Scale*x, fit.Scale*math.Sqrt(probability/(1-probability)/float64(t.Runs()))
				runs.XYs, line.XYs = append(runs.XYs, plotter.XY{X: x, Y: time}), append(line.XYs, plotter.XY{X: x, Y: y})
				band[i], band[len(band)-1-i] = plotter.XY{X: x, Y: y + deviation}, plotter.XY{X: x, Y: y - deviation}
			}
			p := chart.Panel(fmt.Sprintf("%s: %s clock", v.Name, c), "Exponential quantile", "Time to target (CPU seconds)")
			p.Add(chart.Band(2, band), line, runs)
			panels = append(panels, p)
			f.Label(fmt.Sprintf("runs to %s on %s", exact(r.target).Text, r.instance.Name), runs)
			f.Label("fit, ± one standard deviation", chart.Band(2, band), line)
		}
	}
	if f.Panels = chart.Grid(panels, 2); panels == nil {
		return nil
	}
	return []*chart.Figure{f}
}
