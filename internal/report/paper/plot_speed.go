package paper

import (
	"math"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/report/render/chart"
)

func (s study) speedFigure() *chart.Figure {
	curves := s.speedCurves()
	if curves == nil {
		return nil
	}
	f := &chart.Figure{
		Name:      "wins-by-speed",
		RowHeight: 2.9 * vg.Inch,
		Caption: "MPO's wins at equal time as the heuristic gets faster, from reference speed " +
			"to ours. The band is our kernel's speed, which differs by instance, and which no " +
			"run exceeds.",
	}
	p := chart.Panel("", "Speed of the heuristic (multiple of the reference kernel's)",
		"Instances on which MPO's mean is better")
	slowest, fastest := s.ownSpeeds()
	instances := float64(curves[0].at(1).Total())

	// The margin keeps the band visible where there is one instance.
	left, right := slowest/1.01, fastest*1.01
	band := chart.Band(len(curves), plotter.XYs{
		{X: left}, {X: right}, {X: right, Y: instances}, {X: left, Y: instances},
	})
	p.Add(band)
	for i, c := range curves {
		line := chart.Line(i, c.points(fastest))
		p.Add(line)
		f.Label(c.title, line)
	}
	f.Label("Our kernel", band)

	chart.Logarithmic(&p.X, 1, fastest)
	p.Y.Min = 0
	p.Y.Max = 1.04 * instances
	return f.WithPanels(p)
}

// points are evenly spaced on a logarithmic axis. The last has every run at its own speed.
func (c speedCurve) points(fastest float64) plotter.XYs {
	const steps = 80
	var points plotter.XYs
	for step := range steps {
		factor := math.Pow(fastest, float64(step)/steps)
		points = append(points, plotter.XY{X: factor, Y: float64(c.at(factor).Wins)})
	}
	return append(points, plotter.XY{X: fastest, Y: float64(c.at(math.Inf(1)).Wins)})
}
