package chart

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/twopath/twopath/internal/base/safe"
)

const (
	lineHeight vg.Length = 13
	legendSize vg.Length = 9
)

type entry struct {
	label string
	marks []plot.Thumbnailer
}

// markWidth is narrow for a marker alone, which would otherwise stand nearer to the entry before.
func (e entry) markWidth() vg.Length {
	if _, isMarker := e.marks[0].(*plotter.Scatter); isMarker && len(e.marks) == 1 {
		return 10
	}
	return 26
}

// Label adds a legend entry, unless there is one with this text.
func (f *Figure) Label(label string, marks ...plot.Thumbnailer) {
	label = safe.OneLine(label)
	if !slices.ContainsFunc(f.legend, func(e entry) bool { return e.label == label }) {
		f.legend = append(f.legend, entry{label, marks})
	}
}

// placedEntry has its offset from the top left corner, and its label in lines that fit.
type placedEntry struct {
	entry
	at    vg.Point
	lines []string
}

// placeLegend flows the entries like words.
func (f *Figure) placeLegend() (placed []placedEntry, height vg.Length) {
	const betweenEntries = 18
	right := f.width() - margin
	// Starting at the right edge makes the first entry open a line.
	x := right
	for _, e := range f.legend {
		width := e.markWidth() + 4 + Text(legendSize).Width(e.label)
		if x+width > right {
			x = f.indent()
			height += lineHeight
		}
		lines := Wrap(e.label, Text(legendSize), right-x-e.markWidth()-4)
		placed = append(placed, placedEntry{e, vg.Point{X: x, Y: height}, lines})
		height += lineHeight * vg.Length(len(lines)-1)
		x = x + width + betweenEntries
	}
	return placed, height
}

func drawLegend(canvas draw.Canvas, entries []placedEntry, top vg.Length) {
	for _, e := range entries {
		corner := vg.Point{X: e.at.X, Y: top - margin/2 - e.at.Y}
		opposite := corner.Add(vg.Point{X: e.markWidth(), Y: legendSize})
		box := draw.Canvas{Canvas: canvas, Rectangle: vg.Rectangle{Min: corner, Max: opposite}}
		for _, mark := range e.marks {
			mark.Thumbnail(&box)
		}
		for i, line := range e.lines {
			offset := vg.Point{X: e.markWidth() + 4, Y: 0.5 - lineHeight*vg.Length(i)}
			canvas.FillText(Text(legendSize), corner.Add(offset), line)
		}
	}
}
