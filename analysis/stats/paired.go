package stats

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// SignTest is the exact two-sided p-value.
func SignTest(wins, losses int) float64 {
	if wins == losses {
		return 1
	}
	coinFlips := distuv.Binomial{N: float64(wins + losses), P: 0.5}
	return min(1, 2*coinFlips.CDF(float64(min(wins, losses))))
}

// Holm adjusts a family of p-values.
func Holm(p []float64) []float64 {
	order := make([]int, len(p))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(p[a], p[b]) })
	adjusted := make([]float64, len(p))
	highest := 0.0
	for step, i := range order {
		highest = max(highest, min(1, float64(len(p)-step)*p[i]))
		adjusted[i] = highest
	}
	return adjusted
}
