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

	"github.com/twopath/twopath/analysis/chart"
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
// node's area grows with its degree. A small instance is shown whole, beside its solution.
func Figure(in *problem.Instance, edges problem.Solution, cost problem.Cost) *chart.Figure {
	if isSmall(in) {
		return smallFigure(in, edges, cost)
	}
	f := &chart.Figure{RowHeight: chart.Width}
	name := f.Short(in.Name(), chart.InLegend)
	d := newDrawing(in, edges)
	d.labels = d.chooseLabels(f)
	f.Label("node", &plotter.Scatter{GlyphStyle: nodeGlyph(2.5)})
	f.Label(fmt.Sprintf("hub: %d edges or more, twice the mean (count in brackets)", d.hubDegree),
		&plotter.Scatter{GlyphStyle: hubGlyph(4.5)})
	title := fmt.Sprintf("%s: cost %s, %d edges", name, in.FormatCost(cost), len(edges))
	return f.WithPanels(panel(title, d))
}

func panel(title string, content plot.Plotter) *plot.Plot {
	p := plot.New()
	p.HideAxes()
	p.Title.Text = title
	p.Title.TextStyle.Font = chart.Text(11).Font
	p.Add(content)
	return p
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

// Plot implements plot.Plotter.
func (d drawing) Plot(c draw.Canvas, _ *plot.Plot) {
	// The more edges there are, the fainter each is.
	opacity := min(160, 25+20000/(len(d.edges)+1))
	line := draw.LineStyle{Color: color.NRGBA{A: uint8(opacity)}, Width: 0.5}
	for _, e := range d.edges {
		c.StrokeLines(line, []vg.Point{d.at(c, e.U), d.at(c, e.V)})
	}
	d.plotNodes(c)
}

// plotNodes draws those of highest degree last, and so on top.
func (d drawing) plotNodes(c draw.Canvas) {
	nodes := d.byDegree()
	// The labels go first, so that none hides a node.
	var taken []vg.Rectangle
	for _, v := range slices.Backward(nodes) {
		if d.labels[v] != "" {
			taken = append(taken, d.label(c, v, taken))
		}
	}
	for _, v := range nodes {
		if d.isHub(v) {
			c.DrawGlyph(hubGlyph(d.radius(v)), d.at(c, v))
		} else if d.degree[v] > 0 {
			c.DrawGlyph(nodeGlyph(d.radius(v)), d.at(c, v))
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

// label writes beside a node, on white so that no edge crosses the letters. Of the four sides it
// takes the one where it meets the fewest nodes and other labels.
func (d drawing) label(c draw.Canvas, v int, others []vg.Rectangle) vg.Rectangle {
	const height = 9
	lettering := chart.Text(height)
	half := vg.Point{X: lettering.Width(d.labels[v])/2 + 1, Y: height / 2.0}
	reach := half.Add(vg.Point{X: d.radius(v) + 1, Y: d.radius(v) + 1})
	var boxes []vg.Rectangle
	for _, side := range []vg.Point{{Y: reach.Y}, {Y: -reach.Y}, {X: reach.X}, {X: -reach.X}} {
		middle := d.at(c, v).Add(side)
		// A label near the edge moves inward.
		middle.X = max(c.Min.X+half.X, min(middle.X, c.Max.X-half.X))
		boxes = append(boxes, vg.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)})
	}
	box := slices.MinFunc(boxes, func(a, b vg.Rectangle) int {
		return d.clashes(c, a, others) - d.clashes(c, b, others)
	})
	c.SetColor(color.White)
	c.Fill(box.Path())
	lettering.XAlign = draw.XCenter
	c.FillText(lettering, vg.Point{X: box.Min.X + half.X, Y: box.Min.Y}, d.labels[v])
	return box
}

func (d drawing) clashes(c draw.Canvas, box vg.Rectangle, labels []vg.Rectangle) (count int) {
	for _, other := range labels {
		if overlap(box, other) {
			count++
		}
	}
	for v, degree := range d.degree {
		reach := vg.Point{X: d.radius(v), Y: d.radius(v)}
		glyph := vg.Rectangle{Min: d.at(c, v).Sub(reach), Max: d.at(c, v).Add(reach)}
		if degree > 0 && overlap(box, glyph) {
			count++
		}
	}
	return count
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
