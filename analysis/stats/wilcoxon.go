package stats

import (
	"cmp"

	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// WilcoxonResult is the two-sided signed-rank test.
type WilcoxonResult struct {
	// V is the rank sum of the positive differences, and Expected its mean if there is no effect.
	V, Expected, P float64
	// Floor is the least p-value that this many differences other than zero can give.
	Floor float64
	// Approximate is true if the sample was too large for the exact p-value.
	Approximate bool
}

// Direction is the sign that the differences tend to have.
func (r WilcoxonResult) Direction() int { return cmp.Compare(r.V, r.Expected) }

// mostExactSteps is about half a second of counting. It is enough for any 1000 differences.
const mostExactSteps = 6e8

// Wilcoxon drops the zeros, and gives differences of one size their mean rank. The p-value is the
// share of all ways to put signs on those ranks whose sum lies at least as far from the expected
// one, so it is exact with ties too. A difference may be infinite.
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
	if distance == 0 {
		return result
	}

	weights, unit := wholeWeights(ranks)
	lowerSum := math.Round((result.Expected - distance) / unit)
	result.Approximate = n*lowerSum > mostExactSteps
	if result.Approximate {
		result.P = approximateP(distance, n, ties)
	} else {
		result.P = min(1, 2*shareOfSubsets(weights, int(lowerSum)))
	}
	return result
}

// approximateP is the normal approximation, with the corrections for ties and for continuity.
func approximateP(distance, n, ties float64) float64 {
	deviation := math.Sqrt(n*(n+1)*(2*n+1)/24 - ties/48)
	return 2 * distuv.UnitNormal.CDF(-math.Abs(distance-0.5)/deviation)
}

// wholeWeights writes ranks, which are whole or halves, as multiples of the largest possible unit.
func wholeWeights(ranks []float64) (weights []int, unit float64) {
	divisor := 0
	for _, r := range ranks {
		divisor = greatestCommonDivisor(divisor, int(2*r))
	}
	for _, r := range ranks {
		weights = append(weights, int(2*r)/divisor)
	}
	return weights, float64(divisor) / 2
}

func greatestCommonDivisor(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// shareOfSubsets is the share of the subsets of the weights whose sum is at most a limit.
func shareOfSubsets(weights []int, limit int) (total float64) {
	// share[sum] is the share, among the subsets of the weights so far, of those with that sum.
	share := make([]float64, limit+1)
	share[0] = 1
	for _, weight := range weights {
		for sum := limit; sum >= 0; sum-- {
			if sum >= weight {
				share[sum] += share[sum-weight]
			}
			share[sum] /= 2
		}
	}
	for _, part := range share {
		total += part
	}
	return total
}

// Level is that of every verdict.
const Level = 0.05

// FewestPairs is the least number with which any of so many tests can be significant, after Holm's
// correction. With fewer, even a win on every pair is too likely by chance.
func FewestPairs(tests int) int {
	pairs := 1
	for p := float64(tests); p >= Level; p /= 2 {
		pairs++
	}
	return pairs
}
