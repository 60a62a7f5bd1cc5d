package chart

import (
	"cmp"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A figure that is scaled down to a narrow column has text that nobody can read. This file lays it
// out anew for that width, with the same size of type.

// FitTo gives the figure another width. It can be called once, before Render.
func (f *Figure) FitTo(width vg.Length) {
	f.fitted = width
	if width >= Width {
		return
	}
	f.rearrange()
	room := (width-margin)/vg.Length(len(f.Panels[0])) - 2*margin
	// The rows of a panel that has names on its vertical axis have room for two lines.
	mostLines := 2
	for _, p := range f.allPanels() {
		mostLines = max(mostLines, wrapRowNames(&p.Y, 0.45*room))
	}
	f.RowHeight *= vg.Length(mostLines) / 2
	for _, p := range f.allPanels() {
		fitLabels(p, vg.Point{X: room, Y: f.RowHeight - 2*margin})
	}
}

// fitLabels wraps what is too long for a panel of some size, and thins its ticks.
func fitLabels(p *plot.Plot, size vg.Point) {
	p.Title.TextStyle.Font.Size = legendSize
	p.Title.Text = wrapped(p.Title.Text, p.Title.TextStyle, size.X)
	// The library shrinks the data's area until a label fits beside it, so that is measured with a
	// short one. Wrapping either label may take a further line from the other's room.
	measured := *p
	for _, axis := range []*plot.Axis{&measured.X, &measured.Y} {
		if axis.Label.Text != "" {
			axis.Label.Text = "."
		}
	}
	canvas := measured.DataCanvas(draw.Canvas{Rectangle: vg.Rectangle{Max: size}})
	area := canvas.Rectangle.Size()
	for axis, length := range map[*plot.Axis]vg.Length{&p.X: area.X, &p.Y: area.Y} {
		axis.Label.TextStyle.Font.Size = keySize
		axis.Label.Text = wrapped(axis.Label.Text, axis.Label.TextStyle, max(length, size.X/2))
	}
	p.X.Tick.Marker = thinned(p.X, area.X-keySize, p.X.Tick.Label.Rotation == 0)
	p.Y.Tick.Marker = thinned(p.Y, area.Y, false)
}

func (f *Figure) allPanels() []*plot.Plot {
	return slices.DeleteFunc(slices.Concat(f.Panels...), func(p *plot.Plot) bool { return p == nil })
}

// rearrange puts a few panels below each other. More would be taller than a page, so they stay side
// by side.
func (f *Figure) rearrange() {
	const (
		roomForTwo  = 4.5 * vg.Inch
		mostStacked = 4
		smallRow    = 1.7 * vg.Inch
	)
	panels := f.allPanels()
	switch {
	case len(panels) == 1 || f.fitted >= roomForTwo:
	case len(panels) <= mostStacked:
		f.arrange(panels, 1)
	default:
		f.RowHeight = smallRow
	}
	shareLabels(panels, len(f.Panels[0]))
	f.fitPage()
}

// fitPage lowers the rows, as far as they bear it, until a page has room for a caption too.
func (f *Figure) fitPage() {
	const tallest = 6.9 * vg.Inch
	_, legendHeight := f.placeLegend()
	room := tallest - legendHeight - keyLineHeight*vg.Length(len(f.keyLines("pdf")))
	f.RowHeight = max(min(f.RowHeight, room/vg.Length(len(f.Panels))), 0.6*f.RowHeight)
}

// shareLabels drops each label of an axis that the panel below or to the left has too.
func shareLabels(panels []*plot.Plot, columns int) {
	for i, p := range panels {
		if below := i + columns; below < len(panels) && panels[below].X.Label.Text == p.X.Label.Text {
			p.X.Label.Text = ""
		}
		if hasLeft := i%columns > 0; hasLeft && panels[i-1].Y.Label.Text == p.Y.Label.Text {
			p.Y.Label.Text = ""
		}
	}
}

func wrapped(words string, style text.Style, room vg.Length) string {
	return strings.Join(Wrap(words, style, room), "\n")
}

// wrapRowNames serves an axis whose ticks are names, and returns the lines of the longest.
func wrapRowNames(axis *plot.Axis, room vg.Length) (mostLines int) {
	ticks, _ := axis.Tick.Marker.(plot.ConstantTicks)
	for i, tick := range ticks {
		if axis.Tick.Label.Width(tick.Label) > room {
			lines := Wrap(tick.Label, axis.Tick.Label, room)
			// The spaces keep the words off the axis.
			ticks[i].Label = strings.Join(lines, " \n") + " "
			mostLines = max(mostLines, len(lines))
		}
	}
	return mostLines
}

// thinned leaves out each label that would touch the one before it, on an axis of some length. The
// labels run along the axis, or else across it.
func thinned(axis plot.Axis, length vg.Length, runAlong bool) plot.Ticker {
	extent := func(label string) vg.Length {
		if runAlong {
			return axis.Tick.Label.Width(label) + 4
		}
		return 0.8 * axis.Tick.Label.Font.Size
	}
	return plot.TickerFunc(func(low, high float64) []plot.Tick {
		ticks := slices.Clone(axis.Tick.Marker.Ticks(low, high))
		slices.SortFunc(ticks, func(a, b plot.Tick) int { return cmp.Compare(a.Value, b.Value) })
		free := -length
		for i, tick := range ticks {
			middle := length * vg.Length(axis.Scale.Normalize(low, high, tick.Value))
			switch {
			case tick.Label == "":
			case middle-extent(tick.Label)/2 < free:
				ticks[i].Label = ""
			default:
				free = middle + extent(tick.Label)/2
			}
		}
		return ticks
	})
}
