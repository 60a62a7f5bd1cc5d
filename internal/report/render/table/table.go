// Package table writes one table as terminal text, CSV, Markdown and LaTeX. All cells are plain text.
package table

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// Table is cells with what a reader needs to cite them.
type Table struct {
	// Name is that of its files.
	Name, Caption string
	Columns       []Column
	Rows          [][]Cell
	Notes         []string
}

// Column appears in CSV if it has a Key, and in the other formats if it has a Title.
type Column struct {
	Key, Group, Title string
	// Left is for text. Width, if not zero, wraps it at that many characters.
	Left  bool
	Width int
}

// Cell is empty where there is no value.
type Cell struct {
	Text string
	Bold bool
}

// Span is a run of columns with one group.
type Span struct {
	Title        string
	First, Count int
}

// Shown is the table as people see it, with a dash in each empty cell.
func (t Table) Shown() Table {
	shown := t.only(func(c Column) bool { return c.Title != "" })
	for _, row := range shown.Rows {
		for i := range row {
			if row[i].Text == "" {
				row[i].Text = "–"
			}
		}
	}
	return shown
}

func (t Table) only(keep func(Column) bool) Table {
	rows := make([][]Cell, len(t.Rows))
	for r, row := range t.Rows {
		for i, cell := range row {
			if keep(t.Columns[i]) {
				rows[r] = append(rows[r], cell)
			}
		}
	}
	t.Rows, t.Columns = rows, slices.DeleteFunc(slices.Clone(t.Columns), func(c Column) bool { return !keep(c) })
	return t
}

// Spans is nil if no column has a group.
func (t Table) Spans() (spans []Span) {
	if !slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Group != "" }) {
		return nil
	}
	for i, c := range t.Columns {
		if i == 0 || c.Group != t.Columns[i-1].Group {
			spans = append(spans, Span{Title: c.Group, First: i})
		}
		spans[len(spans)-1].Count++
	}
	return spans
}

func each[T any](items []T, text func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return texts
}

// CSV has a header of keys, and no caption.
func (t Table) CSV() string {
	t = t.only(func(c Column) bool { return c.Key != "" })
	var out strings.Builder
	out.WriteString(safe.CSVRow(each(t.Columns, func(c Column) string { return c.Key })...))
	for _, row := range t.Rows {
		out.WriteString(safe.CSVRow(each(row, func(c Cell) string { return c.Text })...))
	}
	return out.String()
}

// Markdown has the caption above and the notes below.
func (t Table) Markdown() string {
	t = t.Shown()
	var out strings.Builder
	line := func(cells []string) { out.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	out.WriteString(safe.Markdown(t.Caption) + "\n\n")
	line(each(t.Columns, func(c Column) string { return safe.Markdown(strings.TrimSpace(c.Group + " " + c.Title)) }))
	line(each(t.Columns, func(c Column) string { return map[bool]string{true: "---", false: "--:"}[c.Left] }))
	for _, row := range t.Rows {
		line(each(row, func(c Cell) string {
			if c.Bold {
				return "**" + safe.Markdown(c.Text) + "**"
			}
			return safe.Markdown(c.Text)
		}))
	}
	for _, note := range t.Notes {
		out.WriteString("\n" + safe.Markdown(note) + "\n")
	}
	return out.String()
}
