package stats

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"
)

func near(t *testing.T, tolerance float64, want []float64, got ...float64) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(tolerance, 1e-12)); diff != "" {
		t.Error(diff)
	}
}

func TestAgreesWithR(t *testing.T) {
	var r map[string][]struct {
		Blocks       [][]float64
		Values, Want []float64
	}
	data, _ := os.ReadFile("testdata/values.json")
	if err := json.Unmarshal(data, &r); err != nil || len(r) != 4 {
		t.Fatal(len(r), err)
	}
	for _, c := range r["Friedman"] {
		result := Friedman(c.Blocks)
		near(t, 1e-9, c.Want, result.Statistic, result.P)
	}
	for _, c := range r["Paired"] {
		signs := map[int]int{}
		for _, d := range c.Values {
			signs[int(max(-1, min(1, d)))]++
		}
		result, sorted := Wilcoxon(c.Values), slices.Sorted(slices.Values(c.Values))
		low, high := MeanInterval(c.Values)
		near(t, 1e-9, c.Want, result.V, result.P, SignTest(signs[1], signs[-1]), low, high,
			Quantile(sorted, 0.25), Quantile(sorted, 0.5), Quantile(sorted, 0.75))
	}
	for _, c := range r["Holm"] {
		near(t, 1e-9, c.Want, Holm(c.Values)...)
	}
	for _, c := range r["Nemenyi"] {
		near(t, 1e-4, c.Want, CriticalDifference(int(c.Values[0]), int(c.Values[1]), 0.05))
	}
}

// R gives NaN for these.
func TestNoDifference(t *testing.T) {
	tied := Friedman([][]float64{{1, 1, 1}, {2, 2, 2}})
	if !tied.AllTied {
		t.Error("tied blocks are not reported")
	}
	near(t, 0, []float64{1, 0}, tied.P, tied.Statistic)
	near(t, 0, []float64{1, 1, 1}, Wilcoxon([]float64{0, 0}).P, Wilcoxon(nil).P, SignTest(0, 0))
}

func TestFiveWinsAndFiveTies(t *testing.T) {
	blocks := slices.Repeat([][]float64{{1, 2}, {3, 3}}, 5)
	result := Friedman(blocks)
	near(t, 1e-3, []float64{5, 0.02535, 0.0625}, result.Statistic, result.P, SignTest(5, 0))
}

// The first two values are from scipy's permutation_test.
func TestSignedRanksAreExactWithTies(t *testing.T) {
	near(t, 1e-12, []float64{12.0 / 256, 18.0 / 256, 2.0 / 64},
		Wilcoxon([]float64{-1, -1, -2, 3, -4, -5, -6, -7}).P,
		Wilcoxon([]float64{-1, -1, -1, -1, -1, -1, -1, 1}).P,
		Wilcoxon([]float64{0, 0, 1, 2, 3, 4, math.Inf(1), math.Inf(1)}).P)
}

func TestSignedRanksAgreeWithTryingEverySign(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var differences, sizes []float64
		for _, d := range rapid.SliceOfN(rapid.IntRange(-4, 4), 0, 11).Draw(t, "differences") {
			differences = append(differences, float64(d))
			if d != 0 {
				sizes = append(sizes, math.Abs(float64(d)))
			}
		}
		result := Wilcoxon(differences)
		ranks, _ := rank(sizes)
		asFar := 0.0
		for signs := range 1 << len(ranks) {
			sum := 0.0
			for i, r := range ranks {
				sum += r * float64(signs>>i&1)
			}
			if math.Abs(sum-result.Expected) >= math.Abs(result.V-result.Expected) {
				asFar++
			}
		}
		if want := math.Ldexp(asFar, -len(ranks)); math.Abs(result.P-want) > 1e-12 {
			t.Fatal(result.P, want)
		}
	})
}

// The value is R's wilcox.test(d, exact = FALSE).
func TestAHugeSampleTakesTheNormalApproximation(t *testing.T) {
	var differences []float64
	for i := 1; i <= 2000; i++ {
		differences = append(differences, float64(i-2*i*(i%2)))
	}
	result := Wilcoxon(differences)
	near(t, 1e-6, []float64{0.9845712306}, result.P)
	if !result.Approximate {
		t.Error(result)
	}
}

func TestEffectSizeCountsTiesHalf(t *testing.T) {
	failed := math.Inf(1)
	near(t, 1e-12, []float64{4.5 / 6, 0.5, 0.25},
		VarghaDelaney([]float64{1, 3}, []float64{2, 3, 4}),
		VarghaDelaney([]float64{7, 7}, []float64{7}),
		VarghaDelaney([]float64{failed}, []float64{1, failed}))
}

func TestFewestPairsAgreesWithTheExactTest(t *testing.T) {
	for tests := 1; tests < 20; tests++ {
		reaches := func(pairs int) bool {
			return float64(tests)*Wilcoxon(slices.Repeat([]float64{1}, pairs)).P < Level
		}
		if pairs := FewestPairs(tests); !reaches(pairs) || reaches(pairs-1) {
			t.Errorf("%d tests: got %d pairs", tests, pairs)
		}
	}
}

func TestMeanTestAgreesWithR(t *testing.T) {
	for want, values := range map[float64][]float64{
		0.0132356: {1, 2, 3, 4, 5}, 0.1540309: {-3, -1, 0.5, -2.5}, 0: {2, 2}, 1: {0, 0},
	} {
		if got := MeanTest(values); math.Abs(got-want) > 1e-6 {
			t.Errorf("%v: got %g, want %g", values, got, want)
		}
	}
}
