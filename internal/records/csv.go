package records

import (
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/textio"
)

func line(columns []column, cell func(column) string) string {
	cells := make([]string, len(columns))
	for i, c := range columns {
		cells[i] = cell(c)
	}
	return safe.CSVRow(cells...)
}

func header(columns []column) string {
	return line(columns, func(c column) string { return c.name })
}

// ourHeaders has the one of each format version.
func ourHeaders(columns []column) (headers []string) {
	for version := 1; version <= FormatVersion; version++ {
		isLater := func(c column) bool { return c.since > version }
		headers = append(headers, header(slices.DeleteFunc(slices.Clone(columns), isLater)))
	}
	return headers
}

// Line is the run's row in runs.csv.
func (r Run) Line() string { return line(runColumns, func(c column) string { return c.get(&r) }) }

// parseRows visits each row. A last line that has no line break and does not parse was torn by a
// crash: its number is returned, and it is no error.
func parseRows(file textio.Text, columns []column, visit func(Run) error) (torn int, err error) {
	endsWithin := func(header string) bool { return strings.HasPrefix(header, file.Content) }
	if slices.ContainsFunc(ourHeaders(columns), endsWithin) {
		return 0, nil
	}
	p, err := newRowParser(file, columns)
	if err != nil {
		return 0, err
	}
	for p.Next() {
		run, err := p.parse()
		if err != nil && p.Unterminated() {
			return p.Line, p.marks.Check(file)
		}
		if err != nil {
			return 0, err
		}
		if err := visit(run); err != nil {
			return 0, p.Failf("%w", err)
		}
	}
	return 0, p.marks.Check(file)
}

// rowParser finds its columns by name, so a spreadsheet may have moved them or added others.
type rowParser struct {
	textio.Rows
	columns []column
	// places has each column's place in a row, or −1.
	places []int
	width  int
	marks  textio.Marks
	// blank has the values of the cells that a row leaves empty.
	blank Run
	// row is the one being read. A new one for each of a million lines would be slow.
	row Run
}

func placeOf(name string, header []string) int {
	return slices.IndexFunc(header, func(cell string) bool { return textio.Key(cell) == name })
}

func newRowParser(file textio.Text, columns []column) (*rowParser, error) {
	rows, found := file.Find(func(cells []string) bool {
		return placeOf("instance", cells) >= 0 && placeOf("variant", cells) >= 0
	})
	if !found {
		return nil, file.Errorf(1, "found no header with the columns instance and variant")
	}
	p := &rowParser{Rows: rows, columns: columns, width: len(rows.Cells), blank: Run{Uncounted: true}}
	for _, c := range columns {
		place := placeOf(c.name, rows.Cells)
		// A failed run has no cost, but the column must be there.
		mustExist := c.required || c.name == "cost"
		if place < 0 && mustExist {
			return nil, rows.Failf("the column %s is missing", c.name)
		}
		p.places = append(p.places, place)
	}
	return p, nil
}

func (p *rowParser) parse() (Run, error) {
	p.row = p.blank
	if p.Err != nil {
		return p.row, p.Err
	}
	for i := range p.columns {
		if err := p.parseCell(&p.columns[i], p.Cell(p.places[i])); err != nil {
			return p.row, err
		}
	}
	if len(p.Cells) > p.width {
		return p.row, p.Failf("%d cells under a header of %d", len(p.Cells), p.width)
	}
	return p.row, nil
}

func (p *rowParser) parseCell(c *column, cell string) error {
	isNumeric := c.setNumber != nil
	// R writes NA for a missing number.
	isNA := isNumeric && !c.required && cell == "NA"
	switch {
	case cell == "" && c.required:
		return p.Failf("%s is empty", c.name)
	case cell == "" || isNA || c.mayBeEndless && isEndless(cell):
		return nil
	case !isNumeric:
		return p.inColumn(c, c.set(&p.row, cell))
	}
	withPoint, err := p.marks.Normalize(&p.Rows, cell)
	if err != nil {
		return err
	}
	number, err := textio.ParseDecimal(withPoint)
	if err == nil {
		err = c.setNumber(&p.row, number)
	}
	return p.inColumn(c, err)
}

// inColumn gives any error its line and its column.
func (p *rowParser) inColumn(c *column, err error) error {
	if err == nil {
		return nil
	}
	return p.Failf("%s: %w", c.name, err)
}

// isEndless is true of Inf, NaN, NA and numbers such as 1e30.
func isEndless(cell string) bool {
	const aboveAnyCost = 1e18
	x, _ := textio.ParseFloat(cell)
	return x >= aboveAnyCost || math.IsNaN(x) || cell == "NA"
}
