// Package paper is all that knows the paper of Clímaco, Rosseti, Gelabert and Guerine: its Tables 1
// to 4, Figure 1, its claims, and the further views that ask why they come out as they do.
package paper

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io/fs"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// The algorithms that the paper compares.
const (
	mpoAlgorithm      = "mpo"
	baselineAlgorithm = "mdm-grasp-rc"
)

// Paper is the published values.
type Paper struct {
	// tables is indexed by the paper's numbers.
	tables [5][]row
	// figure1 has the point that the paper reads off each panel.
	figure1 []row
	// further has the iterations that its baseline had beyond MPO's search. It does not print them:
	// they are the fewest at which our baseline's mean reaches the printed one.
	further []row
}

// row is one line of a published table.
type row map[string]records.Amount

// get is None for a row that the paper lacks.
func (r row) get(column string) float64 { return r[column].Float() }

// Read loads the published values from their CSV files.
func Read(printed fs.FS) (*Paper, error) {
	p := &Paper{}
	files := map[string]*[]row{"figure1.csv": &p.figure1, "further-iterations.csv": &p.further}
	for number := 1; number < len(p.tables); number++ {
		files[fmt.Sprintf("table%d.csv", number)] = &p.tables[number]
	}
	for name, rows := range files {
		var err error
		if *rows, err = readRows(printed, name); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func readRows(printed fs.FS, name string) (rows []row, err error) {
	data, err := fs.ReadFile(printed, name)
	if err != nil {
		return nil, err
	}
	lines, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, err
	}
	for _, cells := range lines[1:] {
		r := row{}
		for i, column := range lines[0] {
			r[column] = records.Amount(cells[i])
		}
		rows = append(rows, r)
	}
	return rows, nil
}

// rowsOn finds an instance's rows. A file that only shares the name of one of the paper's instances
// has none.
func rowsOn(in records.Instance, rows []row) []row {
	return report.Filter(rows, func(r row) bool {
		return in.Generated && string(r["instance"]) == in.Name
	})
}

// rowOn is for the tables that have one row for each instance.
func (p *Paper) rowOn(number int, in records.Instance) row {
	return firstRow(rowsOn(in, p.tables[number]))
}

func firstRow(rows []row) row {
	if rows == nil {
		return nil
	}
	return rows[0]
}

// misprinted is the instance whose published MPO mean, 2933.8, lies 108 above its best.
const misprinted = "a400-10"
