package records

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/solver"
)

// measurementsFile has a row for each run and name.
const measurementsFile = "measurements.csv"

// A line of that file is read and written as a run that has one measurement.
var measurementColumns = slices.Concat(keyColumns, []column{
	{
		name:     "name",
		required: true,
		get:      func(r *Run) string { return r.Measurements[0].Name },
		set: func(r *Run, cell string) error {
			r.Measurements = []solver.Measurement{{Name: cell}}
			return nil
		},
	},
	required(count("count", func(r *Run) *int { return &r.Measurements[0].Count })),
	measured("mean", func(r *Run) *float64 { return &r.Measurements[0].Mean }),
	measured("min", func(r *Run) *float64 { return &r.Measurements[0].Min }),
	measured("max", func(r *Run) *float64 { return &r.Measurements[0].Max }),
	measured("last", func(r *Run) *float64 { return &r.Measurements[0].Last }),
})

// measured is a column of numbers of any sign and size, which keeps all their digits.
func measured(name string, field func(*Run) *float64) column {
	return column{
		name:     name,
		required: true,
		get:      func(r *Run) string { return FormatNumber(*field(r)) },
		set: func(r *Run, cell string) error {
			x, err := textio.ParseFloat(cell)
			if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
				return fmt.Errorf("%.40q is not a finite number", cell)
			}
			*field(r) = x
			return nil
		},
	}
}

func (r Run) measurementLines() string {
	var lines strings.Builder
	for one := range slices.Chunk(r.Measurements, 1) {
		r.Measurements = one
		lines.WriteString(line(measurementColumns, func(c column) string { return c.get(&r) }))
	}
	return lines.String()
}

// Measurement finds one of the run's by its name.
func (r Run) Measurement(name string) (solver.Measurement, bool) {
	return lists.Find(r.Measurements, func(m solver.Measurement) bool { return m.Name == name })
}

func (r *Run) addMeasurement(row Run) error {
	m := row.Measurements[0]
	if _, isRepeated := r.Measurement(m.Name); isRepeated || m.Count < 1 {
		return fmt.Errorf("the measurement %.60q of the run %s is repeated, or has no values", m.Name, r.Key)
	}
	r.Measurements = append(r.Measurements, m)
	return nil
}
