package stats

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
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

func TestFitRecoversAShiftedExponential(t *testing.T) {
	var times Times
	for i := range 100 {
		times.Reached = append(times.Reached, 2-3*math.Log(1-(float64(i)+0.5)/100))
	}
	whole, _ := times.Fit()
	partial, _ := Times{times.Reached[:40], times.Reached[40:]}.Fit()
	near(t, 1e-9, []float64{2, 3, 2, 3}, whole.Shift, whole.Scale, partial.Shift, partial.Scale)
	if _, ok := (Times{Reached: []float64{1, 1, 1, 1}}).Fit(); ok || whole.Partial || !partial.Partial {
		t.Error("wrong flags", ok, whole, partial)
	}
}

func TestBeforeLeavesCappedPairsOpen(t *testing.T) {
	a, b := Times{[]float64{1, 4}, []float64{2}}, Times{[]float64{1, 3}, []float64{3.5}}
	// Of nine pairs, a wins (1,3) and (1,cap), b wins (4,1), (4,3) and (cap,1), and (1,1) is shared.
	near(t, 1e-12, []float64{2.5 / 9, 3.5 / 9, 1.0 / 3}, a.Before(b), b.Before(a), a.ShareBy(3))
}
