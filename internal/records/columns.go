package records

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/solver"
)

// column ties a CSV column to a field of a run.
type column struct {
	name string
	// A required column has a value in every row.
	required bool
	// mayBeEndless passes over what a program writes for a cost while it has no solution.
	mayBeEndless bool
	// since is the format version that added it, or zero for the first.
	since int
	get   func(*Run) string
	// A column has one of these two. Its numbers are never negative.
	set       func(*Run, string) error
	setNumber func(*Run, textio.Decimal) error
}

// keyColumns open every file.
var keyColumns = []column{
	required(text("instance", func(r *Run) *string { return &r.Instance })),
	required(text("variant", func(r *Run) *string { return &r.Variant })),
	required(count("seed", func(r *Run) *int { return &r.Seed })),
}

var pointColumns = slices.Concat(keyColumns, []column{
	amount("cost", func(r *Run) *Amount { return &r.Cost }),
	required(seconds("seconds", func(r *Run) *float64 { return &r.Seconds })),
	required(seconds("solver_seconds", func(r *Run) *float64 { return &r.SolverSeconds })),
	required(count("iterations", func(r *Run) *int { return &r.Iterations })),
})

// workColumns stand after the older ones, which so keep their places.
var workColumns = []column{
	since(2, work("work_seconds", func(r *Run) *float64 { return &r.WorkSeconds })),
	since(2, work("solver_work_seconds", func(r *Run) *float64 { return &r.SolverWorkSeconds })),
	since(2, work("proof_seconds", func(r *Run) *float64 { return &r.ProofSeconds })),
}

var outcomeColumns = []column{
	amount("heuristic_cost", func(r *Run) *Amount { return &r.HeuristicCost }),
	amount("removed_edges", func(r *Run) *Amount { return &r.RemovedEdges }),
	amount("bound", func(r *Run) *Amount { return &r.Bound }),
	secondsIfAny("budget_seconds", func(r *Run) *float64 { return &r.BudgetSeconds }),
	secondsIfAny("reference_iteration_seconds",
		func(r *Run) *float64 { return &r.ReferenceIterationSeconds }),
	text("engine", func(r *Run) *string { return &r.Engine }),
	text("machine", func(r *Run) *string { return &r.Machine }),
	text("message", func(r *Run) *string { return &r.Message }),
}

var (
	traceColumns = slices.Concat(pointColumns, workColumns)
	runColumns   = slices.Concat(pointColumns, outcomeColumns, workColumns, []column{
		since(2, clock()),
		// A new column goes here. The status stays last, so that a row which ends in a valid one
		// was written whole.
		required(status()),
	})
)

func since(version int, c column) column {
	c.since = version
	return c
}

func required(c column) column {
	c.required = true
	return c
}

func text(name string, field func(*Run) *string) column {
	return column{
		name: name,
		get:  func(r *Run) string { return *field(r) },
		set: func(r *Run, cell string) error {
			*field(r) = cell
			return nil
		},
	}
}

func amount(name string, field func(*Run) *Amount) column {
	return column{
		name: name,
		get:  func(r *Run) string { return string(*field(r)) },
		setNumber: func(r *Run, number textio.Decimal) error {
			*field(r) = Amount(number.String())
			return nil
		},
	}
}

func count(name string, field func(*Run) *int) column {
	return column{
		name: name,
		get:  func(r *Run) string { return strconv.Itoa(*field(r)) },
		setNumber: func(r *Run, number textio.Decimal) error {
			if number.Places > 0 {
				return fmt.Errorf("%.40q is not a whole number", number)
			}
			*field(r) = int(number.Digits)
			return nil
		},
	}
}

func seconds(name string, field func(*Run) *float64) column {
	return column{
		name: name,
		get:  func(r *Run) string { return strconv.FormatFloat(*field(r), 'f', 6, 64) },
		setNumber: func(r *Run, number textio.Decimal) error {
			*field(r) = number.Float()
			return nil
		},
	}
}

// secondsIfAny leaves its cell empty for zero.
func secondsIfAny(name string, field func(*Run) *float64) column {
	c := seconds(name, field)
	format := c.get
	c.get = func(r *Run) string {
		if *field(r) == 0 {
			return ""
		}
		return format(r)
	}
	return c
}

// work leaves its cell empty for a run that is uncounted.
func work(name string, field func(*Run) *float64) column {
	c := seconds(name, field)
	format, parse := c.get, c.setNumber
	c.get = func(r *Run) string {
		if r.Uncounted {
			return ""
		}
		return format(r)
	}
	c.setNumber = func(r *Run, number textio.Decimal) error {
		r.Uncounted = false
		return parse(r, number)
	}
	return c
}

// clock tells a script what the budget means. This program takes it from the manifest.
func clock() column {
	return column{
		name: "clock",
		get: func(r *Run) string {
			if r.OnWorkClock {
				return solver.WorkClock.String()
			}
			return solver.CPUClock.String()
		},
		set: func(*Run, string) error { return nil },
	}
}

func status() column {
	return column{
		name: "status",
		get:  func(r *Run) string { return r.Status },
		set: func(r *Run, cell string) error {
			r.Status = strings.ToLower(cell)
			if !slices.Contains(statuses, r.Status) {
				return suggest.Unknown("value", cell, statuses)
			}
			return nil
		},
	}
}
