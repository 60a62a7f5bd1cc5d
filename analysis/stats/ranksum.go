package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// RankSumResult is the two-sided rank-sum test of Wilcoxon, Mann and Whitney.
type RankSumResult struct {
	P float64
	// Direction is negative if the first sample tends to have the lower values.
	Direction int
}

// RankSum tests two independent samples, of which neither may be empty. Equal values get their mean
// rank. The p-value is the share of all ways to split the ranks whose sum lies at least as far from
// the expected one. Beyond 40 values it is the normal approximation. A value may be infinite.
func RankSum(first, second []float64) RankSumResult {
	const mostExact = 40
	ranks, ties := rank(slices.Concat(first, second))
	m, n := float64(len(first)), float64(len(ranks))
	sum, expected := floats.Sum(ranks[:len(first)]), m*(n+1)/2
	result := RankSumResult{P: 1, Direction: cmp.Compare(sum, expected)}
	switch distance := math.Abs(sum - expected); {
	case distance == 0:
	case n <= mostExact:
		result.P = shareOfSplits(ranks, len(first), func(other float64) bool {
			return math.Abs(other-expected) >= distance
		})
	default:
		// This has the corrections for ties and for continuity.
		deviation := math.Sqrt(m * (n - m) / 12 * (n + 1 - ties/(n*(n-1))))
		result.P = 2 * distuv.UnitNormal.CDF(-(distance-0.5)/deviation)
	}
	return result
}

// shareOfSplits returns the share, among the ways to choose so many of the ranks, of those whose
// sum passes a test.
func shareOfSplits(ranks []float64, chosen int, counts func(sum float64) bool) float64 {
	// ways[k][sum] counts the choices of k among the ranks so far. Doubled ranks are whole.
	ways := make([][]float64, chosen+1)
	for k := range ways {
		ways[k] = make([]float64, 2*k*len(ranks)+1)
	}
	ways[0][0] = 1
	for _, r := range ranks {
		for k := chosen; k > 0; k-- {
			floats.Add(ways[k][int(2*r):][:len(ways[k-1])], ways[k-1])
		}
	}
	counted := 0.0
	for doubled, count := range ways[chosen] {
		if counts(float64(doubled) / 2) {
			counted += count
		}
	}
	return counted / floats.Sum(ways[chosen])
}
