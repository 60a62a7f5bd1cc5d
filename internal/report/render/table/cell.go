package table

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Cell is empty where there is no value.
type Cell struct {
	Text string
	Bold bool
}

func (c Cell) text() string { return c.Text }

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

// PValue has four decimals, or an exponent where those would all be zero.
func PValue(p float64) Cell {
	if p < 0.0001 {
		return Text(fmt.Sprintf("%.1e", p))
	}
	return Fixed(p, 4)
}
