package paper

import (
	"bytes"
	"embed"
	"encoding/csv"
	"errors"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

//go:embed *.csv
var printedFiles embed.FS

// printed has the values that the paper prints.
var printed = struct {
	table1, table2, table3, table4 printedTable
	// figure1 has the point that the paper reads off each panel.
	figure1 printedTable
	// further has the iterations that its baseline had beyond MPO's search. It does not print them:
	// they are the fewest at which our baseline's mean reaches the printed one.
	further printedTable
}{
	table1:  readPrinted("table1.csv"),
	table2:  readPrinted("table2.csv"),
	table3:  readPrinted("table3.csv"),
	table4:  readPrinted("table4.csv"),
	figure1: readPrinted("figure1.csv"),
	further: readPrinted("further-iterations.csv"),
}

// misprinted is the instance whose published MPO mean, 2933.8, lies 108 above its best.
const misprinted = "a400-10"

type printedTable []printedRow

// printedRow has a value for each column.
type printedRow map[string]records.Amount

// get returns a value, which is None in a row that the paper lacks.
func (r printedRow) get(column string) float64 { return r[column].Float() }

func (r printedRow) instance() string { return string(r["instance"]) }

// readPrinted panics on a fault, since the files are part of the program.
func readPrinted(name string) (rows printedTable) {
	data, readErr := printedFiles.ReadFile(name)
	lines, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err := errors.Join(readErr, err); err != nil {
		panic(err)
	}
	for _, cells := range lines[1:] {
		row := printedRow{}
		for i, column := range lines[0] {
			row[column] = records.Amount(cells[i])
		}
		rows = append(rows, row)
	}
	return rows
}

// allOn returns an instance's rows. A file that only shares the name of one of the paper's
// instances has none.
func (t printedTable) allOn(in records.Instance) []printedRow {
	return lists.Filter(t, func(r printedRow) bool { return in.Generated && r.instance() == in.Name })
}

// on returns an instance's first row, or nil.
func (t printedTable) on(in records.Instance) printedRow { return append(t.allOn(in), nil)[0] }

func (t printedTable) has(in records.Instance) bool { return t.on(in) != nil }

func (t printedTable) instanceCount() int { return len(lists.GroupBy(t, printedRow.instance)) }

// furtherOn returns the iterations that the paper's baseline had on one of its instances.
func furtherOn(in records.Instance) int {
	return int(printed.further.on(in).get("further_iterations"))
}
