package textio

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// ParseFloat reads a number that need not be exact, with a decimal point or a decimal comma.
func ParseFloat(cell string) (float64, error) {
	return strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
}

// Decimal is the non-negative number Digits × 10^−Places.
type Decimal struct {
	Digits int64
	Places int
}

// Float returns the nearest float64, give or take one rounding.
func (d Decimal) Float() float64 { return float64(d.Digits) / math.Pow10(d.Places) }

// Scaled returns the number in units of 10^−places, rounded. The caller rules out overflow.
func (d Decimal) Scaled(places int) int64 {
	value := d.Digits
	for p := d.Places; p < places; p++ {
		value *= 10
	}
	for p := d.Places; p > places+1; p-- {
		value /= 10
	}
	if d.Places > places {
		value = (value + 5) / 10
	}
	return value
}

// String writes the number in plain decimal form.
func (d Decimal) String() string {
	digits := strconv.FormatInt(d.Digits, 10)
	if d.Places == 0 {
		return digits
	}
	digits = strings.Repeat("0", max(0, d.Places+1-len(digits))) + digits
	point := len(digits) - d.Places
	fraction := strings.TrimRight(digits[point:], "0")
	return strings.TrimSuffix(digits[:point]+"."+fraction, ".")
}

// noRoom is the least number that an int64 may not hold with one more digit.
const noRoom = 9e17

// ParseDecimal reads a non-negative number with a decimal point and an optional exponent, exactly
// as long as its digits make a number below 9 × 10¹⁸. That covers the cost of every solution.
func ParseDecimal(s string) (Decimal, error) {
	body, negative := strings.CutPrefix(s, "-")
	if !negative {
		body = strings.TrimPrefix(body, "+")
	}
	d, ok := scanDecimal(body)
	switch {
	case !ok:
		return d, fmt.Errorf("%.40q is not a finite number", s)
	case d.Digits == 0:
		return Decimal{}, nil
	case negative:
		return d, fmt.Errorf("%.40s is negative", s)
	}
	for d.Places > 0 && d.Digits%10 == 0 {
		d.Digits /= 10
		d.Places--
	}
	for d.Places < 0 && d.Digits < noRoom {
		d.Digits *= 10
		d.Places++
	}
	if d.Places < 0 {
		return d, fmt.Errorf("%.40s is too large", s)
	}
	if d.Places > 100 {
		return d, fmt.Errorf("%.40s is too small; write 0", s)
	}
	return d, nil
}

// scanDecimal reads a number without a sign. Its Places may be negative.
func scanDecimal(s string) (d Decimal, ok bool) {
	var hasDigit, inFraction bool
	for i := range len(s) {
		switch c := s[i]; {
		case c >= '0' && c <= '9':
			hasDigit = true
			d.appendDigit(int64(c-'0'), inFraction)
		case c == '.' && !inFraction:
			inFraction = true
		case c == 'e' || c == 'E':
			exponent, err := strconv.ParseInt(s[i+1:], 10, 16)
			d.Places -= int(exponent)
			return d, hasDigit && err == nil
		default:
			return d, false
		}
	}
	return d, hasDigit
}

// appendDigit keeps only the magnitude of a digit for which there is no room.
func (d *Decimal) appendDigit(digit int64, inFraction bool) {
	if inFraction {
		d.Places++
	}
	if d.Digits < noRoom {
		d.Digits = d.Digits*10 + digit
	} else {
		d.Places--
	}
}
