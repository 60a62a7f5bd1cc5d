// Package stats holds the tests that reports use, which agree with R's. It takes numbers, and
// leaves what they mean to the caller.
//
// Like all packages below analysis, it may change in any release. Only analysis itself is stable.
package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

// rank gives the smallest value rank 1 and tied values their mean rank. ties is Σ(t³ − t) over
// the groups of t equal values.
func rank(values []float64) (ranks []float64, ties float64) {
	sorted := slices.Sorted(slices.Values(values))
	for _, value := range values {
		first := countBelow(sorted, value)
		end := countUpTo(sorted, value)
		ranks = append(ranks, float64(first+end+1)/2)
		// Each of a group's t values adds t² − 1.
		equal := end - first
		ties += float64(equal*equal - 1)
	}
	return ranks, ties
}

// FriedmanResult is Friedman's test, with the correction for ties.
type FriedmanResult struct {
	Statistic, P float64
	MeanRanks    []float64
	// AllTied is true if no block tells the methods apart. P is then 1.
	AllTied bool
}

// Friedman takes at least one block, each with one value for each method.
func Friedman(blocks [][]float64) FriedmanResult {
	n := float64(len(blocks))
	k := float64(len(blocks[0]))
	result := FriedmanResult{P: 1, MeanRanks: make([]float64, len(blocks[0]))}
	var ties, squares float64
	for _, block := range blocks {
		ranks, tied := rank(block)
		ties += tied
		for j, r := range ranks {
			result.MeanRanks[j] += r
		}
	}
	for j, sum := range result.MeanRanks {
		squares += math.Pow(sum-n*(k+1)/2, 2)
		result.MeanRanks[j] = sum / n
	}
	result.AllTied = ties == n*(k*k*k-k)
	if !result.AllTied {
		result.Statistic = 12 * squares / (n*k*(k+1) - ties/(k-1))
		result.P = distuv.ChiSquared{K: k - 1}.Survival(result.Statistic)
	}
	return result
}

// CriticalDifference is Nemenyi's: mean ranks further apart than this differ at the level alpha.
func CriticalDifference(methods, blocks int, alpha float64) float64 {
	k := float64(methods)
	// Bisection finds the range of k normal variates that is exceeded with probability alpha.
	low, high := 0.0, 20.0
	for high-low > 1e-9 {
		middle := (low + high) / 2
		if rangeCDF(k, middle) < 1-alpha {
			low = middle
		} else {
			high = middle
		}
	}
	return low * math.Sqrt(k*(k+1)/(12*float64(blocks)))
}

// rangeCDF is the probability that k standard normal variates lie within a width. It integrates
// over the place z of the lowest.
func rangeCDF(k, width float64) float64 {
	normal := distuv.UnitNormal
	density := func(z float64) float64 {
		return k * normal.Prob(z) * math.Pow(normal.CDF(z+width)-normal.CDF(z), k-1)
	}
	return quad.Fixed(density, -10, 10, 200, nil, 0)
}
