// Package chart gives every figure one look: panels under a legend that covers no data, in colours,
// dashes and markers that each tell the series apart alone. The same figure gives the same bytes.
package chart

import (
	"bytes"
	"fmt"
	"io"
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/twopath/twopath/internal/base/safe"
)

// Formats are the file extensions that Render takes.
var Formats = []string{"png", "svg", "pdf"}

// Width is that of a page's text.
const Width = 6.5 * vg.Inch

// Figure is rows of panels, of which any may be nil.
type Figure struct {
	// Name is that of its files.
	Name, Caption string
	Panels        [][]*plot.Plot
	RowHeight     vg.Length
	legend        []entry
	// Drawing adjusts the axes of the panels.
	drawing sync.Mutex
}

type entry struct {
	label string
	marks []plot.Thumbnailer
}

// Label adds a legend entry, unless there is one with this text.
func (f *Figure) Label(label string, marks ...plot.Thumbnailer) {
	label = safe.OneLine(label)
	for _, e := range f.legend {
		if e.label == label {
			return
		}
	}
	f.legend = append(f.legend, entry{label, marks})
}

func init() {
	epoch := time.Unix(0, 0).UTC()
	fpdf.SetDefaultCreationDate(epoch)
	fpdf.SetDefaultModificationDate(epoch)
	fpdf.SetDefaultCatalogSort(true)
}

const (
	margin, lineHeight, markWidth vg.Length = 6, 13, 26
	dotsPerInch                             = 170
)

// legendPlaces flows the entries like words, and returns their offsets from the top left corner.
func (f *Figure) legendPlaces() (places []vg.Point, height vg.Length) {
	x := Width
	for _, e := range f.legend {
		width := markWidth + 4 + Text(9).Width(e.label)
		if x+width > Width-margin {
			x, height = 7*margin, height+lineHeight
		}
		places, x = append(places, vg.Point{X: x, Y: height}), x+width+14
	}
	return places, height
}

// Render draws the figure in one of Formats.
func (f *Figure) Render(format string) ([]byte, error) {
	f.drawing.Lock()
	defer f.drawing.Unlock()
	places, legendHeight := f.legendPlaces()
	height := legendHeight + f.RowHeight*vg.Length(len(f.Panels)) + 2*margin
	var surface interface {
		vg.CanvasSizer
		io.WriterTo
	}
	switch format {
	case "png":
		surface = compactPNG{vgimg.NewWith(vgimg.UseWH(Width, height), vgimg.UseDPI(dotsPerInch))}
	case "svg":
		surface = vgsvg.New(Width, height)
	case "pdf":
		surface = outlinedPDF{vgpdf.New(Width, height)}
	default:
		return nil, fmt.Errorf("cannot draw %q files; use png, svg or pdf", format)
	}
	canvas := draw.New(surface)
	canvas.SetColor(white)
	canvas.Fill(canvas.Rectangle.Path())
	for i, e := range f.legend {
		corner := vg.Point{X: places[i].X, Y: height - margin/2 - places[i].Y}
		box := draw.Canvas{Canvas: canvas, Rectangle: vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: markWidth, Y: 9})}}
		for _, mark := range e.marks {
			mark.Thumbnail(&box)
		}
		canvas.FillText(Text(9), corner.Add(vg.Point{X: markWidth + 4, Y: 0.5}), e.label)
	}
	tiles := draw.Tiles{
		Rows: len(f.Panels), Cols: len(f.Panels[0]), PadX: 2 * margin, PadY: 2 * margin,
		PadTop: legendHeight + 1.5*margin, PadBottom: margin, PadLeft: margin, PadRight: 2 * margin,
	}
	for row, panels := range f.Panels {
		for column, panel := range panels {
			if panel != nil {
				panel.Draw(tiles.At(canvas, column, row))
			}
		}
	}
	var file bytes.Buffer
	_, err := surface.WriteTo(&file)
	return file.Bytes(), err
}

// Grid sets panels in rows of up to the given length.
func Grid(panels []*plot.Plot, columns int) (rows [][]*plot.Plot) {
	columns = min(columns, len(panels))
	for start := 0; start < len(panels); start += columns {
		row := make([]*plot.Plot, columns)
		copy(row, panels[start:])
		rows = append(rows, row)
	}
	return rows
}
