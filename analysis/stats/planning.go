package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Variances are the two parts of a value's: that of its group, and its own within the group.
type Variances struct{ Between, Within float64 }

// SplitVariance is the one-way analysis of variance with random groups, of which it needs two. An
// estimate below zero counts as zero. If no group has two values, all the variance is Between.
func SplitVariance(groups [][]float64) Variances {
	var values []float64
	for _, group := range groups {
		values = append(values, group...)
	}
	overall := stat.Mean(values, nil)
	var between, within, squaredSizes float64
	for _, group := range groups {
		mean, size := stat.Mean(group, nil), float64(len(group))
		between += size * (mean - overall) * (mean - overall)
		squaredSizes += size * size
		for _, value := range group {
			within += (value - mean) * (value - mean)
		}
	}
	n, k := float64(len(values)), float64(len(groups))
	within /= max(1, n-k)
	typicalSize := (n - squaredSizes/n) / (k - 1)
	return Variances{max(0, (between/(k-1)-within)/typicalSize), within}
}

// PairsNeeded is how many normal differences Wilcoxon's test needs to find their mean four times in
// five, as the clearest of so many tests under Holm's correction. The mean must not be zero.
func PairsNeeded(mean, variance float64, tests int) float64 {
	const (
		power = 0.8
		// efficiency is that of Wilcoxon's test beside Student's.
		efficiency = 3 / math.Pi
		// An exact test on few pairs cannot use all of its level.
		margin = 0.5
	)
	ofLevel := distuv.UnitNormal.Quantile(1 - Level/float64(2*tests))
	distance := ofLevel + distuv.UnitNormal.Quantile(power)
	// The second term allows for the variance being estimated.
	forStudent := distance*distance*variance/(mean*mean) + ofLevel*ofLevel/2
	return max(math.Ceil(forStudent/efficiency+margin), float64(FewestPairs(tests)))
}

// SlopeTest is the two-sided p-value of the slope of a straight line, fitted by least squares. It
// is 1 for under three points, and if either coordinate never changes.
func SlopeTest(x, y []float64) float64 {
	freedom := float64(len(x) - 2)
	isLevel := func(values []float64) bool { return slices.Min(values) == slices.Max(values) }
	if freedom < 1 || isLevel(x) || isLevel(y) {
		return 1
	}
	r := math.Abs(stat.Correlation(x, y, nil))
	if r >= 1 {
		return 0
	}
	return 2 * distuv.StudentsT{Sigma: 1, Nu: freedom}.CDF(-r*math.Sqrt(freedom/(1-r*r)))
}
