package stats

import (
	"math"
	"testing"
)

// R gives these with wilcox.test, but for the exact one with ties, which counts all of combn.
func TestRankSumAgreesWithR(t *testing.T) {
	var first, second []float64
	for i := range 25 {
		first, second = append(first, float64(i%7)), append(second, float64(i%9))
	}
	near(t, 1e-6, []float64{0.063492063, 0.079365079, 0.18675941, 1},
		RankSum([]float64{1, 3, 5, 6}, []float64{4, 7, 8, 9, 10}).P,
		RankSum([]float64{1, 2, 2, 3, 3}, []float64{3, 3, 4, math.Inf(1)}).P,
		RankSum(first, second).P,
		RankSum([]float64{1, 1}, []float64{1}).P)
	if RankSum(first, second).Direction != -1 || RankSum(second, first).Direction != 1 {
		t.Error("the direction is not that of the first sample")
	}
}
