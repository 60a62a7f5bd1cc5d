package paper

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
)

// speedFigure draws its curves only up to the speed that our kernel has on every instance. Its own
// speed differs by instance, and so is no point of the axis: that count stands apart, on the right.
func (s study) speedFigure() *chart.Figure {
	curves := s.speedCurves()
	if curves == nil {
		return nil
	}
	f := &chart.Figure{
		Name:      "wins-by-speed",
		RowHeight: 2.9 * vg.Inch,
		OffPage:   true,
		Caption: "The instances that MPO wins at equal time, as the heuristic gets faster. The " +
			"counts on the right are those of the views, where the heuristic has our kernel's full " +
			"speed. That differs by instance, and the curves end at the lowest.",
	}
	p := chart.Panel("", "Speed of the heuristic, as a multiple of the reference speed",
		"Instances on which MPO's mean is better")
	slowest, _ := s.ownSpeeds()
	apart := 2 * slowest
	for _, c := range curves {
		look := c.fastest.kind.series
		line := chart.Line(look, c.points(slowest))
		line.StepStyle = plotter.PostStep
		wins := c.at(math.Inf(1)).Wins
		end := chart.Markers(look, plotter.XYs{{X: apart, Y: float64(wins)}})
		end.Radius = 3.5
		count := chart.Words(fmt.Sprint("   ", wins), end.XYs[0], 9, text.XLeft)
		p.Add(line, end, count)
		f.Label(s.namesIn(f).mpo+", "+c.fastest.Phrase, line, end)
	}
	chart.Logarithmic(&p.X, 1, 1.2*apart)
	ticks := plot.ConstantTicks{{Value: apart, Label: "ours"}}
	for _, speed := range roundSpeeds {
		if speed <= slowest {
			ticks = append(ticks, plot.Tick{Value: speed, Label: fmt.Sprint(speed)})
		}
	}
	p.X.Tick.Marker = ticks
	p.Y.Min = 0
	p.Y.Max = 1.04 * float64(curves[0].at(1).Total())
	between := math.Sqrt(slowest * apart)
	p.Add(chart.Rule(plotter.XY{X: between}, plotter.XY{X: between, Y: p.Y.Max}))
	return f.WithPanels(p)
}

// points are evenly spaced on a logarithmic axis.
func (c speedCurve) points(upTo float64) (points plotter.XYs) {
	const steps = 60
	for step := range steps + 1 {
		factor := math.Pow(upTo, float64(step)/steps)
		points = append(points, plotter.XY{X: factor, Y: float64(c.at(factor).Wins)})
	}
	return points
}
