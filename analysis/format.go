package analysis

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/twopath/twopath/internal/report/render/table"
)

// significant rounds away the error of floating-point sums, so that equal amounts tie.
func significant(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return rounded
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

func text(s string) table.Cell { return table.Cell{Text: s} }

func whole(n int) table.Cell { return text(strconv.Itoa(n)) }

// fixed is empty for NaN. With −1 places it writes the number exactly.
func fixed(x float64, places int) table.Cell {
	if math.IsNaN(x) {
		return table.Cell{}
	}
	digits := strconv.FormatFloat(x, 'f', places, 64)
	if strings.Trim(digits, "-0.") == "" {
		digits = strings.TrimPrefix(digits, "-")
	}
	return text(digits)
}

func exact(x float64) table.Cell { return fixed(x, -1) }

// meanCost has one decimal as in the paper, and more for costs below 100.
func meanCost(x float64) table.Cell {
	places := 1
	for size := x; size > 0 && size < 100 && places < 12; size *= 10 {
		places++
	}
	return fixed(x, places)
}

func boldIf(bold bool, c table.Cell) table.Cell {
	c.Bold = bold && c.Text != ""
	return c
}

func pValue(p float64) table.Cell {
	if p < 0.0001 {
		return text(fmt.Sprintf("%.1e", p))
	}
	return fixed(p, 4)
}

func label(key, title string) table.Column { return table.Column{Key: key, Title: title, Left: true} }

// columns takes a key and a title for each, and starts each key with the prefix.
func columns(group, prefix string, keysAndTitles ...string) (list []table.Column) {
	for i := 0; i < len(keysAndTitles); i += 2 {
		list = append(list, table.Column{Group: group, Key: prefix + keysAndTitles[i], Title: keysAndTitles[i+1]})
	}
	return list
}

var instanceColumn = []table.Column{label("instance", "Instance")}

// tally counts how often the first of two values is lower, equal and higher.
type tally struct{ wins, ties, losses int }

func (t *tally) add(first, second float64) {
	switch {
	case first < second:
		t.wins++
	case first == second:
		t.ties++
	case first > second:
		t.losses++
	}
}

func (t tally) String() string {
	return fmt.Sprintf("%d better, %d tied, %d worse", t.wins, t.ties, t.losses)
}
