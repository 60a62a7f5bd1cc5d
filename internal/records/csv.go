package records

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/textio"
)

// column ties a CSV column to a field. Its set receives numbers in plain decimal form.
type column struct {
	name             string
	numeric, needful bool
	get              func(*Run) string
	set              func(*Run, string) error
}

func text[S ~string](name string, field func(*Run) *S) column {
	return column{name: name, get: func(r *Run) string { return string(*field(r)) }, set: func(r *Run, s string) error { *field(r) = S(s); return nil }}
}

func amount(name string, field func(*Run) *Amount) column {
	c := text(name, field)
	c.numeric = true
	return c
}

func count(name string, field func(*Run) *int) column {
	return column{name, true, true, func(r *Run) string { return strconv.Itoa(*field(r)) }, func(r *Run, s string) (err error) {
		if *field(r), err = strconv.Atoi(s); err != nil {
			return fmt.Errorf("%.40q is not a whole number", s)
		}
		return nil
	}}
}

func seconds(name string, needful bool, field func(*Run) *float64) column {
	get := func(r *Run) string {
		if *field(r) == 0 && !needful {
			return ""
		}
		return strconv.FormatFloat(*field(r), 'f', 6, 64)
	}
	return column{name, true, needful, get, func(r *Run, s string) (err error) { *field(r), err = strconv.ParseFloat(s, 64); return err }}
}

func needful(c column) column {
	c.needful = true
	return c
}

var traceColumns = []column{
	needful(text("instance", func(r *Run) *string { return &r.Instance })),
	needful(text("variant", func(r *Run) *string { return &r.Variant })),
	count("seed", func(r *Run) *int { return &r.Seed }),
	amount("cost", func(r *Run) *Amount { return &r.Cost }),
	seconds("seconds", true, func(r *Run) *float64 { return &r.Seconds }),
	seconds("solver_seconds", true, func(r *Run) *float64 { return &r.SolverSeconds }),
	count("iterations", func(r *Run) *int { return &r.Iterations }),
}

// The status stays last: a row that ends in a valid one was written whole.
var runColumns = slices.Concat(traceColumns, []column{
	amount("heuristic_cost", func(r *Run) *Amount { return &r.HeuristicCost }),
	amount("removed_edges", func(r *Run) *Amount { return &r.RemovedEdges }),
	amount("bound", func(r *Run) *Amount { return &r.Bound }),
	seconds("budget_seconds", false, func(r *Run) *float64 { return &r.BudgetSeconds }),
	seconds("reference_iteration_seconds", false, func(r *Run) *float64 { return &r.ReferenceIterationSeconds }),
	text("engine", func(r *Run) *string { return &r.Engine }),
	text("machine", func(r *Run) *string { return &r.Machine }),
	text("message", func(r *Run) *string { return &r.Message }),
	{"status", false, true, func(r *Run) string { return r.Status }, func(r *Run, s string) error {
		if r.Status = strings.ToLower(s); !slices.Contains(statuses, r.Status) {
			return suggest.Unknown("value", s, statuses)
		}
		return nil
	}},
})

func line(columns []column, cell func(column) string) string {
	cells := make([]string, len(columns))
	for i, c := range columns {
		cells[i] = cell(c)
	}
	return safe.CSVRow(cells...)
}

func header(columns []column) string { return line(columns, func(c column) string { return c.name }) }

// Line is the run's row in runs.csv.
func (r Run) Line() string { return line(runColumns, func(c column) string { return c.get(&r) }) }

func formatFile(columns []column, runs []Run, lines func(Run) string) []byte {
	file := bytes.NewBufferString(header(columns))
	for _, r := range runs {
		file.WriteString(lines(r))
	}
	return file.Bytes()
}

// parseRows visits each row. A last line that has no line break and does not parse was torn by a
// crash: its number is returned, and it is no error.
func parseRows(file textio.Text, columns []column, visit func(Run) error) (torn int, err error) {
	if strings.HasPrefix(header(columns), file.Content) {
		return 0, nil
	}
	place := func(cells []string, name string) int {
		return slices.IndexFunc(cells, func(cell string) bool { return textio.Key(cell) == name })
	}
	rows, found := file.Find(func(cells []string) bool { return place(cells, "instance") >= 0 && place(cells, "variant") >= 0 })
	if !found {
		return 0, file.Errorf(1, "found no header with the columns instance and variant")
	}
	places, width := make([]int, len(columns)), len(rows.Cells)
	for i, c := range columns {
		if places[i] = place(rows.Cells, c.name); places[i] < 0 && (c.needful || c.name == "cost") {
			return 0, rows.Failf("the column %s is missing", c.name)
		}
	}
	var marks textio.Marks
	for rows.Next() {
		run, err := parseRow(&rows, columns, places, &marks)
		if err == nil && len(rows.Cells) > width {
			err = rows.Failf("%d cells under a header of %d", len(rows.Cells), width)
		}
		if err != nil && rows.Unterminated() {
			return rows.Line, marks.Check(file)
		}
		if err != nil {
			return 0, err
		}
		if err := visit(run); err != nil {
			return 0, rows.Failf("%w", err)
		}
	}
	return 0, marks.Check(file)
}

func parseRow(rows *textio.Rows, columns []column, places []int, marks *textio.Marks) (run Run, err error) {
	if rows.Err != nil {
		return run, rows.Err
	}
	for i, c := range columns {
		cell := rows.Cell(places[i])
		if cell == "" && c.needful {
			return run, rows.Failf("%s is empty", c.name)
		}
		if cell == "" || c.numeric && !c.needful && cell == "NA" {
			continue
		}
		if c.numeric {
			if cell, err = marks.Normalize(rows, cell); err != nil {
				return run, err
			}
			number, err := textio.ParseDecimal(cell)
			if err != nil {
				return run, rows.Failf("%s: %w", c.name, err)
			}
			cell = number.String()
		}
		if err := c.set(&run, cell); err != nil {
			return run, rows.Failf("%s: %w", c.name, err)
		}
	}
	return run, nil
}
