package compare

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/chart"
	"github.com/twopath/twopath/internal/report/stats"
)

// figure is the time-to-target plot, with a panel for each clock.
func (r Race) figure() *chart.Figure {
	if len(r.Variants) == 0 {
		return nil
	}
	f := &chart.Figure{
		Name:      r.fileName("ttt"),
		RowHeight: 2.9 * vg.Inch,
		Caption: fmt.Sprintf("Time to target %s on %s. Markers are runs, and thin lines the "+
			"shifted-exponential fits.", r.targetText(), r.Instance.Name),
	}
	var panels []*plot.Plot
	for _, c := range r.Clocks() {
		panels = append(panels, r.panel(f, c))
	}
	return f.WithPanels(panels...)
}

func (r Race) panel(f *chart.Figure, c report.Clock) *plot.Plot {
	title := fmt.Sprintf("%s, target %s: %s clock", r.Instance.Name, r.targetText(), c)
	p := chart.Panel(title, "Time to target (CPU seconds)", "Cumulative probability")
	var all []float64
	for _, v := range r.Variants {
		t := r.Times(v, c)
		all = slices.Concat(all, t.Reached, t.Capped)
	}
	low, high := slices.Min(all), slices.Max(all)
	for i, v := range r.Variants {
		t := r.Times(v, c)
		markers := chart.Markers(i, observedPoints(t))
		markers.Radius = 1.7
		curve := chart.Line(i, fittedPoints(t, low, high))
		curve.Width = 0.7
		p.Add(curve, markers)
		runs := report.Plural(t.Runs(), "run")
		label := fmt.Sprintf("%s (%s, %d capped)", v.Name, runs, len(t.Capped))
		f.Label(label, curve, markers)
	}
	chart.Logarithmic(&p.X, low, high)
	p.Y.Min = 0
	p.Y.Max = 1
	return p
}

func observedPoints(t stats.Times) (points plotter.XYs) {
	for i, time := range t.Reached {
		points = append(points, plotter.XY{X: time, Y: t.Probability(i)})
	}
	return points
}

// fittedPoints are evenly spaced on a logarithmic axis. There are none without a fit.
func fittedPoints(t stats.Times, low, high float64) (points plotter.XYs) {
	const steps = 100
	fit, ok := t.Fit()
	if !ok {
		return nil
	}
	for step := range steps + 1 {
		time := low * math.Pow(high/low, float64(step)/steps)
		points = append(points, plotter.XY{X: time, Y: fit.ShareBy(time)})
	}
	return points
}
