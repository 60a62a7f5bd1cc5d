package chart

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/twopath/twopath/internal/base/safe"
)

var (
	white = color.White
	// Okabe and Ito's colours, ordered so that neighbours differ in lightness too.
	colours = []color.NRGBA{{0, 114, 178, 255}, {230, 159, 0, 255}, {0, 0, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {213, 94, 0, 255}, {86, 180, 233, 255}}
	dashes  = [][]vg.Length{nil, {5, 2}, {1.2, 1.8}, {6, 2, 1.2, 2}, {10, 3}, {3, 3}}
	shapes  = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.PyramidGlyph{}, draw.CrossGlyph{}, draw.SquareGlyph{}, draw.PlusGlyph{}}
)

// Text is the style of all lettering.
func Text(size vg.Length) text.Style {
	return text.Style{Color: color.Black, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Handler: plot.DefaultTextHandler}
}

// Panel is an empty plot with a faint grid.
func Panel(title, x, y string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = safe.OneLine(title), x, y
	p.Title.TextStyle.Font, p.Title.Padding = Text(10).Font, 4
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = Text(9).Font, Text(8).Font
		axis.Label.Padding, axis.Tick.Length, axis.Tick.Marker = 3, 4, plot.TickerFunc(roundTicks)
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 220}, color.Gray{Y: 220}
	p.Add(grid)
	return p
}

func tick(value float64) plot.Tick {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 12, 64), 64)
	if size := math.Abs(rounded); size >= 1e7 || size > 0 && size < 1e-4 {
		return plot.Tick{Value: value, Label: strconv.FormatFloat(rounded, 'g', -1, 64)}
	}
	return plot.Tick{Value: value, Label: strconv.FormatFloat(rounded+0, 'f', -1, 64)}
}

// roundTicks steps by 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	step := math.Pow(10, math.Floor(math.Log10((high-low)/7)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > 7 {
			step *= factor
		}
	}
	for i, first := 0.0, math.Ceil(low/step-1e-9); i < 9 && (first+i)*step <= high+step*1e-9; i++ {
		ticks = append(ticks, tick((first+i)*step))
	}
	return ticks
}

// Logarithmic gives an axis a range of positive values, widened a little, and plain tick labels.
func Logarithmic(axis *plot.Axis, low, high float64) {
	axis.Scale, axis.Min, axis.Max = plot.LogScale{}, low/1.15, max(high*1.15, 3*low)
	axis.Tick.Marker = plot.TickerFunc(func(low, high float64) (ticks []plot.Tick) {
		for exponent := math.Floor(math.Log10(low)); exponent <= math.Log10(high); exponent++ {
			for digit := 1.0; digit < 10; digit++ {
				t := tick(digit * math.Pow(10, exponent))
				if digit != 1 && (high/low > 150 || digit != 2 && digit != 5) {
					t.Label = ""
				}
				if t.Value >= low && t.Value <= high {
					ticks = append(ticks, t)
				}
			}
		}
		return ticks
	})
}

// Line is series i as a line.
func Line(i int, points plotter.XYs) *plotter.Line {
	return &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: colours[i%len(colours)], Width: 1.3, Dashes: dashes[i%len(dashes)]}}
}

// Markers is series i as points.
func Markers(i int, points plotter.XYs) *plotter.Scatter {
	return &plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: colours[i%len(colours)], Radius: 2.4, Shape: shapes[i%len(shapes)]}}
}

// Band is a translucent area in the colour of series i.
func Band(i int, outline plotter.XYs) *plotter.Polygon {
	fill := colours[i%len(colours)]
	fill.A = 50
	return &plotter.Polygon{XYs: []plotter.XYs{outline}, Color: fill}
}

// Rule is a thin grey line for reference.
func Rule(points ...plotter.XY) *plotter.Line {
	return &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: color.Gray{Y: 90}, Width: 0.6}}
}
