package network

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/solver/problem"
)

// isSmall is true of an instance whose every cost and demand fits into a picture.
func isSmall(in *problem.Instance) bool { return in.EdgeCount() <= 20 && len(in.Demands()) <= 8 }

var (
	offeredEdge = draw.LineStyle{Color: color.NRGBA{A: 160}, Width: 0.5}
	boughtEdge  = chart.SolidLine(chart.Blue, 3, nil).LineStyle
	demandLine  = draw.LineStyle{
		Color: chart.Line(chart.Vermilion, nil).Color, Width: 1.3, Dashes: []vg.Length{3, 2},
	}
)

// smallFigure shows the problem, and its solution beside it.
func smallFigure(in *problem.Instance, bought problem.Solution, cost problem.Cost) *chart.Figure {
	f := &chart.Figure{RowHeight: chart.Width / 2}
	var all problem.Solution
	for e := range in.Edges() {
		all = append(all, e)
	}
	graph := newDrawing(in, all)
	graph.hubDegree = math.MaxInt
	graph.labels = graph.chooseLabels(f)
	f.Label("edge, with its cost", &plotter.Line{LineStyle: offeredEdge})
	f.Label("demand", &plotter.Line{LineStyle: demandLine})
	f.Label("bought edge", &plotter.Line{LineStyle: boughtEdge})
	return f.WithPanels(
		panel(f.Short(in.Name(), chart.InLegend)+": the problem", pricedGraph{graph, nil}),
		panel(fmt.Sprintf("A solution: cost %s, %d edges", in.FormatCost(cost), len(bought)),
			pricedGraph{graph, bought}))
}

// pricedGraph is a drawing of all edges, with their costs and the demands.
type pricedGraph struct {
	drawing
	bought problem.Solution
}

// Plot implements plot.Plotter.
func (g pricedGraph) Plot(c draw.Canvas, _ *plot.Plot) {
	for _, d := range g.in.Demands() {
		line := []vg.Point{g.at(c, d.S), g.at(c, d.T)}
		if g.in.Has(problem.NewEdge(d.S, d.T)) {
			line = arc(line[0], line[1], c.Center())
		}
		c.StrokeLines(demandLine, line)
	}
	for _, e := range g.edges {
		c.StrokeLines(offeredEdge, []vg.Point{g.at(c, e.U), g.at(c, e.V)})
	}
	for _, e := range g.bought {
		c.StrokeLines(boughtEdge, []vg.Point{g.at(c, e.U), g.at(c, e.V)})
	}
	g.plotNodes(c)
	lettering := chart.Text(9)
	lettering.XAlign, lettering.YAlign = text.XCenter, text.YCenter
	for e, cost := range g.in.Edges() {
		// Edges often cross at their middles, where one cost would hide the other.
		place := g.at(c, e.U).Scale(0.62).Add(g.at(c, e.V).Scale(0.38))
		digits := g.in.FormatCost(cost)
		half := vg.Point{X: lettering.Width(digits)/2 + 1.5, Y: 5}
		c.SetColor(color.White)
		c.Fill(vg.Rectangle{Min: place.Sub(half), Max: place.Add(half)}.Path())
		c.FillText(lettering, place, digits)
	}
}

// arc bends away from the centre, so that it does not hide the edge between the same two nodes.
func arc(from, to, centre vg.Point) (points []vg.Point) {
	const steps = 24
	along := to.Sub(from)
	aside := vg.Point{X: -along.Y, Y: along.X}
	if aside.Dot(from.Sub(centre)) < 0 {
		aside = aside.Scale(-1)
	}
	for step := range steps + 1 {
		share := vg.Length(step) / steps
		points = append(points, from.Add(along.Scale(share)).Add(aside.Scale(0.5*share*(1-share))))
	}
	return points
}
