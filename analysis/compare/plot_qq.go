package compare

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// quantileFigure shows how well a fit suits the times, with a panel for each variant and view
// that has one. Without any fit it shows the times alone, and stays off the page.
func (r Race) quantileFigure() *chart.Figure {
	const fewestRuns = 4
	f := &chart.Figure{
		Name:      r.fileName("qq"),
		RowHeight: 2.3 * vg.Inch,
		Caption: fmt.Sprintf("Q–Q plots of the times to target %s on %s. Times that follow a "+
			"shifted exponential lie on a straight line, which is drawn unless the runs "+
			"contradict it. Capped runs are not drawn.", r.targetText(), r.Instance.Name),
	}
	hasFit := func(t stats.Times) bool {
		_, err := t.Fit()
		return err == nil
	}
	canBeDrawn := func(t stats.Times) bool { return !t.AtMost && len(t.Reached) >= fewestRuns }
	if panels := r.quantilePanels(f, hasFit); panels != nil {
		return f.WithPanels(panels...)
	}
	f.OffPage = true
	return f.WithPanels(r.quantilePanels(f, canBeDrawn)...)
}

func (r Race) quantilePanels(f *chart.Figure, isShown func(stats.Times) bool) (panels []*plot.Plot) {
	for _, c := range slices.Backward(r.Timings()) {
		var inView []*plot.Plot
		for _, v := range r.Variants {
			if isShown(r.Times(v, c.Clock)) {
				inView = append(inView, r.quantilePanel(f, v, c))
			}
		}
		chart.ShareX(inView)
		chart.ShareY(inView)
		panels = append(panels, inView...)
	}
	return panels
}

func (r Race) quantilePanel(f *chart.Figure, v records.Variant, c report.Timing) *plot.Plot {
	t := r.Times(v, c.Clock)
	title := f.Short(v.Shown(), chart.InTitle) + ", " + c.Phrase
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
