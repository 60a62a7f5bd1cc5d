package study

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/internal/base/lists"
)

// None stands for a number that is not known. It spreads through arithmetic, and leaves a table's
// cell empty.
var None = math.NaN()

// Known leaves out the values that are None.
func Known(values []float64) []float64 {
	return lists.Filter(values, func(x float64) bool { return !math.IsNaN(x) })
}

// Mean is None without values. Equal samples give equal means, in whatever order they come.
func Mean(values []float64) float64 {
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	total := 0.0
	for _, value := range sorted {
		total += value
	}
	return Rounded(total/float64(len(values)), 15)
}

// Least is None without values.
func Least(values []float64) float64 {
	if len(values) == 0 {
		return None
	}
	return slices.Min(values)
}

// Most is None without values.
func Most(values []float64) float64 {
	if len(values) == 0 {
		return None
	}
	return slices.Max(values)
}

// Gap is how far a cost lies above another, in percent. There is no percentage above zero.
func Gap(cost, base float64) float64 {
	switch {
	case cost == base:
		return 0
	case base == 0:
		return None
	}
	return Rounded(100*(cost-base)/base, 10)
}

// Rounded returns a number with so many significant digits. That takes away the error of
// floating-point sums, so that equal amounts tie.
func Rounded(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return rounded
}

// Tally counts how often the first of two costs is lower, equal and higher.
type Tally struct{ Wins, Ties, Losses int }

// Add passes over a pair in which a cost is None.
func (t *Tally) Add(first, second float64) {
	switch {
	case first < second:
		t.Wins++
	case first == second:
		t.Ties++
	case first > second:
		t.Losses++
	}
}

// AddOrder takes the result of a comparison, which is negative for a win.
func (t *Tally) AddOrder(order int) { t.Add(float64(order), 0) }

// Total counts all pairs.
func (t Tally) Total() int { return t.Wins + t.Ties + t.Losses }

func (t Tally) String() string {
	return fmt.Sprintf("%d better, %d tied, %d worse", t.Wins, t.Ties, t.Losses)
}

// Plural words a count, such as "1 run" or "2 runs".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Median returns that of the values that are known, or None.
func Median(values []float64) float64 {
	known := slices.Sorted(slices.Values(Known(values)))
	if known == nil {
		return None
	}
	return stats.Quantile(known, 0.5)
}
