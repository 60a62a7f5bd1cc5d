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
	caption := fmt.Sprintf("Time to target %s on %s. Markers are the runs that reached it, at the "+
		"heights of Kaplan and Meier's estimate. Once most other runs have been capped, one marker "+
		"can raise it a long way. A thin line is a shifted-exponential fit, and "+
		"there is none where the runs contradict it.", r.targetText(), r.Instance.Name)
	f := &chart.Figure{
		Name:      r.fileName("ttt"),
		RowHeight: 2.9 * vg.Inch,
		Caption:   withSentences(caption, onlyEndsNote(r.Study, r.Variants, upperBounds)...),
	}
	var panels []*plot.Plot
	// Where there are two clocks, the paper's comes first.
	for _, c := range slices.Backward(r.Clocks()) {
		panels = append(panels, r.panel(f, c))
	}
	chart.ShareX(panels)
	return f.WithPanels(panels...)
}

func (r Race) panel(f *chart.Figure, c report.Clock) *plot.Plot {
	instance := f.Short(r.Instance.Name, chart.InTitle)
	title := fmt.Sprintf("%s, target %s, %s", instance, r.targetText(), clockRemark(c))
	p := chart.Panel(title, r.timeLabel(c), "Cumulative probability")
	low, high := r.timeRange(c)
	series := seriesOf(r.Study)
	for _, v := range r.Variants {
		i := series[v.Name]
		t := r.Times(v, c)
		markers := chart.Markers(i, observedPoints(t))
		markers.Radius = 1.7
		curve := chart.Line(i, fittedPoints(t, low))
		curve.Width = 0.7
		p.Add(curve, markers)
		f.Label(label(f, v, timesRemarks(t)...), markers)
	}
	chart.Logarithmic(&p.X, low, high)
	p.Y.Min = 0
	p.Y.Max = 1
	return p
}

func clockRemark(c report.Clock) string {
	if c.Speed > 0 {
		return "at reference speed"
	}
	return c.Word() + " clock"
}

func (r Race) timeLabel(c report.Clock) string {
	if c.Speed > 0 {
		return "Time to target (seconds)"
	}
	return "Time to target (" + r.Study.TimeUnit() + " seconds)"
}

func (r Race) timeRange(c report.Clock) (low, high float64) {
	var all []float64
	for _, v := range r.Variants {
		t := r.Times(v, c)
		all = slices.Concat(all, t.Reached, t.Capped)
	}
	if allFailed := len(all) == 0; allFailed {
		return 1, 1
	}
	return slices.Min(all), slices.Max(all)
}

func timesRemarks(t stats.Times) []string {
	remarks := []string{report.Plural(t.Runs(), "run"), fmt.Sprint(len(t.Capped), " capped")}
	if t.Failed > 0 {
		remarks = append(remarks, fmt.Sprint(t.Failed, " failed"))
	}
	if t.AtMost {
		remarks = append(remarks, "upper bounds")
	}
	return remarks
}

func observedPoints(t stats.Times) (points plotter.XYs) {
	for _, step := range t.Steps() {
		points = append(points, plotter.XY{X: step.Time, Y: step.Middle()})
	}
	return points
}

// fittedPoints are evenly spaced on a logarithmic axis, up to the last time at which anything is
// known of these runs. There are none without a fit.
func fittedPoints(t stats.Times, low float64) (points plotter.XYs) {
	const steps = 100
	fit, err := t.Fit()
	if err != nil {
		return nil
	}
	for step := range steps + 1 {
		time := low * math.Pow(t.End()/low, float64(step)/steps)
		points = append(points, plotter.XY{X: time, Y: fit.ShareBy(time)})
	}
	return points
}
