package render

import (
	"slices"

	"github.com/twopath/twopath/internal/base/lists"
)

// Level says where a table or a column appears.
type Level int

const (
	// Main goes everywhere.
	Main Level = iota
	// More is left off the terminal. Such a column is left out of LaTeX and pictures too.
	More
	// Data goes to the CSV file alone.
	Data
)

// Table is cells of plain text, with what a reader needs to cite them. A report leaves out a table
// that has no rows.
type Table struct {
	// Name is that of its files.
	Name, Caption string
	Level         Level
	Columns       []Column
	Rows          [][]Cell
	// Keys counts the first columns that say what a row is about, where that is more than one. They
	// are repeated in each part of a table that is too wide for its page.
	Keys int
	// Notes are needed to read the table aright, and go wherever it does. Remarks are further
	// facts, which a picture lacks and LaTeX has only as comments.
	Notes, Remarks []string
	// Long, if not nil, is the same data in a shape that suits programs. It is the table's CSV.
	Long *Table
	// HasPicture asks for a PNG file too.
	HasPicture bool
}

// Column has a Key for CSV, and a Title under a Group for people.
type Column struct {
	Key, Group, Title string
	Level             Level
	IsText            bool
}

// Row takes the cells of one row, each with its heading, so that the two cannot drift apart. All
// rows of a table must have the same headings.
type Row struct {
	table         *Table
	place         int
	group, prefix string
	level         Level
}

// AddRow starts a row.
func (t *Table) AddRow() Row {
	t.Rows = append(t.Rows, make([]Cell, 0, len(t.Columns)))
	return Row{table: t, place: len(t.Rows) - 1}
}

// Under returns the row for cells that share a heading, and a prefix of their keys.
func (r Row) Under(group, prefix string) Row {
	r.group, r.prefix = group, prefix
	return r
}

// At returns the row for cells of a level.
func (r Row) At(level Level) Row {
	r.level = level
	return r
}

// Label adds a cell to a column of text.
func (r Row) Label(key, title string, cell Cell) { r.add(key, title, true, cell) }

// Number adds a cell to a column of numbers.
func (r Row) Number(key, title string, cell Cell) { r.add(key, title, false, cell) }

// Data adds a cell that only the CSV file has.
func (r Row) Data(key string, cell Cell) { r.At(Data).add(key, key, false, cell) }

func (r Row) add(key, title string, isText bool, cell Cell) {
	if r.place == 0 {
		r.table.Columns = append(r.table.Columns, Column{r.prefix + key, r.group, title, r.level, isText})
	}
	r.table.Rows[r.place] = append(r.table.Rows[r.place], cell)
}

// AddNotes adds those that the table does not have yet.
func (t *Table) AddNotes(notes ...string) { t.Notes = withNew(t.Notes, notes) }

// AddRemarks adds those that the table does not have yet.
func (t *Table) AddRemarks(remarks ...string) { t.Remarks = withNew(t.Remarks, remarks) }

func withNew(sentences, more []string) []string {
	return said{}.unsaid(slices.Concat(sentences, more))
}

// said holds the sentences that a reader has had.
type said map[string]bool

// unsaid returns each sentence that is new, once, and remembers it.
func (s said) unsaid(sentences []string) []string {
	return lists.Filter(sentences, func(sentence string) bool {
		wasSaid := s[sentence]
		s[sentence] = true
		return !wasSaid
	})
}

// Sentences returns the notes, and then the remarks.
func (t Table) Sentences() []string { return withNew(t.Notes, t.Remarks) }

// upTo returns the table with its columns up to a level.
func (t Table) upTo(level Level) Table {
	return t.only(func(column int) bool { return t.Columns[column].Level <= level })
}

// only returns the table with the columns whose index passes a test.
func (t Table) only(keep func(column int) bool) Table {
	narrow := t
	narrow.Columns = nil
	narrow.Rows = make([][]Cell, len(t.Rows))
	for i, column := range t.Columns {
		if !keep(i) {
			continue
		}
		narrow.Columns = append(narrow.Columns, column)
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

// Spans returns nil if no column has a group.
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
