package render

import (
	"io"
	"os"
	"strings"

	"github.com/jedib0t/go-pretty/v6/table"
	"github.com/jedib0t/go-pretty/v6/text"
	"golang.org/x/term"

	"github.com/twopath/twopath/internal/base/lists"
)

// DefaultWidth is that of output that goes to no terminal. Sentences never get more.
const DefaultWidth = 100

// WidthOf returns the number of columns that text on a writer may fill.
func WidthOf(w io.Writer) int {
	const narrowest = 45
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

// Paragraph returns sentences for a terminal, with a line break at their end.
func Paragraph(words string, width int) string {
	return strings.Join(Wrap(words, min(width, DefaultWidth)), "\n") + "\n"
}

// Terminal returns the main tables and the findings of some sections, for a terminal of a width.
// A section's findings come last, where they stay in view.
func Terminal(sections []Section, width int) string {
	var out strings.Builder
	for _, s := range withoutRepeats(sections, Main) {
		for _, t := range s.Tables {
			out.WriteString(t.Terminal(width) + "\n")
		}
		for _, finding := range s.Findings {
			out.WriteString(Paragraph(finding, width))
		}
		if s.Findings != nil {
			out.WriteString("\n")
		}
	}
	return out.String()
}

// Terminal returns the table for a terminal of a width.
func (t Table) Terminal(width int) string {
	out := Paragraph(t.Caption, width)
	for _, b := range t.upTo(Main).blocks(width) {
		out += "\n" + b.terminal() + "\n"
	}
	if t.Sentences() != nil {
		out += "\n"
	}
	for _, sentence := range t.Sentences() {
		out += Paragraph(sentence, width)
	}
	return out
}

func (b block) terminal() string {
	w := table.NewWriter()
	w.SetStyle(table.Style{
		Box:     table.BoxStyle{MiddleHorizontal: "─", MiddleVertical: "  ", MiddleSeparator: "  "},
		Options: table.Options{SeparateHeader: true, SeparateColumns: true},
	})
	w.SuppressTrailingSpaces()
	var configs []table.ColumnConfig
	for i, column := range b.Columns {
		align := text.AlignRight
		if column.IsText {
			align = text.AlignLeft
		}
		configs = append(configs,
			table.ColumnConfig{Number: i + 1, Align: align, AlignHeader: align, WidthMin: b.widths[i]})
	}
	w.SetColumnConfigs(configs)
	for _, line := range b.titleLines() {
		w.AppendHeader(terminalRow(line))
	}
	for _, row := range b.Rows {
		w.AppendRows(lists.Collect(b.rowLines(row), terminalRow))
	}
	return b.terminalGroups() + w.Render()
}

// terminalGroups returns the lines above the columns' titles. The library's merged cells cannot
// serve, as they leave out the gaps between their columns.
func (b block) terminalGroups() (lines string) {
	for _, line := range b.groupLines() {
		var titles []string
		for i, s := range b.Spans() {
			titles = append(titles, ruled(line[i].Text, s.width(b.widths)))
		}
		lines += strings.TrimRight(strings.Join(titles, "  "), " ") + "\n"
	}
	return lines
}

// ruled returns a group's title at a width, between two rules that show its columns if
// there is room.
func ruled(title string, width int) string {
	room := width - text.StringWidth(title) - 2
	if title == "" || room < 2 {
		return text.AlignCenter.Apply(title, width)
	}
	return strings.Repeat("─", room/2) + " " + title + " " + strings.Repeat("─", room-room/2)
}

func terminalRow(cells []Cell) (row table.Row) {
	for _, cell := range cells {
		row = append(row, cell.Text)
	}
	return row
}
