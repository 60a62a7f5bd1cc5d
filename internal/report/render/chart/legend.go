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
	lineHeight   vg.Length = 13
	legendSize   vg.Length = 9
	legendIndent           = 7 * margin
)

type legend []entry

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

// places flows the entries like words, and returns their offsets from the top left corner.
func (l legend) places() (places []vg.Point, height vg.Length) {
	const betweenEntries = 18
	// Starting at the right edge makes the first entry open a line.
	x := Width
	for _, e := range l {
		width := e.markWidth() + 4 + Text(legendSize).Width(e.label)
		if x+width > Width-margin {
			x = legendIndent
			height += lineHeight
		}
		places = append(places, vg.Point{X: x, Y: height})
		x = x + width + betweenEntries
	}
	return places, height
}

func (l legend) draw(canvas draw.Canvas, top vg.Length) {
	places, _ := l.places()
	for i, e := range l {
		corner := vg.Point{X: places[i].X, Y: top - margin/2 - places[i].Y}
		opposite := corner.Add(vg.Point{X: e.markWidth(), Y: legendSize})
		box := draw.Canvas{Canvas: canvas, Rectangle: vg.Rectangle{Min: corner, Max: opposite}}
		for _, mark := range e.marks {
			mark.Thumbnail(&box)
		}
		canvas.FillText(Text(legendSize), corner.Add(vg.Point{X: e.markWidth() + 4, Y: 0.5}), e.label)
	}
}
