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

	"github.com/twopath/twopath/internal/base/safe"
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
}

// Figure lays out the bought edges as springs. A node's area grows with its degree.
func Figure(in *problem.Instance, edges problem.Solution, cost problem.Cost) *chart.Figure {
	d := drawing{in: in, edges: edges, degree: make([]int, in.Nodes())}
	for _, e := range edges {
		d.degree[e.U]++
		d.degree[e.V]++
	}
	used := len(slices.DeleteFunc(slices.Clone(d.degree), func(degree int) bool { return degree == 0 }))
	d.places, d.hubDegree = layout(edges, d.degree), max(4, (4*len(edges)+used-1)/max(used, 1))
	p := plot.New()
	p.HideAxes()
	p.Title.Text = safe.OneLine(fmt.Sprintf("%s: cost %s, %d edges", in.Name(), in.FormatCost(cost), len(edges)))
	p.Title.TextStyle.Font = chart.Text(11).Font
	p.Add(d)
	f := &chart.Figure{Panels: [][]*plot.Plot{{p}}, RowHeight: chart.Width}
	f.Label("node", &plotter.Scatter{GlyphStyle: glyph(false, 2.5)})
	f.Label(fmt.Sprintf("hub: %d edges or more, twice the mean (count in brackets)", d.hubDegree), &plotter.Scatter{GlyphStyle: glyph(true, 4.5)})
	return f
}

func glyph(hub bool, radius vg.Length) draw.GlyphStyle {
	style := chart.Markers(map[bool]int{true: 1}[hub], nil).GlyphStyle
	if style.Radius, style.Shape = radius, (draw.CircleGlyph{}); hub {
		style.Shape = draw.BoxGlyph{}
	}
	return style
}

// Plot implements plot.Plotter.
func (d drawing) Plot(c draw.Canvas, _ *plot.Plot) {
	const mostLabels = 40
	at := func(v int) vg.Point {
		return vg.Point{X: c.X(0.5 + 0.44*real(d.places[v])), Y: c.Y(0.5 + 0.44*imag(d.places[v]))}
	}
	line := draw.LineStyle{Color: color.NRGBA{A: uint8(min(160, 25+20000/(len(d.edges)+1)))}, Width: 0.5}
	for _, e := range d.edges {
		c.StrokeLines(line, []vg.Point{at(e.U), at(e.V)})
	}
	nodes := make([]int, len(d.degree))
	for v := range nodes {
		nodes[v] = v
	}
	slices.SortStableFunc(nodes, func(a, b int) int { return d.degree[a] - d.degree[b] })
	radius := func(v int) vg.Length { return vg.Length(min(12, 1+0.7*math.Sqrt(float64(d.degree[v])))) }
	for _, v := range nodes {
		if d.degree[v] > 0 {
			c.DrawGlyph(glyph(d.degree[v] >= d.hubDegree, radius(v)), at(v))
		}
	}
	lettering := chart.Text(9)
	lettering.XAlign = draw.XCenter
	for _, v := range nodes[max(0, len(nodes)-mostLabels):] {
		name, above := fmt.Sprintf("%.30s", safe.OneLine(d.in.NodeName(v))), at(v).Add(vg.Point{Y: radius(v) + 1})
		if d.degree[v] >= d.hubDegree {
			name = fmt.Sprintf("%s (%d)", name, d.degree[v])
		} else if d.degree[v] == 0 || len(nodes) > mostLabels {
			continue
		}
		half := lettering.Width(name)/2 + 1
		c.SetColor(color.White)
		c.Fill(vg.Rectangle{Min: above.Sub(vg.Point{X: half}), Max: above.Add(vg.Point{X: half, Y: 9})}.Path())
		c.FillText(lettering, above, name)
	}
}
