package stats

import (
	"cmp"
	"math"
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

// WilcoxonResult is the two-sided signed-rank test.
type WilcoxonResult struct {
	// V is the rank sum of the positive differences, and Expected its mean if there is no effect.
	V, Expected, P float64
	// Floor is the least exact p-value that this many differences other than zero can give.
	Floor float64
}

// Wilcoxon drops zeros. As in R 4.2, it is exact for under 50 differences with no ties or zeros,
// and otherwise takes the normal approximation with the corrections for ties and continuity.
func Wilcoxon(differences []float64) WilcoxonResult {
	nonzero := slices.DeleteFunc(slices.Clone(differences), func(d float64) bool { return d == 0 })
	sizes := make([]float64, len(nonzero))
	for i, d := range nonzero {
		sizes[i] = math.Abs(d)
	}
	ranks, ties := rank(sizes)
	n := float64(len(nonzero))
	result := WilcoxonResult{Expected: n * (n + 1) / 4, P: 1, Floor: min(1, math.Pow(2, 1-n))}
	for i, d := range nonzero {
		if d > 0 {
			result.V += ranks[i]
		}
	}
	distance := math.Abs(result.V - result.Expected)
	hasZeros := len(nonzero) < len(differences)
	isExact := n < 50 && ties == 0 && !hasZeros
	switch {
	case distance == 0:
		// The result is exactly as expected, and P stays 1.
	case isExact:
		result.P = min(1, 2*signedRankCDF(len(nonzero), int(result.Expected-distance)))
	default:
		deviation := math.Sqrt(n*(n+1)*(2*n+1)/24 - ties/48)
		result.P = 2 * distuv.UnitNormal.CDF(-math.Abs(distance-0.5)/deviation)
	}
	return result
}

// signedRankCDF is the share of the subsets of 1 to n whose sum is at most v.
func signedRankCDF(n, v int) (p float64) {
	subsets := make([]float64, v+1)
	subsets[0] = 1
	for r := 1; r <= n; r++ {
		for sum := v; sum >= r; sum-- {
			subsets[sum] += subsets[sum-r]
		}
	}
	for _, count := range subsets {
		p += math.Ldexp(count, -n)
	}
	return p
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
