// Package paper is all that knows the paper of Clímaco, Rosseti, Gelabert and Guerine: its Tables 1
// to 4, Figure 1, its claims, and the further views that ask why they come out as they do.
package paper

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io/fs"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render"
)

// The algorithms that the paper compares.
const (
	mpoAlgorithm      = "mpo"
	baselineAlgorithm = "mdm-grasp-rc"
)

// Paper is the published values, beside which each of its methods sets a study.
type Paper struct {
	// tables is indexed by the paper's numbers.
	tables [5][]row
}

// row is one line of a published table.
type row map[string]records.Amount

// get is None for a row that the paper lacks.
func (r row) get(column string) float64 { return r[column].Float() }

// Read loads table1.csv to table4.csv.
func Read(printed fs.FS) (*Paper, error) {
	p := &Paper{}
	for number := 1; number < len(p.tables); number++ {
		data, err := fs.ReadFile(printed, fmt.Sprintf("table%d.csv", number))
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
			p.tables[number] = append(p.tables[number], r)
		}
	}
	return p, nil
}

// rowsOn finds an instance's rows in a table. A file that only shares the name of one of the
// paper's instances has none.
func (p *Paper) rowsOn(number int, in records.Instance) []row {
	return report.Filter(p.tables[number], func(r row) bool {
		return in.Generated && string(r["instance"]) == in.Name
	})
}

// rowOn is for the tables that have one row for each instance.
func (p *Paper) rowOn(number int, in records.Instance) row {
	return firstRow(p.rowsOn(number, in))
}

func firstRow(rows []row) row {
	if rows == nil {
		return nil
	}
	return rows[0]
}

// misprinted is the instance whose published MPO mean, 2933.8, lies 108 above its best.
const misprinted = "a400-10"

// study is a study with the paper at hand.
type study struct {
	*report.Study
	paper *Paper
	// beside holds the report's other studies, where a table draws on them.
	beside []*report.Study
}

func (p *Paper) study(s *report.Study) study { return study{Study: s, paper: p} }

// Table1 is the size of E′.
func (p *Paper) Table1(s *report.Study) render.Section { return p.study(s).table1() }

// Table2 is MPO by the share of edges that it fixes.
func (p *Paper) Table2(s *report.Study) render.Section { return p.study(s).table2() }

// Table3 is MPO against its baseline at equal time. Longer runs of the baseline in the studies
// beside it serve the break-even.
func (p *Paper) Table3(s *report.Study, beside []*report.Study) render.Section {
	return study{Study: s, paper: p, beside: beside}.table3()
}

// BreakEven shows those longer runs.
func (p *Paper) BreakEven(s *report.Study) render.Section { return p.study(s).longerRuns() }

// Table4 is the significance of Table 3's wins.
func (p *Paper) Table4(s *report.Study) render.Section { return p.study(s).table4() }

// Figure1 is an ordinary time-to-target plot. Where that is the paper's, it says how it differs.
func (p *Paper) Figure1(s *report.Study) render.Section {
	made := compare.TimeToTarget(s)
	if _, isPapers := p.study(s).paperRace(); isPapers {
		for i := range made.Tables {
			made.Tables[i].AddNotes(p.study(s).departureNote()...)
			made.Tables[i].AddNotes(p.study(s).engineNote())
		}
	}
	return made
}

// NumFix asks which share is best fixed at equal time, which Table 2 does not.
func (p *Paper) NumFix(s *report.Study) render.Section { return p.study(s).numFixReport() }

// engines words those of the runs, for a note.
func (s study) engines() string { return strings.Join(s.Engines(), " and ") }
