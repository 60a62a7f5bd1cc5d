package compare

import (
	"fmt"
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

// quantileFigure shows how well a fit suits the times, with a panel for each variant and clock.
func (r Race) quantileFigure() *chart.Figure {
	const fewestRuns = 4
	f := &chart.Figure{
		Name:      r.fileName("qq"),
		RowHeight: 2.3 * vg.Inch,
		Caption: fmt.Sprintf("Q–Q plots of the times to target %s on %s. Times that follow a "+
			"shifted exponential lie on a straight line, which is drawn unless the runs "+
			"contradict it. Capped runs are not drawn.", r.targetText(), r.Instance.Name),
	}
	var panels []*plot.Plot
	for _, c := range slices.Backward(r.Clocks()) {
		var onClock []*plot.Plot
		for _, v := range r.Variants {
			if t := r.Times(v, c); !t.AtMost && len(t.Reached) >= fewestRuns {
				onClock = append(onClock, r.quantilePanel(f, v, c))
			}
		}
		chart.ShareX(onClock)
		chart.ShareY(onClock)
		panels = append(panels, onClock...)
	}
	return f.WithPanels(panels...)
}

func (r Race) quantilePanel(f *chart.Figure, v records.Variant, c report.Clock) *plot.Plot {
	t := r.Times(v, c)
	title := f.Short(properName(v), chart.InTitle) + ", " + clockRemark(c)
	p := chart.Panel(title, "Exponential quantile", r.timeLabel(c))
	var observed plotter.XYs
	for _, step := range t.Steps() {
		observed = append(observed, plotter.XY{X: step.ExponentialQuantile(), Y: step.Time})
	}
	runs := chart.Markers(seriesOf(r.Study)[v.Name], observed)
	runs.Radius = 1.7
	f.Label(label(f, v), runs)
	if fit, err := t.Fit(); err == nil {
		line, band := fittedQuantiles(t, fit)
		p.Add(band, line)
		f.Label("fit, ± one standard deviation", band, line)
	} else {
		p.Title.Text += ", no fit"
	}
	p.Add(runs)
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
