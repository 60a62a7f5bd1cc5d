package netfile

import (
	"maps"
	"slices"

	"github.com/twopath/twopath/internal/base/suggest"
)

// rowSpan gives the first column of a row, and the one after its last.
type rowSpan func(row, size int) (from, to int)

func upper(row, size int) (from, to int)         { return row + 1, size }
func upperDiagonal(row, size int) (from, to int) { return row, size }
func lower(row, _ int) (from, to int)            { return 0, row }
func lowerDiagonal(row, _ int) (from, to int)    { return 0, row + 1 }

// weightFormats has TSPLIB's explicit forms. A triangle by columns is the other one by rows.
var weightFormats = map[string]rowSpan{
	"FULL_MATRIX":    func(_, size int) (from, to int) { return 0, size },
	"UPPER_ROW":      upper,
	"LOWER_COL":      upper,
	"LOWER_ROW":      lower,
	"UPPER_COL":      lower,
	"UPPER_DIAG_ROW": upperDiagonal,
	"LOWER_DIAG_COL": upperDiagonal,
	"LOWER_DIAG_ROW": lowerDiagonal,
	"UPPER_DIAG_COL": lowerDiagonal,
}

// readWeights takes the numbers as they come, because a line need not be a row.
func (f *tsplibFile) readWeights() error {
	if err := f.useDimension(); err != nil {
		return err
	}
	format := f.values["EDGE_WEIGHT_FORMAT"]
	span, known := weightFormats[format]
	if format == "" {
		return f.r.Failf("this section needs an EDGE_WEIGHT_FORMAT, and the file has none")
	}
	if !known {
		formats := slices.Sorted(maps.Keys(weightFormats))
		return f.r.Failf("%w", suggest.Unknown("EDGE_WEIGHT_FORMAT", format, formats))
	}
	f.ListsBothWays = true
	var cells []string
	for row := range f.Nodes.Count {
		from, to := span(row, f.Nodes.Count)
		for column := from; column < to; column++ {
			if len(cells) == 0 {
				if !f.r.Next() || !looksNumeric(f.r.Cell(0)) {
					return f.r.Failf("the weights end in row %d of %d", row+1, f.Nodes.Count)
				}
				cells = f.r.Cells
			}
			if err := f.addWeight(row, column, cells[0]); err != nil {
				return err
			}
			cells = cells[1:]
		}
	}
	if len(cells) > 0 {
		return f.refuseStrayNumbers()
	}
	return nil
}

// addWeight passes over the diagonal, which may hold anything.
func (f *tsplibFile) addWeight(row, column int, cell string) error {
	if row == column {
		return nil
	}
	return f.addAt(f.r, row, column, cell)
}
