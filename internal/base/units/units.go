// Package units parses the numbers, percentages and durations of configs and flags.
package units

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// Int parses a whole number from least to most.
func Int(s string, least, most int) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(s))
	inRange := n >= least && n <= most
	if err != nil || !inRange {
		return 0, fmt.Errorf("%.40q is not a whole number from %d to %d", s, least, most)
	}
	return n, nil
}

// Float parses a number from least to most.
func Float(s string, least, most float64) (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(s), 64)
	inRange := x >= least && x <= most
	if err == nil && inRange {
		return x, nil
	}
	if strings.Contains(s, ",") {
		return 0, fmt.Errorf("%.40q is ambiguous: write a decimal point for one number, "+
			"or [a, b] for a list in a config", s)
	}
	return 0, fmt.Errorf("%.40q is not a number from %g to %g", s, least, most)
}

// Percent parses 80 or 80%, and refuses a bare fraction, which may mean either.
func Percent(s string) (float64, error) {
	number, marked := strings.CutSuffix(strings.TrimSpace(s), "%")
	x, err := Float(number, 0, 100)
	isBareFraction := !marked && x > 0 && x <= 1
	if err == nil && isBareFraction {
		return 0, fmt.Errorf("%s is ambiguous: did you mean %.6g%%? Write %.6g for that, "+
			"or %s%% for the small percentage", s, 100*x, 100*x, s)
	}
	return x, err
}

// MarkPercent spells a stored percentage so that Percent takes it. It adds the sign only where the
// bare number could be refused.
func MarkPercent(s string) string {
	if x, err := strconv.ParseFloat(s, 64); err == nil && x <= 1 {
		return s + "%"
	}
	return s
}

// Duration parses a positive time with a unit, or a bare number of seconds.
func Duration(s string) (time.Duration, error) {
	const longest = 366 * 24 * time.Hour
	text := strings.ReplaceAll(s, " ", "")
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	inRange := d > 0 && d <= longest
	if err != nil || !inRange {
		return 0, fmt.Errorf("%.40q is not a time such as 500ms, 1.5s or 2h, "+
			"above zero and up to a year", s)
	}
	return d, nil
}

// FormatDuration writes seconds, in a form that Duration reads back exactly.
func FormatDuration(d time.Duration) string {
	whole := fmt.Sprintf("%d.%09d", d/time.Second, d%time.Second)
	return strings.TrimSuffix(strings.TrimRight(whole, "0"), ".") + "s"
}

// Width parses that of a column in a paper, and gives it in millimetres. A point is TeX's.
func Width(s string) (millimetres float64, err error) {
	for unit, length := range map[string]float64{"mm": 1, "cm": 10, "in": 25.4, "pt": 25.4 / 72.27} {
		number, hasUnit := strings.CutSuffix(strings.ToLower(strings.TrimSpace(s)), unit)
		if x, err := Float(number, 0, math.MaxFloat32); hasUnit && err == nil {
			return x * length, CheckWidth(x * length)
		}
	}
	return 0, fmt.Errorf("%.40q is not a width such as 84mm, 8.4cm, 3.3in or 240pt", s)
}

// CheckWidth refuses one that is too narrow for a figure, or wider than a page.
func CheckWidth(millimetres float64) error {
	const narrowest, widest = 60, 300
	if inRange := millimetres >= narrowest && millimetres <= widest; !inRange {
		return fmt.Errorf("a width of %.4g mm is not from %d to %d mm", millimetres, narrowest, widest)
	}
	return nil
}
