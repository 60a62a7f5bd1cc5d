package compare

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/report/render/chart"
	"github.com/twopath/twopath/internal/report/stats"
)

// quantileFigure shows how well the fits suit the times, with a panel for each variant and clock.
func (r Race) quantileFigure() *chart.Figure {
	f := &chart.Figure{
		Name:      r.fileName("qq"),
		RowHeight: 2.3 * vg.Inch,
		Caption: fmt.Sprintf("Q–Q plots of the times to target %s on %s. Times that follow a "+
			"shifted exponential lie on the line. Capped runs are not drawn.",
			r.targetText(), r.Instance.Name),
	}
	var panels []*plot.Plot
	for _, v := range r.Variants {
		for _, c := range r.Clocks() {
			t := r.Times(v, c)
			fit, ok := t.Fit()
			if !ok {
				continue
			}
			runs, line, band := quantilePlotters(t, fit)
			title := fmt.Sprintf("%s: %s clock", v.Name, c)
			p := chart.Panel(title, "Exponential quantile", "Time to target (CPU seconds)")
			p.Add(band, line, runs)
			panels = append(panels, p)
			f.Label(fmt.Sprintf("runs to %s on %s", r.targetText(), r.Instance.Name), runs)
			f.Label("fit, ± one standard deviation", band, line)
		}
	}
	return f.WithPanels(panels...)
}

func quantilePlotters(
	t stats.Times, fit stats.Fit,
) (runs *plotter.Scatter, line *plotter.Line, band *plotter.Polygon) {
	var observed, fitted, above, below plotter.XYs
	for i, time := range t.Reached {
		x := t.ExponentialQuantile(i)
		y := fit.Shift + fit.Scale*x
		// This is the standard deviation of an exponential distribution's sample quantile.
		p := t.Probability(i)
		deviation := fit.Scale * math.Sqrt(p/(1-p)/float64(t.Runs()))
		observed = append(observed, plotter.XY{X: x, Y: time})
		fitted = append(fitted, plotter.XY{X: x, Y: y})
		above = append(above, plotter.XY{X: x, Y: y + deviation})
		below = append(below, plotter.XY{X: x, Y: y - deviation})
	}
	runs = chart.Markers(chart.Blue, observed)
	runs.Radius = 1.5
	line = chart.SolidLine(chart.Black, 0.8, fitted)
	band = chart.Band(chart.Black, chart.Between(above, below))
	return runs, line, band
}
