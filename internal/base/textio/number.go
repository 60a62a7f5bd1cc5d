package textio

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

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

// ParseDecimal reads a non-negative number with a decimal point and an optional exponent, exactly to
// 18 significant digits.
func ParseDecimal(s string) (Decimal, error) {
	const full = 1e17
	var d Decimal
	body, negative := strings.CutPrefix(s, "-")
	if !negative {
		body = strings.TrimPrefix(body, "+")
	}
	hasDigit, inFraction := false, false
scan:
	for i := 0; i < len(body); i++ {
		switch c := body[i]; {
		case c >= '0' && c <= '9':
			hasDigit = true
			if d.Digits >= full {
				if !inFraction {
					d.Places--
				}
				continue
			}
			d.Digits = d.Digits*10 + int64(c-'0')
			if inFraction {
				d.Places++
			}
		case c == '.' && !inFraction:
			inFraction = true
		case c == 'e' || c == 'E':
			exponent, err := strconv.ParseInt(body[i+1:], 10, 16)
			hasDigit = hasDigit && err == nil
			d.Places -= int(exponent)
			break scan
		default:
			hasDigit = false
			break scan
		}
	}
	switch {
	case !hasDigit:
		return d, fmt.Errorf("%.40q is not a finite number", s)
	case d.Digits == 0:
		return Decimal{}, nil
	case negative:
		return d, fmt.Errorf("%.40s is negative", s)
	}
	for ; d.Places > 0 && d.Digits%10 == 0; d.Places-- {
		d.Digits /= 10
	}
	for ; d.Places < 0 && d.Digits < 9*full; d.Places++ {
		d.Digits *= 10
	}
	if d.Places < 0 {
		return d, fmt.Errorf("%.40s is too large", s)
	}
	if d.Places > 100 {
		return d, fmt.Errorf("%.40s is too small; write 0", s)
	}
	return d, nil
}

// Marks settles one file's decimal mark from its numbers, and refuses to guess.
type Marks struct {
	mark      byte
	markLine  int
	certain   bool
	doubt     string
	doubtLine int
}

// Normalize returns a cell of the current row with a decimal point.
func (m *Marks) Normalize(rows *Rows, cell string) (string, error) {
	at := strings.IndexAny(cell, ".,")
	if at < 0 {
		return cell, nil
	}
	mark := cell[at]
	if strings.ContainsAny(cell[at+1:], ".,") {
		return "", rows.Failf("%.40q has thousands separators; remove them", cell)
	}
	if m.mark == 0 {
		m.mark, m.markLine = mark, rows.Line
	} else if m.mark != mark {
		return "", rows.Failf("%.40q is ambiguous, because line %d has %q as its decimal mark; use one mark and no thousands separators",
			cell, m.markLine, string(m.mark))
	}
	mayGroupThousands := at >= 1 && at <= 3 && cell[0] != '0' && len(cell) == at+4
	if usual := (mark == ',') == (rows.Delimiter == ';'); usual || !mayGroupThousands {
		m.certain = true
	} else if m.doubt == "" {
		m.doubt, m.doubtLine = cell, rows.Line
	}
	return strings.Replace(cell, ",", ".", 1), nil
}

// Check fails if, after the last number, the mark may still be a thousands separator.
func (m *Marks) Check(t Text) error {
	if m.certain || m.doubt == "" {
		return nil
	}
	return t.Errorf(m.doubtLine, "%q is ambiguous: %q may mark decimals or thousands; remove it, or write %s0 for decimals",
		m.doubt, string(m.mark), m.doubt)
}

// String writes the number in plain decimal form.
func (d Decimal) String() string {
	digits := fmt.Sprintf("%0*d", d.Places+1, d.Digits)
	point := len(digits) - d.Places
	return strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
}
