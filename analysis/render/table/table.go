// Package table writes one table as terminal text, CSV, Markdown and LaTeX. All cells are plain
// text.
package table

import (
	"slices"
)

// Table is cells with what a reader needs to cite them.
type Table struct {
	// Name is that of its files.
	Name, Caption string
	Columns       []Column
	Rows          [][]Cell
	Notes         []string
	// Keys counts the first columns that say what a row is about, where that is more than one. They
	// are repeated in each part of a table that is too wide for its page.
	Keys int
	// Detail marks a table that others sum up. A terminal shows it only if it is short, and the page
	// has it below the figures.
	Detail bool
	// Print, if not nil, is the table in the layout of a paper, without the further columns and the
	// notes. It stands for this one in LaTeX.
	Print *Table
	// Omit has the outlets that leave the table out.
	Omit Outlets

	// explanations are those of the notes that say how to read the table.
	explanations []string
	// foldAt is the index of the column that had best begin the second part, or zero.
	foldAt int
}

// Outlets is a set of the places to which a report goes.
type Outlets int

// The single outlets.
const (
	Terminal Outlets = 1 << iota
	Page
	Files
)

// GoesTo reports whether an outlet has the table.
func (t Table) GoesTo(outlet Outlets) bool { return t.Omit&outlet == 0 }

// OnlyIn is a copy that the other outlets leave out.
func (t Table) OnlyIn(outlets Outlets) Table {
	t.Omit = ^outlets
	return t
}

// Column appears in CSV if it has a Key, and in the other formats if it has a Title.
type Column struct {
	Key, Group, Title string
	// Left is for text. Width, if not zero, wraps it at that many columns of a terminal.
	Left  bool
	Width int
}

// Label is a column of text.
func Label(key, title string) Column { return Column{Key: key, Title: title, Left: true} }

// Number is a column of numbers.
func Number(key, title string) Column { return Column{Key: key, Title: title} }

// Wrapped is a column of longer text.
func Wrapped(key, title string, width int) Column {
	return Column{Key: key, Title: title, Left: true, Width: width}
}

// AddColumns adds columns that belong to no group.
func (t *Table) AddColumns(columns ...Column) { t.AddGroup("", "", columns...) }

// AddGroup adds columns under one heading, and starts their keys with a prefix.
func (t *Table) AddGroup(heading, prefix string, columns ...Column) {
	for _, c := range columns {
		c.Group = heading
		if c.Key != "" {
			c.Key = prefix + c.Key
		}
		t.Columns = append(t.Columns, c)
	}
}

// Fold marks the place before the next column. A table that is too wide is parted there, before any
// of its cells is wrapped.
func (t *Table) Fold() { t.foldAt = len(t.Columns) }

// AddRow takes a cell for each column.
func (t *Table) AddRow(cells ...Cell) { t.Rows = append(t.Rows, slices.Clone(cells)) }

// AddNotes adds sentences below the table.
func (t *Table) AddNotes(notes ...string) { t.Notes = append(slices.Clip(t.Notes), notes...) }

// Explain adds notes that say how to read the table. They alone go with it into a paper.
func (t *Table) Explain(notes ...string) {
	t.AddNotes(notes...)
	t.explanations = append(slices.Clip(t.explanations), notes...)
}

// Shown is the table as people see it, with a dash in each empty cell.
func (t Table) Shown() Table {
	shown := t.only(func(i int) bool { return t.Columns[i].Title != "" })
	for _, row := range shown.Rows {
		for i := range row {
			row[i] = row[i].shown()
		}
	}
	return shown
}

// only keeps the columns whose index passes a test.
func (t Table) only(keep func(column int) bool) Table {
	narrow := t
	narrow.Columns = nil
	narrow.Rows = make([][]Cell, len(t.Rows))
	for i, c := range t.Columns {
		if i == t.foldAt {
			narrow.foldAt = len(narrow.Columns)
		}
		if !keep(i) {
			continue
		}
		narrow.Columns = append(narrow.Columns, c)
		for r, row := range t.Rows {
			narrow.Rows[r] = append(narrow.Rows[r], row[i])
		}
	}
	return narrow
}

// Span is a run of columns with one group.
type Span struct {
	Title        string
	First, Count int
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
