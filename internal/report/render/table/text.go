package table

import (
	"strings"
	"unicode/utf8"

	"github.com/twopath/twopath/internal/base/safe"
)

const gap = "  "

// Wrap breaks text between words. A width of zero leaves it one line.
func Wrap(text string, width int) []string {
	lines := []string{""}
	for word := range strings.FieldsSeq(safe.OneLine(text)) {
		last := &lines[len(lines)-1]
		if *last != "" && width > 0 && utf8.RuneCountInString(*last+word) >= width {
			lines = append(lines, word)
		} else {
			*last = strings.TrimSpace(*last + " " + word)
		}
	}
	return lines
}

func spanWidth(widths []int, s Span) int {
	total := len(gap) * (s.Count - 1)
	for _, width := range widths[s.First:][:s.Count] {
		total += width
	}
	return total
}

func (t Table) widths() []int {
	widths := make([]int, len(t.Columns))
	for i, c := range t.Columns {
		widths[i] = utf8.RuneCountInString(c.Title)
		for _, row := range t.Rows {
			for _, line := range Wrap(row[i].Text, c.Width) {
				widths[i] = max(widths[i], utf8.RuneCountInString(line))
			}
		}
	}
	for _, s := range t.Spans() {
		widths[s.First] += max(0, utf8.RuneCountInString(s.Title)-spanWidth(widths, s))
	}
	return widths
}

// Text is the table for a terminal.
func (t Table) Text() string {
	const prose = 110
	t = t.Shown()
	widths, lines := t.widths(), Wrap(t.Caption, prose)
	lines = append(lines, "")
	add := func(cells []string) { lines = append(lines, strings.TrimRight(strings.Join(cells, gap), " ")) }
	addRow := func(texts []string) {
		for depth, more := 0, true; more; depth++ {
			cells := make([]string, len(texts))
			more = false
			for i, c := range t.Columns {
				if wrapped := Wrap(texts[i], c.Width); depth < len(wrapped) {
					cells[i], more = wrapped[depth], more || depth+1 < len(wrapped)
				}
				if padding := strings.Repeat(" ", widths[i]-utf8.RuneCountInString(cells[i])); c.Left {
					cells[i] += padding
				} else {
					cells[i] = padding + cells[i]
				}
			}
			add(cells)
		}
	}
	if spans := t.Spans(); spans != nil {
		add(each(spans, func(s Span) string {
			room := spanWidth(widths, s) - utf8.RuneCountInString(s.Title)
			if s.Title == "" || room < 4 {
				return strings.Repeat(" ", room) + s.Title
			}
			return strings.Repeat("─", room/2-1) + " " + s.Title + " " + strings.Repeat("─", room-room/2-1)
		}))
	}
	addRow(each(t.Columns, func(c Column) string { return c.Title }))
	add(each(widths, func(width int) string { return strings.Repeat("─", width) }))
	for _, row := range t.Rows {
		addRow(each(row, func(c Cell) string { return c.Text }))
	}
	if len(t.Notes) > 0 {
		lines = append(lines, "")
	}
	for _, note := range t.Notes {
		lines = append(lines, Wrap(note, prose)...)
	}
	return strings.Join(lines, "\n") + "\n"
}
