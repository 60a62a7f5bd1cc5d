package safe

import (
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
)

var signedNumber = lazy.Regexp(`^[-+][0-9]+(\.[0-9]+)?%?$`)

func startsFormula(s string) bool {
	s = strings.TrimLeft(s, "'")
	hasOperator := s != "" && strings.ContainsRune("=+-@\t\r", rune(s[0]))
	return hasOperator && !signedNumber().MatchString(s)
}

// needsQuotes also holds where a reader could see a comment, or where a spreadsheet could split the
// cell at another delimiter and find a formula. A csv.Writer cannot be asked to quote such a cell.
func needsQuotes(cell string) bool {
	mayOpenComment := strings.HasPrefix(cell, "%") || strings.HasPrefix(cell, "//")
	return mayOpenComment || strings.ContainsAny(cell, `",;|#`) || cell != strings.TrimSpace(cell)
}

// CSVRow returns one line of CSV. A cell that a spreadsheet would evaluate gets a leading
// apostrophe.
func CSVRow(cells ...string) string {
	fields := make([]string, len(cells))
	for i, cell := range cells {
		cell = OneLine(cell)
		if startsFormula(cell) {
			cell = "'" + cell
		}
		if needsQuotes(cell) {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		fields[i] = cell
	}
	return strings.Join(fields, ",") + "\n"
}

// FromCSV removes the apostrophe that CSVRow added.
func FromCSV(cell string) string {
	if strings.HasPrefix(cell, "'") && startsFormula(cell) {
		return cell[1:]
	}
	return cell
}
