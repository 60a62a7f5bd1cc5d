package netfile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/textio"
)

// reader walks a file's rows, and keeps track of its decimal mark.
type reader struct {
	textio.Rows
	marks textio.Marks
}

// amount reads a cell exactly. It must not be negative.
func (r *reader) amount(what, cell string) (textio.Decimal, error) {
	cell, err := r.marks.Normalize(&r.Rows, cell)
	if err != nil {
		return textio.Decimal{}, err
	}
	amount, err := textio.ParseDecimal(cell)
	if err != nil {
		return amount, r.Failf("%s %w", what, err)
	}
	return amount, nil
}

// real reads a cell that need not be exact, such as a coordinate.
func (r *reader) real(what, cell string) (float64, error) {
	const largest = 1e15
	withPoint, err := r.marks.Normalize(&r.Rows, strings.Replace(cell, "−", "-", 1))
	if err != nil {
		return 0, err
	}
	x, err := strconv.ParseFloat(withPoint, 64)
	if inRange := math.Abs(x) <= largest; err != nil || !inRange {
		return 0, r.Failf("%s %.40q is not a number up to %g", what, cell, largest)
	}
	return x, nil
}

func (r *reader) checkWidth(most int) error {
	if r.Err == nil && len(r.Cells) > most {
		return r.Failf("%d cells where %d are expected; a name or a number that holds the "+
			"delimiter needs quotes, and further columns need a header", len(r.Cells), most)
	}
	return r.Err
}

// finish fails if the decimal mark is still in doubt after the last row.
func (r *reader) finish() error { return r.marks.Check(r.Text) }

// newWordReader is for the formats whose cells stand between blanks. It also takes the delimiters
// that a spreadsheet may have put there, and makes a word of each mark of punctuation.
func newWordReader(text textio.Text, punctuation ...string) *reader {
	replacements := []string{";", " ", ", ", " ", `"`, " "}
	for _, mark := range punctuation {
		replacements = append(replacements, mark, " "+mark+" ")
	}
	spaced := strings.NewReplacer(replacements...)
	var content strings.Builder
	for line := range strings.Lines(text.Content) {
		line = strings.Trim(line, ", \t\n")
		hasOtherDelimiters := strings.ContainsAny(strings.TrimSuffix(line, ";"), " \t;")
		if !hasOtherDelimiters {
			line = strings.ReplaceAll(line, ",", " ")
		}
		content.WriteString(spaced.Replace(line) + "\n")
	}
	text.Content = content.String()
	return &reader{Rows: text.Rows(textio.Blanks)}
}

// opening is enough of a file to tell its format from.
func opening(text textio.Text) string { return text.Content[:min(len(text.Content), 16<<10)] }

func allDigits(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789") == "" }

// asFloat is a number as programs write a float: 7.0, or 7.000e+00. Exactly three zeros may be
// thousands instead.
var asFloat = lazy.Regexp(`^-?(\d+[.,](00?|0{4,})|\d([.,]\d+)?[eE]\+\d\d)$`)

// withoutZeroDecimals turns a whole number that was written as a float back.
func withoutZeroDecimals(cell string) string {
	if !strings.ContainsAny(cell, ".,+") || !asFloat().MatchString(cell) {
		return cell
	}
	x, err := textio.ParseFloat(cell)
	if isExact := x == math.Trunc(x) && math.Abs(x) < 1e15; err != nil || !isExact {
		return cell
	}
	return strconv.FormatFloat(x, 'f', 0, 64)
}

// wholeNumber also takes "7.0", which is how some exports write 7.
func wholeNumber(cell string) (int, bool) {
	number, err := strconv.Atoi(cell)
	if err != nil {
		number, err = strconv.Atoi(withoutZeroDecimals(cell))
	}
	return number, err == nil
}

// looksNumeric is true of bad costs too, so that a flawed first row is refused, not taken for a
// title.
func looksNumeric(cell string) bool {
	cell = strings.ToLower(strings.TrimLeft(cell, "+-−.,$€£"))
	startsWithDigit := cell != "" && cell[0] >= '0' && cell[0] <= '9'
	return startsWithDigit || slices.Contains([]string{"nan", "inf", "infinity"}, cell)
}

var gapMarks = strings.Fields("na n/a #n/a nan null none nil inf infinity ∞ - – — ? x .")

// isGap is true of an empty cell, and of the marks that programs and people put for one.
func isGap(cell string) bool {
	return cell == "" || slices.Contains(gapMarks, strings.ToLower(cell))
}

// roughly is zero for a cell that is no finite number.
func roughly(cell string) float64 {
	x, err := textio.ParseFloat(cell)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0
	}
	return x
}

func isZero(cell string) bool {
	x, err := textio.ParseFloat(cell)
	return err == nil && x == 0
}

// quoted lists some cells for a message.
func quoted(cells []string) string {
	const most = 12
	var words []string
	for _, cell := range cells[:min(len(cells), most)] {
		words = append(words, fmt.Sprintf("%.40q", cell))
	}
	if len(cells) > most {
		words = append(words, "…")
	}
	return strings.Join(words, ", ")
}
