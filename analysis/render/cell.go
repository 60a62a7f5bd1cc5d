package render

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/base/safe"
)

// Cell is empty where there is no value.
type Cell struct {
	Text string
	// ForPeople, if not empty, stands for the text everywhere but in CSV.
	ForPeople string
	Bold      bool
	// Prefix and Suffix are signs for people. CSV has the number alone.
	Prefix, Suffix string
}

// shown returns the text for people, with its signs, and a dash for no value.
func (c Cell) shown() string {
	return safe.OneLine(c.Prefix + cmp.Or(c.ForPeople, c.Text, "–") + c.Suffix)
}

// BoldIf makes a cell bold on a condition, unless it is empty.
func (c Cell) BoldIf(bold bool) Cell {
	c.Bold = bold && c.Text != ""
	return c
}

// Text is a cell of plain text.
func Text(s string) Cell { return Cell{Text: s} }

// Whole is a count.
func Whole(n int) Cell { return Text(strconv.Itoa(n)) }

// Fixed is a number with so many decimals. It is empty for NaN, and zero has no sign.
func Fixed(x float64, places int) Cell {
	if math.IsNaN(x) {
		return Cell{}
	}
	digits := strconv.FormatFloat(x, 'f', places, 64)
	if strings.Trim(digits, "-0.") == "" {
		digits = strings.TrimPrefix(digits, "-")
	}
	return Text(digits)
}

// Exact is a number with as many decimals as it has.
func Exact(x float64) Cell { return Fixed(x, -1) }

// Significant has at least so many digits after any leading zeros, and no exponent.
func Significant(x float64, digits int) Cell {
	if x == 0 || math.IsNaN(x) {
		return Exact(x)
	}
	wholeDigits := int(math.Floor(math.Log10(math.Abs(x)))) + 1
	return Fixed(x, max(0, digits-wholeDigits))
}

// MeanCost has one decimal as in the paper, and more for costs below 100.
func MeanCost(x float64) Cell {
	const mostPlaces = 12
	places := 1
	for size := x; size > 0 && size < 100; size *= 10 {
		places++
	}
	return Fixed(x, min(places, mostPlaces))
}

// Percent has so many decimals, or more where those would hide that it is not zero.
func Percent(x float64, places int) Cell {
	const mostPlaces = 12
	for x != 0 && places < mostPlaces && math.Abs(x) < 0.5*math.Pow10(-places) {
		places++
	}
	return Fixed(x, places)
}

// Signed puts a plus before a number above zero, for a sentence.
func (c Cell) Signed() string {
	isZero := strings.Trim(c.Text, "0.") == ""
	if isZero || strings.HasPrefix(c.Text, "-") {
		return c.Text
	}
	return "+" + c.Text
}

// leastP is near the least number that floating point holds. No p-value is truly zero.
const leastP = 1e-300

// PValue has four decimals, or an exponent where those would all be zero.
func PValue(p float64) Cell {
	switch {
	case p < leastP:
		return Cell{Prefix: "< ", Text: fmt.Sprint(leastP)}
	case p < 0.0001:
		return Text(fmt.Sprintf("%.1e", p))
	}
	return Fixed(p, 4)
}

// PClause is "p = 0.0469" or "p < 1e-300", for a sentence.
func PClause(p float64) string {
	cell := PValue(p)
	return "p " + cmp.Or(cell.Prefix, "= ") + cell.Text
}
