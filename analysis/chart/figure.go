// Package chart gives every figure one look: panels under a legend that covers no data, in colours,
// dashes and markers that each tell the series apart alone. The same figure gives the same bytes.
//
// Like all packages below analysis, it may change in any release. Only analysis itself is stable.
package chart

import (
	"bytes"
	"cmp"
	"fmt"
	"image/color"
	"slices"
	"sync"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Formats are the file extensions that Render takes.
var Formats = []string{"png", "svg", "pdf"}

// Width is that of a page's text, and of a figure that is not fitted to another.
const Width = 6.5 * vg.Inch

const margin vg.Length = 6

const dotsPerInch = 170

// Figure is rows of panels, of which any may be nil.
type Figure struct {
	// Name is that of its files.
	Name, Caption string
	Panels        [][]*plot.Plot
	RowHeight     vg.Length
	legend        []entry
	// fitted is the width that FitTo gave it, or zero.
	fitted vg.Length
	// key has the names that Short has numbered.
	key []string
	// Drawing adjusts the axes of the panels.
	drawing sync.Mutex
}

// WithPanels sets the panels in rows of up to two. It returns nil if there are none, because the
// figure then has nothing to show.
func (f *Figure) WithPanels(panels ...*plot.Plot) *Figure {
	if len(panels) == 0 {
		return nil
	}
	f.arrange(panels, min(2, len(panels)))
	return f
}

func (f *Figure) arrange(panels []*plot.Plot, columns int) {
	f.Panels = nil
	for chunk := range slices.Chunk(panels, columns) {
		row := make([]*plot.Plot, columns)
		copy(row, chunk)
		f.Panels = append(f.Panels, row)
	}
}

func (f *Figure) width() vg.Length { return cmp.Or(f.fitted, Width) }

// indent is that of the legend and the key. It lines them up with the panels, where there is room.
func (f *Figure) indent() vg.Length {
	if f.width() < Width {
		return margin
	}
	return 7 * margin
}

// Render draws the figure in one of Formats.
func (f *Figure) Render(format string) ([]byte, error) {
	f.drawing.Lock()
	defer f.drawing.Unlock()
	entries, legendHeight := f.placeLegend()
	keyLines := f.keyLines(format)
	headHeight := legendHeight + keyLineHeight*vg.Length(len(keyLines))
	height := headHeight + f.RowHeight*vg.Length(len(f.Panels)) + 2*margin
	surface, err := newSurface(format, f.width(), height)
	if err != nil {
		return nil, err
	}
	canvas := draw.New(surface)
	// An image begins white, and to paint it again would take a third of its time.
	if format != "png" {
		canvas.SetColor(color.White)
		canvas.Fill(canvas.Rectangle.Path())
	}
	drawLegend(canvas, entries, height)
	f.drawKey(canvas, keyLines, height-legendHeight)
	f.drawPanels(canvas, headHeight)
	var file bytes.Buffer
	_, err = surface.WriteTo(&file)
	if format == "svg" {
		return withFallbackFonts(file.Bytes()), err
	}
	return file.Bytes(), err
}

// withFallbackFonts serves viewers that lack our font. The first two have the same widths.
func withFallbackFonts(svg []byte) []byte {
	const own = `style="font-family:Liberation Sans`
	return bytes.ReplaceAll(svg, []byte(own), []byte(own+",Arial,Helvetica,sans-serif"))
}

func newSurface(format string, width, height vg.Length) (vg.CanvasWriterTo, error) {
	switch format {
	case "png":
		return newPNG(width, height), nil
	case "svg":
		return vgsvg.New(width, height), nil
	case "pdf":
		return newPDF(width, height), nil
	}
	return nil, fmt.Errorf("cannot draw %q files; use png, svg or pdf", format)
}

func (f *Figure) drawPanels(canvas draw.Canvas, headHeight vg.Length) {
	tiles := draw.Tiles{
		Rows: len(f.Panels), Cols: len(f.Panels[0]),
		PadX: 2 * margin, PadY: 2 * margin,
		PadTop: headHeight + 1.5*margin, PadBottom: margin,
		PadLeft: margin, PadRight: 2 * margin,
	}
	for row, panels := range f.Panels {
		for column, panel := range panels {
			if panel != nil {
				panel.BackgroundColor = nil
				panel.Draw(tiles.At(canvas, column, row))
			}
		}
	}
}
