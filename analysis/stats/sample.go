package stats

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// MeanInterval is Student's 95% confidence interval. It needs two values or more.
func MeanInterval(values []float64) (low, high float64) {
	mean, deviation := stat.MeanStdDev(values, nil)
	n := float64(len(values))
	half := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * deviation / math.Sqrt(n)
	return mean - half, mean + half
}

// Deviation is the sample's standard deviation. It needs two values or more.
func Deviation(values []float64) float64 { return stat.StdDev(values, nil) }

// VarghaDelaney is their effect size A: the probability that a value from the first sample lies
// below one from the second, with ties counted half. Neither sample may be empty.
func VarghaDelaney(first, second []float64) float64 {
	sorted := slices.Sorted(slices.Values(first))
	halves := 0
	for _, value := range second {
		halves += countBelow(sorted, value) + countUpTo(sorted, value)
	}
	return float64(halves) / float64(2*len(first)*len(second))
}

// Quantile interpolates in sorted values as R does by default, which none of gonum's kinds does.
func Quantile(sorted []float64, p float64) float64 {
	whole, fraction := math.Modf(p * float64(len(sorted)-1))
	i := int(whole)
	if fraction == 0 {
		return sorted[i]
	}
	// Between two infinite values, the difference would be NaN.
	if math.IsInf(sorted[i+1], 1) {
		return sorted[i+1]
	}
	return sorted[i] + fraction*(sorted[i+1]-sorted[i])
}

func countBelow(sorted []float64, x float64) int {
	return sort.Search(len(sorted), func(i int) bool { return sorted[i] >= x })
}

func countUpTo(sorted []float64, x float64) int {
	return sort.Search(len(sorted), func(i int) bool { return sorted[i] > x })
}

// MeanTest is the two-sided p-value of Student's test that the mean is zero. It needs two values or
// more.
func MeanTest(values []float64) float64 {
	mean, deviation := stat.MeanStdDev(values, nil)
	if mean == 0 {
		return 1
	}
	if deviation == 0 {
		return 0
	}
	n := float64(len(values))
	return 2 * distuv.StudentsT{Sigma: 1, Nu: n - 1}.CDF(-math.Abs(mean)*math.Sqrt(n)/deviation)
}
