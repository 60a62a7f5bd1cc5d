package chart

import (
	"image/color"
	"math"
	"slices"

	xfont "golang.org/x/image/font"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/twopath/twopath/internal/base/safe"
)

var (
	// Okabe and Ito's colours, ordered so that neighbours differ in lightness too.
	colours = []color.NRGBA{
		{0, 114, 178, 255},   // blue
		{230, 159, 0, 255},   // orange
		{0, 0, 0, 255},       // black
		{0, 158, 115, 255},   // green
		{204, 121, 167, 255}, // purple
		{213, 94, 0, 255},    // vermilion
		{86, 180, 233, 255},  // sky blue
	}
	dashes = [][]vg.Length{nil, {5, 2}, {1.2, 1.8}, {6, 2, 1.2, 2}, {10, 3}, {3, 3}}
	shapes = []draw.GlyphDrawer{
		draw.CircleGlyph{}, draw.PyramidGlyph{}, draw.CrossGlyph{}, draw.SquareGlyph{},
		draw.PlusGlyph{},
	}
)

// The series of these colours, for figures in which a colour has a meaning of its own.
const (
	Blue = iota
	Orange
	Black
	Green
	Purple
	Vermilion
	SkyBlue
	// Colours is their number. A series that lies so many further has the same colour, with other
	// dashes and markers.
	Colours
)

// The shapes of markers.
const (
	Circle = iota
	Triangle
	Cross
	Square
)

// Series is the first that has a colour and a shape.
func Series(colour, shape int) int {
	for colour%len(shapes) != shape {
		colour += Colours
	}
	return colour
}

// Text is the style of all lettering.
func Text(size vg.Length) text.Style {
	return text.Style{
		Color:   color.Black,
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		Handler: plot.DefaultTextHandler,
	}
}

// BoldText is Text in bold.
func BoldText(size vg.Length) text.Style {
	style := Text(size)
	style.Font.Weight = xfont.WeightBold
	return style
}

// Words are a few of them at a point of a panel, centred on its height.
func Words(words string, at plotter.XY, size vg.Length, align text.XAlignment) *plotter.Labels {
	style := Text(size)
	style.XAlign, style.YAlign = align, text.YCenter
	return &plotter.Labels{
		XYs:       plotter.XYs{at},
		Labels:    []string{words},
		TextStyle: []text.Style{style},
	}
}

// Panel is an empty plot with a faint grid.
func Panel(title, x, y string) *plot.Plot {
	p := plot.New()
	p.Title.Text = safe.OneLine(title)
	p.Title.TextStyle.Font = Text(10).Font
	p.Title.Padding = 4
	styleAxis(&p.X, x)
	styleAxis(&p.Y, y)
	grid := plotter.NewGrid()
	grid.Vertical.Color = color.Gray{Y: 220}
	grid.Horizontal.Color = grid.Vertical.Color
	p.Add(grid)
	return p
}

// Line is series i as a line.
func Line(i int, points plotter.XYs) *plotter.Line {
	style := draw.LineStyle{Color: colours[i%len(colours)], Width: 1.3, Dashes: dashes[i%len(dashes)]}
	return &plotter.Line{XYs: points, LineStyle: style}
}

// SolidLine is in the colour of series i, and never dashed.
func SolidLine(i int, width vg.Length, points plotter.XYs) *plotter.Line {
	line := Line(i, points)
	line.Width = width
	line.Dashes = nil
	return line
}

// DottedLine is a thin one in the colour of series i.
func DottedLine(i int, points plotter.XYs) *plotter.Line {
	line := SolidLine(i, 0.9, points)
	line.Dashes = []vg.Length{1, 1.5}
	return line
}

// Markers is series i as points.
func Markers(i int, points plotter.XYs) *plotter.Scatter {
	style := draw.GlyphStyle{Color: colours[i%len(colours)], Radius: 2.4, Shape: shapes[i%len(shapes)]}
	return &plotter.Scatter{XYs: points, GlyphStyle: style}
}

// Specks are points in the background, small and grey.
func Specks(points plotter.XYs) *plotter.Scatter {
	style := draw.GlyphStyle{Color: color.Gray{Y: 175}, Radius: 1.2, Shape: draw.CircleGlyph{}}
	return &plotter.Scatter{XYs: points, GlyphStyle: style}
}

// Band is a translucent area in the colour of series i.
func Band(i int, outline plotter.XYs) *plotter.Polygon {
	fill := colours[i%len(colours)]
	fill.A = 50
	return &plotter.Polygon{XYs: []plotter.XYs{outline}, Color: fill}
}

// Between is the outline of the area between two curves, for a Band.
func Between(first, second plotter.XYs) plotter.XYs {
	outline := slices.Concat(first, second)
	slices.Reverse(outline[len(first):])
	return outline
}

// Rule is a thin grey line for reference.
func Rule(points ...plotter.XY) *plotter.Line {
	return &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: color.Gray{Y: 90}, Width: 0.6}}
}

// Stops are short upright strokes in the colour of series i, which mark where runs were stopped.
func Stops(i int, points plotter.XYs) *plotter.Scatter {
	stops := Markers(i, points)
	stops.Shape = stroke{}
	stops.Radius = 3.5
	return stops
}

type stroke struct{}

func (stroke) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	line := draw.LineStyle{Color: style.Color, Width: 0.6}
	c.StrokeLine2(line, at.X, at.Y-style.Radius, at.X, at.Y+style.Radius)
}

// Rings are large open circles in the colour of series i, for values that are not ours.
func Rings(i int, points plotter.XYs) *plotter.Scatter {
	rings := Markers(i, points)
	rings.Shape = ring{}
	rings.Radius = 4.5
	return rings
}

// ring is bolder than the library's.
type ring struct{}

func (ring) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: 1.4})
	var circle vg.Path
	circle.Move(vg.Point{X: at.X + style.Radius, Y: at.Y})
	circle.Arc(at, style.Radius, 0, 2*math.Pi)
	circle.Close()
	c.Stroke(circle)
}
