package paper

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// fixingSource gives our results or the paper's.
type fixingSource func(records.Instance, study.Variant) fixing

// tradeOffFigure has a row for the costs and one for the times, with ours beside the paper's on one
// scale.
func (e Experiment) tradeOffFigure() *chart.Figure {
	f := &chart.Figure{
		Name:      "numfix",
		RowHeight: 2.5 * vg.Inch,
		Caption: "Table 2: MPO's mean cost and mean solver time, by the percentage of edges that it " +
			"fixes. A run that was stopped counts with its limit, so a time near that is a lower " +
			"bound, and the cost may not be the model's optimum.",
	}
	sources := lists.Filter([]tradeOffSource{
		{"Ours", e.numFixSweep()[0].Settings["solver_time"], e.fixingWithinLimit(1)},
		{"Paper", paperSettings["solver_time"], printedFixing},
	}, e.hasValues)
	if sources == nil {
		return nil
	}
	return f.WithPanels(slices.Concat(e.costPanels(f, sources), e.timePanels(f, sources))...)
}

type tradeOffSource struct {
	title, limit string
	fixing       fixingSource
}

func (e Experiment) hasValues(source tradeOffSource) bool {
	for _, in := range e.Instances {
		for _, v := range e.numFixSweep() {
			if !math.IsNaN(source.fixing(in, v).excess()) {
				return true
			}
		}
	}
	return false
}

func (f fixing) excess() float64 { return study.Gap(f.mean, f.bestKnown) }

// costPanels name a published value that lies far above all of ours, instead of making room for it.
func (e Experiment) costPanels(f *chart.Figure, sources []tradeOffSource) (panels []*plot.Plot) {
	for _, source := range sources {
		panels = append(panels, e.numFixPanel(f, source.title, "Above the heuristic's best (%)",
			func(in records.Instance, v study.Variant) float64 {
				return source.fixing(in, v).excess()
			}))
	}
	ceiling := max(1, panels[0].Y.Max)
	last, theirs := panels[len(panels)-1], sources[len(sources)-1].fixing
	for _, in := range e.Instances {
		for _, v := range e.numFixSweep() {
			if excess := theirs(in, v).excess(); excess > ceiling {
				words := fmt.Sprintf("%s has %.1f%% at %g", in.Name, excess, numFix(v))
				at := plotter.XY{X: last.X.Max, Y: 0.92 * ceiling}
				last.Add(chart.Words(words, at, 8, text.XRight))
			}
		}
	}
	last.Y.Max = min(last.Y.Max, ceiling)
	chart.ShareY(panels)
	return panels
}

func (e Experiment) timePanels(f *chart.Figure, sources []tradeOffSource) (panels []*plot.Plot) {
	const shortestShown = 1e-3
	for _, source := range sources {
		panels = append(panels, e.numFixPanel(f, source.title, "Solver time (s)",
			func(in records.Instance, v study.Variant) float64 {
				return max(source.fixing(in, v).solverSeconds, shortestShown)
			}))
	}
	chart.ShareY(panels)
	for i, p := range panels {
		chart.Logarithmic(&p.Y, p.Y.Min, 1.5*p.Y.Max)
		if limit, _ := records.ParseNumber(sources[i].limit); limit < p.Y.Max {
			right := plotter.XY{X: p.X.Max, Y: limit}
			words := chart.Words("limit "+sources[i].limit, right, 8, text.XRight)
			words.Offset.Y = 6
			p.Add(chart.Rule(plotter.XY{X: p.X.Min, Y: limit}, right), words)
		}
	}
	return panels
}

// numFixPanel has a line over the sweep for each instance, through the values that are known.
func (e Experiment) numFixPanel(
	f *chart.Figure, title, y string, value func(records.Instance, study.Variant) float64,
) *plot.Plot {
	sweep := e.numFixSweep()
	p := chart.Panel(title, "numFix (% of edges fixed)", y)
	p.X.Tick.Marker = numFixTicks(sweep)
	for i, in := range e.Instances {
		var points plotter.XYs
		for _, v := range sweep {
			if y := value(in, v); !math.IsNaN(y) {
				points = append(points, plotter.XY{X: numFix(v), Y: y})
			}
		}
		addSeries(f, p, i, in.Name, points)
	}
	return p
}

func numFixTicks(sweep []study.Variant) plot.ConstantTicks {
	return lists.Collect(sweep, func(v study.Variant) plot.Tick {
		return plot.Tick{Value: numFix(v), Label: v.Settings["num_fix"]}
	})
}

// addSeries draws a line with markers, unless it has no points.
func addSeries(f *chart.Figure, p *plot.Plot, i int, name string, points plotter.XYs) {
	if points == nil {
		return
	}
	line := chart.Line(i, points)
	markers := chart.Markers(i, points)
	p.Add(line, markers)
	f.Label(f.Short(name, chart.InLegend), line, markers)
}
