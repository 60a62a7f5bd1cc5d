package table

import (
	"io"
	"os"
	"strings"

	"golang.org/x/term"
)

// DefaultWidth is that of output that goes to no terminal. Sentences never get more.
const DefaultWidth = 100

const gap = "  "

// WidthOf is the number of columns that text on a writer may fill.
func WidthOf(w io.Writer) int {
	const narrowest = 30
	file, isFile := w.(*os.File)
	if !isFile {
		return DefaultWidth
	}
	width, _, err := term.GetSize(int(file.Fd()))
	if err != nil || width == 0 {
		return DefaultWidth
	}
	return max(width, narrowest)
}

// Paragraph is sentences for a terminal, with a line break at their end.
func Paragraph(text string, width int) string {
	return strings.Join(Wrap(text, min(width, DefaultWidth)), "\n") + "\n"
}

// Text is the table for a terminal of a width.
func (t Table) Text(width int) string {
	terminal := page{plain: columns, bold: columns, width: width, gap: len(gap)}
	text := Paragraph(t.Caption, width)
	for _, b := range terminal.blocks(t.Shown()) {
		text += "\n" + strings.Join(b.textLines(terminal), "\n") + "\n"
	}
	if len(t.Notes) > 0 {
		text += "\n"
	}
	for _, note := range t.Notes {
		text += Paragraph(note, width)
	}
	return text
}

func (b block) textLines(terminal page) (lines []string) {
	groupLines := terminal.groupLines(b)
	for depth, cells := range groupLines {
		var titles []string
		for i, s := range b.Spans() {
			isLast := depth == len(groupLines)-1
			titles = append(titles, centred(cells[i].Text, terminal.spanWidth(b.widths, s), isLast))
		}
		lines = append(lines, joinCells(titles))
	}
	for _, cells := range terminal.titleLines(b) {
		lines = append(lines, b.textLine(cells))
	}
	lines = append(lines, joinCells(each(b.widths, rule)))
	for _, row := range b.Rows {
		lines = append(lines, each(terminal.rowLines(b, row), b.textLine)...)
	}
	return lines
}

func (b block) textLine(cells []Cell) string {
	padded := make([]string, len(cells))
	for i, c := range b.Columns {
		padding := spaces(b.widths[i] - columns(cells[i].Text))
		if c.Left {
			padded[i] = cells[i].Text + padding
		} else {
			padded[i] = padding + cells[i].Text
		}
	}
	return joinCells(padded)
}

// centred can set a title between two rules, where there is room for them.
func centred(title string, width int, ruled bool) string {
	room := width - columns(title)
	left, right := room/2, room-room/2
	if !ruled || title == "" || room < 4 {
		return spaces(right) + title + spaces(left)
	}
	return rule(left-1) + " " + title + " " + rule(right-1)
}

func spaces(count int) string { return strings.Repeat(" ", max(0, count)) }

func rule(length int) string { return strings.Repeat("─", length) }

func joinCells(cells []string) string { return strings.TrimRight(strings.Join(cells, gap), " ") }
