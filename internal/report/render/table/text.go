package table

import (
	"strings"

	"github.com/rivo/uniseg"

	"github.com/twopath/twopath/internal/base/safe"
)

// ProseWidth is where captions, notes and findings wrap on a terminal.
const ProseWidth = 110

const gap = "  "

// width is the number of a terminal's columns that a text fills. Many Asian letters fill two.
func width(text string) int { return uniseg.StringWidth(text) }

// Wrap breaks text between words. A limit of zero leaves it one line.
func Wrap(text string, limit int) []string {
	lines := []string{""}
	for word := range strings.FieldsSeq(safe.OneLine(text)) {
		last := &lines[len(lines)-1]
		fits := limit == 0 || width(*last+" "+word) <= limit
		switch {
		case *last == "":
			*last = word
		case fits:
			*last += " " + word
		default:
			lines = append(lines, word)
		}
	}
	return lines
}

// Text is the table for a terminal.
func (t Table) Text() string {
	t = t.Shown()
	widths := t.widths()
	lines := append(Wrap(t.Caption, ProseWidth), "")
	if spans := t.Spans(); spans != nil {
		lines = append(lines, joinCells(each(spans, func(s Span) string { return s.text(widths) })))
	}
	titles := each(t.Columns, func(c Column) string { return c.Title })
	lines = append(lines, t.rowLines(titles, widths)...)
	lines = append(lines, joinCells(each(widths, rule)))
	for _, row := range t.Rows {
		lines = append(lines, t.rowLines(each(row, Cell.text), widths)...)
	}
	if len(t.Notes) > 0 {
		lines = append(lines, "")
	}
	for _, note := range t.Notes {
		lines = append(lines, Wrap(note, ProseWidth)...)
	}
	return strings.Join(lines, "\n") + "\n"
}

// widths makes room for every line of every cell, and for each group's title over its columns.
func (t Table) widths() []int {
	widths := make([]int, len(t.Columns))
	for i, c := range t.Columns {
		widths[i] = width(c.Title)
		for _, row := range t.Rows {
			for _, line := range Wrap(row[i].Text, c.Width) {
				widths[i] = max(widths[i], width(line))
			}
		}
	}
	for _, s := range t.Spans() {
		widths[s.First] += max(0, width(s.Title)-s.width(widths))
	}
	return widths
}

// rowLines has as many lines as the row's longest wrapped cell.
func (t Table) rowLines(texts []string, widths []int) []string {
	wrapped := make([][]string, len(texts))
	height := 0
	for i, c := range t.Columns {
		wrapped[i] = Wrap(texts[i], c.Width)
		height = max(height, len(wrapped[i]))
	}
	var lines []string
	for depth := range height {
		cells := make([]string, len(texts))
		for i, c := range t.Columns {
			if depth < len(wrapped[i]) {
				cells[i] = wrapped[i][depth]
			}
			cells[i] = c.pad(cells[i], widths[i])
		}
		lines = append(lines, joinCells(cells))
	}
	return lines
}

func (c Column) pad(text string, to int) string {
	padding := strings.Repeat(" ", to-width(text))
	if c.Left {
		return text + padding
	}
	return padding + text
}

func (s Span) width(widths []int) int {
	total := len(gap) * (s.Count - 1)
	for _, width := range widths[s.First:][:s.Count] {
		total += width
	}
	return total
}

// text centres the title between two rules, where there is room for them.
func (s Span) text(widths []int) string {
	room := s.width(widths) - width(s.Title)
	if s.Title == "" || room < 4 {
		return strings.Repeat(" ", room) + s.Title
	}
	return rule(room/2-1) + " " + s.Title + " " + rule(room-room/2-1)
}

func rule(length int) string { return strings.Repeat("─", length) }

func joinCells(cells []string) string { return strings.TrimRight(strings.Join(cells, gap), " ") }
