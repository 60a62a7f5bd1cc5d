package compare

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// figure is the time-to-target plot.
func (r Race) figure() *chart.Figure {
	f := &chart.Figure{Name: "ttt-" + r.Key, RowHeight: 2.9 * vg.Inch, Caption: r.caption()}
	if r.Printed != nil {
		f.Name = r.Printed.Name
		f.Caption = r.Printed.Title + ". " + f.Caption
	}
	return f.WithPanels(r.panel(f))
}

func (r Race) caption() string {
	caption := fmt.Sprintf("Time to target %s on %s, %s. Markers are the runs that reached it, at "+
		"the heights of Kaplan and Meier's estimate. That takes a capped run to do as well as those "+
		"that went on, and so can end above the share that really reached the target. A thin "+
		"curve is a shifted-exponential fit, and there is none where the runs contradict it.",
		r.targetText(), r.Instance.Name, r.Timing.Phrase)
	return withSentences(caption, onlyEndsNote(r.Study, r.Variants, upperBounds)...)
}

func (r Race) panel(f *chart.Figure) *plot.Plot {
	instance := f.Short(r.Instance.Name, chart.InTitle)
	title := fmt.Sprintf("%s, target %s, %s", instance, r.targetText(), r.Timing.Phrase)
	p := chart.Panel(title, r.timeLabel(), "Cumulative probability")
	low, high := r.timeRange()
	series := seriesOf(r.Study)
	for _, v := range r.Variants {
		i := series[v.Name]
		t := r.Times(v)
		markers := chart.Markers(i, observedPoints(t))
		markers.Radius = 1.7
		curve := chart.Line(i, fittedPoints(t, low))
		curve.Width = 0.7
		p.Add(curve, markers)
		f.Label(label(f, v, timesRemarks(t)...), markers)
	}
	for _, v := range r.Variants {
		drawCaps(f, p, series[v.Name], r.Times(v))
	}
	if r.Printed != nil {
		r.drawPrinted(f, p)
		low, high = min(low, r.Printed.Seconds), max(high, r.Printed.Seconds)
	}
	chart.Logarithmic(&p.X, low, high)
	p.Y.Min, p.Y.Max = 0, 1.04
	return p
}

// drawCaps marks each capped run on its curve. Where those lift the curve, a level line shows what
// it would end at without them.
func drawCaps(f *chart.Figure, p *plot.Plot, series int, t stats.Times) {
	if len(t.Capped) == 0 {
		return
	}
	p.Add(chart.Stops(series, lists.Collect(t.Capped, func(time float64) plotter.XY {
		return plotter.XY{X: time, Y: t.ShareBy(time)}
	})))
	f.Label("a capped run", chart.Stops(chart.Black, nil))
	if level := realShareLine(t); level != nil {
		p.Add(chart.DottedLine(series, level))
		f.Label("share that really reached the target", chart.DottedLine(chart.Black, nil))
	}
}

// realShareLine is nil unless a curve ends above the share of runs that reached the target.
func realShareLine(t stats.Times) plotter.XYs {
	const visible = 0.002
	share := float64(len(t.Reached)) / float64(t.Runs())
	top := t.ShareBy(t.End())
	if fit, err := t.Fit(); err == nil {
		top = max(top, fit.ShareBy(t.End()))
	}
	if top < share+visible {
		return nil
	}
	// With all caps at the end, a line from the first of them would have no length.
	from := min(t.Capped[0], t.End()/3)
	return plotter.XYs{{X: from, Y: share}, {X: t.End(), Y: share}}
}

func (r Race) drawPrinted(f *chart.Figure, p *plot.Plot) {
	series := seriesOf(r.Study)
	radius := vg.Length(3.5)
	for _, v := range r.Variants {
		share, isPrinted := r.Printed.Shares[v.Name]
		if !isPrinted {
			continue
		}
		ring := chart.Rings(series[v.Name], plotter.XYs{{X: r.Printed.Seconds, Y: share}})
		// Two rings at one point must both show.
		ring.Radius = radius
		radius += 2
		p.Add(ring)
	}
	f.Label("the paper's points", chart.Rings(chart.Black, nil))
}

func (r Race) timeLabel() string { return "Time to target (" + r.Timing.Unit + ")" }

func (r Race) timeRange() (low, high float64) {
	var all []float64
	for _, v := range r.Variants {
		t := r.Times(v)
		all = slices.Concat(all, t.Reached, t.Capped)
	}
	if allFailed := len(all) == 0; allFailed {
		return 1, 1
	}
	return slices.Min(all), slices.Max(all)
}

func timesRemarks(t stats.Times) []string {
	remarks := []string{study.Plural(t.Runs(), "run"), fmt.Sprint(len(t.Capped), " capped")}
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
	for _, time := range chart.LogSteps(low, t.End(), steps) {
		points = append(points, plotter.XY{X: time, Y: fit.ShareBy(time)})
	}
	return points
}
