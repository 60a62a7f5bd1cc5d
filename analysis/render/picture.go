package render

import (
	"fmt"
	"image/color"
	"path"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/twopath/twopath/analysis/chart"
)

// The sizes in a table's picture, in points.
const (
	cellType, noteType vg.Length = 10, 8
	rowHeight          vg.Length = 14
	columnGap          vg.Length = 14
	pictureMargin      vg.Length = 12
	leastPictureWidth  vg.Length = 400
)

// PNG returns the table as a picture for a slide, with its caption and its notes. A slide holds
// only the start of a large table, and a note then says so.
func (t Table) PNG() ([]byte, error) {
	const mostRows, mostLetters, mostNotes = 40, 150, 8
	blocks := t.upTo(Main).blocks(mostLetters)
	b := blocks[0]
	if len(b.Rows) > mostRows || len(blocks) > 1 || len(b.Notes) > mostNotes {
		b.Rows = b.Rows[:min(len(b.Rows), mostRows)]
		b.Notes = append(slices.Clone(b.Notes[:min(len(b.Notes), mostNotes)]),
			fmt.Sprintf("This is only the start of the table. All of it is in %s.md.", path.Base(t.Name)))
	}
	p := newPicture(b)
	return chart.PNG(p.width()+2*pictureMargin, p.height+2*pictureMargin, func(canvas draw.Canvas) {
		corner := vg.Point{X: pictureMargin, Y: canvas.Max.Y - pictureMargin}
		for _, stroke := range p.strokes {
			stroke(canvas, corner)
		}
	})
}

// picture is laid out from its top left corner downwards, before its height is known.
type picture struct {
	block
	// edges has the left edge of each column, and that which one more would have.
	edges   []vg.Length
	height  vg.Length
	strokes []func(canvas draw.Canvas, corner vg.Point)
}

func newPicture(b block) *picture {
	p := &picture{block: b}
	var body [][]Cell
	for _, row := range b.Rows {
		body = append(body, b.rowLines(row)...)
	}
	p.placeColumns(slices.Concat(b.titleLines(), body))

	p.addProse(b.Caption, cellType)
	p.addRule(0, p.width(), 1)
	p.addGroups()
	p.addLines(b.titleLines())
	p.addRule(0, p.width(), 0.5)
	p.addLines(body)
	p.addRule(0, p.width(), 1)
	for _, note := range b.Notes {
		p.addProse(note, noteType)
	}
	return p
}

func (p *picture) placeColumns(lines [][]Cell) {
	widths := make([]vg.Length, len(p.Columns))
	for _, line := range lines {
		for i, cell := range line {
			widths[i] = max(widths[i], cell.style().Width(chart.Spelt(cell.Text))+columnGap)
		}
	}
	for _, line := range p.groupLines() {
		for i, s := range p.Spans() {
			stretch(widths[s.First:][:s.Count], line[i].style().Width(chart.Spelt(line[i].Text))+columnGap)
		}
	}
	stretch(widths, leastPictureWidth+columnGap)
	p.edges = []vg.Length{0}
	for i, width := range widths {
		p.edges = append(p.edges, p.edges[i]+width)
	}
}

// stretch widens columns alike, until they have a width together.
func stretch(widths []vg.Length, lacking vg.Length) {
	for _, width := range widths {
		lacking -= width
	}
	for i := range widths {
		widths[i] += max(0, lacking) / vg.Length(len(widths))
	}
}

func (p *picture) width() vg.Length { return p.rightOf(len(p.Columns) - 1) }

func (p *picture) rightOf(column int) vg.Length { return p.edges[column+1] - columnGap }

func (c Cell) style() text.Style {
	if c.Bold {
		return chart.BoldText(cellType)
	}
	return chart.Text(cellType)
}

// addText puts words on the line that is being filled.
func (p *picture) addText(words string, style text.Style, x vg.Length, align text.XAlignment) {
	style.XAlign, style.YAlign = align, text.YTop
	offset := vg.Point{X: x, Y: -p.height}
	p.strokes = append(p.strokes, func(canvas draw.Canvas, corner vg.Point) {
		canvas.FillText(style, corner.Add(offset), chart.Spelt(words))
	})
}

func (p *picture) addProse(sentences string, size vg.Length) {
	for _, line := range chart.Wrap(chart.Spelt(sentences), chart.Text(size), p.width()) {
		p.addText(line, chart.Text(size), 0, text.XLeft)
		p.height += 1.3 * size
	}
}

func (p *picture) addRule(from, to, thickness vg.Length) {
	p.stroke(from, to, p.height+2, thickness)
	p.height += 7
}

func (p *picture) stroke(from, to, depth, thickness vg.Length) {
	style := draw.LineStyle{Color: color.Black, Width: thickness}
	p.strokes = append(p.strokes, func(canvas draw.Canvas, corner vg.Point) {
		canvas.StrokeLine2(style, corner.X+from, corner.Y-depth, corner.X+to, corner.Y-depth)
	})
}

func (p *picture) addGroups() {
	spans := p.Spans()
	extent := func(s Span) (from, to vg.Length) {
		return p.edges[s.First], p.rightOf(s.First + s.Count - 1)
	}
	for _, line := range p.groupLines() {
		for i, s := range spans {
			from, to := extent(s)
			p.addText(line[i].Text, line[i].style(), (from+to)/2, text.XCenter)
		}
		p.height += rowHeight
	}
	for _, s := range spans {
		if from, to := extent(s); s.Title != "" {
			p.stroke(from, to, p.height-2, 0.4)
		}
	}
}

func (p *picture) addLines(lines [][]Cell) {
	for _, line := range lines {
		for i, cell := range line {
			if p.Columns[i].IsText {
				p.addText(cell.Text, cell.style(), p.edges[i], text.XLeft)
			} else {
				p.addText(cell.Text, cell.style(), p.rightOf(i), text.XRight)
			}
		}
		p.height += rowHeight
	}
}
