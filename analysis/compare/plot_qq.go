package compare

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
)

// quantileFigure shows how well a fit suits the times, with a panel for each variant that has one.
func (r Race) quantileFigure() *chart.Figure {
	f := &chart.Figure{
		Name:      "qq-" + r.Key,
		RowHeight: 2.3 * vg.Inch,
		Caption: fmt.Sprintf("Q–Q plots of the times to target %s on %s, %s. Times that follow a "+
			"shifted exponential lie on the straight line. Capped runs are not drawn.",
			r.targetText(), r.Instance.Name, r.Timing.Phrase),
	}
	var panels []*plot.Plot
	for _, v := range r.Variants {
		if fit, err := r.Times(v).Fit(); err == nil {
			panels = append(panels, r.quantilePanel(f, v, fit))
		}
	}
	chart.ShareX(panels)
	chart.ShareY(panels)
	return f.WithPanels(panels...)
}

func (r Race) quantilePanel(f *chart.Figure, v study.Variant, fit stats.Fit) *plot.Plot {
	t := r.Times(v)
	p := chart.Panel(f.Short(v.Title, chart.InTitle), "Exponential quantile", r.timeLabel())
	var observed plotter.XYs
	for _, step := range t.Steps() {
		observed = append(observed, plotter.XY{X: step.ExponentialQuantile(), Y: step.Time})
	}
	runs := chart.Markers(seriesOf(r.Study)[v.Name], observed)
	runs.Radius = 1.7
	line, band := fittedQuantiles(t, fit)
	p.Add(band, line, runs)
	f.Label(label(f, v), runs)
	f.Label("fit, ± one standard deviation", band, line)
	return p
}

func fittedQuantiles(t stats.Times, fit stats.Fit) (*plotter.Line, *plotter.Polygon) {
	var fitted, above, below plotter.XYs
	for _, step := range t.Steps() {
		x := step.ExponentialQuantile()
		y := fit.Shift + fit.Scale*x
		// This is the standard deviation of an exponential distribution's sample quantile.
		p := step.Middle()
		deviation := fit.Scale * math.Sqrt(p/(1-p)/float64(t.Runs()))
		fitted = append(fitted, plotter.XY{X: x, Y: y})
		above = append(above, plotter.XY{X: x, Y: y + deviation})
		below = append(below, plotter.XY{X: x, Y: y - deviation})
	}
	band := chart.Band(chart.Black, chart.Between(above, below))
	return chart.SolidLine(chart.Black, 0.8, fitted), band
}
