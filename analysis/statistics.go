package analysis

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/stats"
)

// TestResult is the outcome of a test, as R gives it.
type TestResult struct{ Statistic, P float64 }

// Wilcoxon is the two-sided signed-rank test, whose statistic is the rank sum of the positive
// differences. It drops zeros. The p-value is exact, with ties too, for up to 1000 differences. It
// fails if there are none, or if one is NaN.
func Wilcoxon(differences []float64) (TestResult, error) {
	if len(differences) == 0 || slices.ContainsFunc(differences, math.IsNaN) {
		return TestResult{}, errors.New("the signed-rank test needs differences, and none may be NaN")
	}
	result := stats.Wilcoxon(differences)
	return TestResult{result.V, result.P}, nil
}

// Friedman is the rank test of several methods, with the correction for ties. A block, such as a
// seed or an instance, has one value for each method. If all blocks are tied throughout, the p-value
// is 1. It fails without a block, with under two methods, and if a value is missing or NaN.
func Friedman(blocks [][]float64) (TestResult, error) {
	if len(blocks) == 0 || len(blocks[0]) < 2 {
		return TestResult{}, errors.New("the rank test needs a block, and two methods")
	}
	for i, block := range blocks {
		if len(block) != len(blocks[0]) || slices.ContainsFunc(block, math.IsNaN) {
			return TestResult{}, fmt.Errorf("block %d of the rank test needs %d values other than NaN",
				i, len(blocks[0]))
		}
	}
	result := stats.Friedman(blocks)
	return TestResult{result.Statistic, result.P}, nil
}
