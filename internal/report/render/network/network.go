// Package network draws a solution so that its hubs stand out.
package network

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/twopath/twopath/internal/report/render/chart"
	"github.com/twopath/twopath/solver/problem"
)

type drawing struct {
	in     *problem.Instance
	edges  problem.Solution
	degree []int
	places []complex128
	// A hub has twice the mean degree, and at least four edges.
	hubDegree int
	// labels is empty for the nodes that get none.
	labels []string
}

// Figure draws the nodes at their places, or without any lays the bought edges out as springs. A
// node's area grows with its degree.
func Figure(in *problem.Instance, edges problem.Solution, cost problem.Cost) *chart.Figure {
	f := &chart.Figure{RowHeight: chart.Width}
	name := f.Short(in.Name(), chart.InLegend)
	d := newDrawing(in, edges)
	d.labels = d.chooseLabels(f)
	p := plot.New()
	p.HideAxes()
	p.Title.Text = fmt.Sprintf("%s: cost %s, %d edges", name, in.FormatCost(cost), len(edges))
	p.Title.TextStyle.Font = chart.Text(11).Font
	p.Add(d)

	f.Label("node", &plotter.Scatter{GlyphStyle: nodeGlyph(2.5)})
	f.Label(fmt.Sprintf("hub: %d edges or more, twice the mean (count in brackets)", d.hubDegree),
		&plotter.Scatter{GlyphStyle: hubGlyph(4.5)})
	return f.WithPanels(p)
}

func newDrawing(in *problem.Instance, edges problem.Solution) drawing {
	degree := make([]int, in.Nodes())
	for _, e := range edges {
		degree[e.U]++
		degree[e.V]++
	}
	used := 0
	for _, count := range degree {
		used += min(count, 1)
	}
	twiceTheMean := (4*len(edges) + used - 1) / max(used, 1)
	return drawing{
		in:        in,
		edges:     edges,
		degree:    degree,
		places:    placesOf(in, edges, degree),
		hubDegree: max(4, twiceTheMean),
	}
}

func nodeGlyph(radius vg.Length) draw.GlyphStyle {
	colour := chart.Markers(chart.Blue, nil).Color
	return draw.GlyphStyle{Color: colour, Radius: radius, Shape: draw.CircleGlyph{}}
}

func hubGlyph(radius vg.Length) draw.GlyphStyle {
	colour := chart.Markers(chart.Orange, nil).Color
	return draw.GlyphStyle{Color: colour, Radius: radius, Shape: draw.BoxGlyph{}}
}

// Plot implements plot.Plotter. It draws the nodes of highest degree last, and so on top.
func (d drawing) Plot(c draw.Canvas, _ *plot.Plot) {
	// The more edges there are, the fainter each is.
	opacity := min(160, 25+20000/(len(d.edges)+1))
	line := draw.LineStyle{Color: color.NRGBA{A: uint8(opacity)}, Width: 0.5}
	for _, e := range d.edges {
		c.StrokeLines(line, []vg.Point{d.at(c, e.U), d.at(c, e.V)})
	}
	nodes := d.byDegree()
	for _, v := range nodes {
		if d.isHub(v) {
			c.DrawGlyph(hubGlyph(d.radius(v)), d.at(c, v))
		} else if d.degree[v] > 0 {
			c.DrawGlyph(nodeGlyph(d.radius(v)), d.at(c, v))
		}
	}
	for _, v := range nodes {
		if d.labels[v] != "" {
			d.label(c, v, d.labels[v])
		}
	}
}

// byDegree lists the nodes, with the highest degree last.
func (d drawing) byDegree() []int {
	nodes := make([]int, len(d.degree))
	for v := range nodes {
		nodes[v] = v
	}
	slices.SortStableFunc(nodes, func(a, b int) int { return d.degree[a] - d.degree[b] })
	return nodes
}

// chooseLabels names every node of a small network, and the largest hubs of any other.
func (d drawing) chooseLabels(f *chart.Figure) []string {
	const mostLabels = 40
	nodes := d.byDegree()
	labelsAll := len(nodes) <= mostLabels
	labels := make([]string, len(nodes))
	for _, v := range nodes[max(0, len(nodes)-mostLabels):] {
		isLabelled := d.isHub(v) || labelsAll && d.degree[v] > 0
		if isLabelled {
			labels[v] = f.Short(d.in.NodeName(v), chart.InTitle)
		}
		if d.isHub(v) {
			labels[v] += fmt.Sprintf(" (%d)", d.degree[v])
		}
	}
	return labels
}

func (d drawing) isHub(v int) bool { return d.degree[v] >= d.hubDegree }

func (d drawing) at(c draw.Canvas, v int) vg.Point {
	// Both axes have one scale, so that a map keeps its shape.
	reach := 0.44 * min(c.Size().X, c.Size().Y)
	place := vg.Point{X: vg.Length(real(d.places[v])), Y: vg.Length(imag(d.places[v]))}
	return c.Center().Add(place.Scale(reach))
}

func (d drawing) radius(v int) vg.Length {
	return vg.Length(min(12, 1+0.7*math.Sqrt(float64(d.degree[v]))))
}

// label writes above a node, on white so that no edge crosses the letters.
func (d drawing) label(c draw.Canvas, v int, text string) {
	const size = 9
	lettering := chart.Text(size)
	lettering.XAlign = draw.XCenter
	above := d.at(c, v).Add(vg.Point{Y: d.radius(v) + 1})
	half := lettering.Width(text)/2 + 1
	// A label near the edge moves inward.
	above.X = max(c.Min.X+half, min(above.X, c.Max.X-half))
	box := vg.Rectangle{
		Min: above.Sub(vg.Point{X: half}),
		Max: above.Add(vg.Point{X: half, Y: size}),
	}
	c.SetColor(color.White)
	c.Fill(box.Path())
	c.FillText(lettering, above, text)
}
