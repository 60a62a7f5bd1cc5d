package problem

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/twopath/twopath/internal/base/safe"
)

func allDigits(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789") == "" }

// isCount is true of the line that opens the authors' list of demands.
func isCount(cells []string) bool { return len(cells) == 1 && allDigits(cells[0]) }

// isCounts is true of the line that opens the authors' list of edges.
func isCounts(cells []string) bool {
	return len(cells) == 2 && allDigits(cells[0]) && allDigits(cells[1])
}

// wholeNumber also takes "7.0", which is how some exports write 7.
func wholeNumber(cell string) (int, bool) {
	if strings.HasSuffix(cell, ".0") || strings.HasSuffix(cell, ",0") {
		cell = cell[:len(cell)-2]
	}
	number, err := strconv.Atoi(cell)
	return number, err == nil
}

// nodeKey makes one node of names that look the same on screen.
func nodeKey(name string) string {
	return norm.NFC.String(strings.Join(strings.Fields(safe.OneLine(name)), " "))
}

// looksNumeric is true of bad costs too, so that a flawed first row is refused, not taken for a
// title.
func looksNumeric(cell string) bool {
	cell = strings.ToLower(strings.TrimLeft(cell, "+-−.,$€£"))
	startsWithDigit := cell != "" && cell[0] >= '0' && cell[0] <= '9'
	return startsWithDigit || slices.Contains([]string{"nan", "inf", "infinity"}, cell)
}
