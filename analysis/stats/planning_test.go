package stats

import (
	"math"
	"math/rand/v2"
	"testing"
)

// R gives the mean squares with anova(lm(y ~ factor(group))).
func TestSplitVarianceAgreesWithR(t *testing.T) {
	for _, c := range []struct {
		groups [][]float64
		want   Variances
	}{
		{[][]float64{{1, 2, 4}, {5, 7, 6}, {2, 2, 5}}, Variances{(11.4444444 - 2.1111111) / 3, 2.1111111}},
		{[][]float64{{1, 2}, {5, 7, 6, 9}, {3}}, Variances{(20.0892857 - 2.3125000) / 2, 2.3125000}},
		{[][]float64{{1, 9}, {2, 8}}, Variances{0, 25}},
		{[][]float64{{1}, {2}, {6}}, Variances{7, 0}},
	} {
		got := SplitVariance(c.groups)
		if math.Abs(got.Between-c.want.Between) > 1e-5 || math.Abs(got.Within-c.want.Within) > 1e-5 {
			t.Errorf("%v: got %v, want %v", c.groups, got, c.want)
		}
	}
}

// R gives these with cor.test.
func TestSlopeTestAgreesWithR(t *testing.T) {
	for _, c := range []struct {
		x, y []float64
		want float64
	}{
		{[]float64{1, 2, 3, 4, 5}, []float64{2, 1, 4, 3, 7}, 0.0861386},
		{[]float64{0, 0, 0, 1, 1}, []float64{5, 6, 4, -1, 1}, 0.0177719},
		{[]float64{1, 2, 3}, []float64{3, 2, 1}, 0},
		{[]float64{1, 2, 3}, []float64{4, 4, 4}, 1},
		{[]float64{1, 1, 1}, []float64{1, 2, 3}, 1},
		{[]float64{1, 2}, []float64{1, 2}, 1},
	} {
		if got := SlopeTest(c.x, c.y); math.Abs(got-c.want) > 1e-6 {
			t.Errorf("%v against %v: got %g, want %g", c.y, c.x, got, c.want)
		}
	}
}

func TestThePairsNeededFindAGapAboutFourTimesInFive(t *testing.T) {
	const experiments = 1000
	random := rand.New(rand.NewPCG(1, 1))
	for _, tests := range []int{1, 3} {
		for _, gap := range []float64{0.4, 0.7, 1, 1.4, 1.8} {
			differences := make([]float64, int(PairsNeeded(gap, 1, tests)))
			found := 0
			for range experiments {
				for i := range differences {
					differences[i] = gap + random.NormFloat64()
				}
				if float64(tests)*Wilcoxon(differences).P < Level {
					found++
				}
			}
			if share := float64(found) / experiments; share < 0.76 || share > 0.93 {
				t.Errorf("a gap of %g deviations in one of %d tests: %d pairs found it in %.0f%% of "+
					"the experiments, want about 80%%", gap, tests, len(differences), 100*share)
			}
		}
	}
}
