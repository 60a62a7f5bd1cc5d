package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// SlopeTest returns the two-sided p-value of the slope of a straight line, fitted by least squares.
// The noise may differ from point to point: the standard error is MacKinnon and White's HC3, with
// Satterthwaite's degrees of freedom. It is 1 for under six points, and if x never changes.
func SlopeTest(x, y []float64) float64 {
	const fewestPoints = 6
	if len(x) < fewestPoints || slices.Min(x) == slices.Max(x) || slices.Min(y) == slices.Max(y) {
		return 1
	}
	n := float64(len(x))
	intercept, slope := stat.LinearRegression(x, y, nil, false)
	mean, variance := stat.PopMeanVariance(x, nil)
	var sum, squares float64
	for i := range x {
		weight := (x[i] - mean) / (n * variance)
		leverage := 1/n + weight*(x[i]-mean)
		if isAloneAtItsSize := leverage > 1-1e-9; isAloneAtItsSize {
			return 1
		}
		// This is the point's part of the slope's variance, by the line through all other points.
		part := math.Pow(weight*(y[i]-intercept-slope*x[i])/(1-leverage), 2)
		sum += part
		squares += part * part
	}
	if sum == 0 {
		return 0
	}
	freedom := min(sum*sum/squares, n-2)
	return 2 * distuv.StudentsT{Sigma: 1, Nu: freedom}.CDF(-math.Abs(slope)/math.Sqrt(sum))
}
