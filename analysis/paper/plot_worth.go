package paper

import (
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/internal/base/lists"
)

// worthFigure has a bar for what the step is worth on each instance, and a marker for its time in
// each view.
func (e Experiment) worthFigure(worths []worth) *chart.Figure {
	const halfWidth = 0.38
	f := &chart.Figure{
		Name: "step-worth",
		Caption: "A bar is what MPO's step is worth: the further iterations that the heuristic needs " +
			"to gain as much. A marker is the step's time in one view. MPO wins where the marker " +
			"lies within the bar, though a close case can go either way if the time differs by seed.",
	}
	p := e.instancePanel(f, "Further iterations of the heuristic")
	f.Label("Worth", chart.Band(compare.MPOSeries, nil))
	for _, w := range worths {
		x := e.placeOf(w.instance)
		left, right := x-halfWidth, x+halfWidth
		outline := plotter.XYs{{X: right, Y: w.iterations}, {X: right}, {X: left}, {X: left, Y: w.iterations}}
		if w.isAtLeast {
			outline = append(outline, plotter.XY{X: x, Y: 1.3*w.iterations + 5})
		}
		p.Add(chart.Band(compare.MPOSeries, outline))
	}
	if slices.ContainsFunc(worths, func(w worth) bool { return w.isAtLeast }) {
		f.Caption += " A pointed bar goes on beyond the end of the heuristic's runs."
	}
	e.drawSeries(f, p, lists.Collect(e.pair.readings, func(r reading) series {
		return series{"Time " + r.Phrase, r.series, r.matches, r.stepTime}
	}))
	chart.Counts(&p.Y, p.Y.Max)
	return f.WithPanels(p)
}

// winsByIterationsFigure ends where the first of the baseline's traces does.
func (e Experiment) winsByIterationsFigure() *chart.Figure {
	const steps = 250
	reach := e.pair.paths.furtherReach(e.pair.matches)
	if reach == 0 {
		return nil
	}
	f := &chart.Figure{
		Name:      "wins-by-iterations",
		RowHeight: 2.7 * vg.Inch,
		Caption: "The instances on which MPO's mean is better, as the baseline gets more iterations " +
			"on each. The curve ends where the first of the baseline's runs does.",
	}
	p := chart.Panel("", "Further iterations of the baseline", "Instances that MPO wins")
	var curve plotter.XYs
	for _, further := range spread(reach, steps) {
		if means, tooShort := e.pair.winsAfter(further); tooShort == 0 {
			curve = append(curve, plotter.XY{X: float64(further), Y: float64(means.Wins)})
		}
	}
	if curve == nil {
		return nil
	}
	line := chart.Line(compare.MPOSeries, curve)
	line.StepStyle = plotter.PostStep
	p.Add(line, chart.Markers(compare.MPOSeries, curve[len(curve)-1:]))
	chart.Counts(&p.X, float64(reach))
	p.Y.Min, p.Y.Max = 0, 1.04*float64(len(e.pair.matches))
	return f.WithPanels(p)
}

// spread gives counts from zero to the last. They lie closer together at the start, as they do on
// their axis.
func spread(last, steps int) (counts []int) {
	for step := range steps + 1 {
		counts = append(counts, last*step*step/(steps*steps))
	}
	return slices.Compact(counts)
}
