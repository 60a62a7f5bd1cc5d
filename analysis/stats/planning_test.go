package stats

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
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

// R gives these with lm, hatvalues and pt.
func TestSlopeTestAgreesWithR(t *testing.T) {
	for _, c := range []struct {
		x, y []float64
		want float64
	}{
		{[]float64{1, 2, 3, 4, 5, 6, 7}, []float64{2, 1, 4, 3, 7, 6, 9}, 0.027424518},
		{[]float64{0, 0, 0, 1, 1, 1}, []float64{5, 6, 4, -1, 1, 9}, 0.64874836},
		{[]float64{1, 2, 3, 4, 5, 6}, []float64{6, 5, 4, 3, 2, 1}, 0},
		{[]float64{1, 2, 3, 4, 5, 6}, []float64{4, 4, 4, 4, 4, 4}, 1},
		{[]float64{1, 1, 1, 1, 1, 1}, []float64{1, 2, 3, 4, 5, 6}, 1},
		// One point decides the slope, and nothing shows its noise.
		{[]float64{1, 1, 1, 1, 1, 2}, []float64{1, 2, 1, 2, 1, 99}, 1},
		{[]float64{1, 2, 3, 4, 5}, []float64{1, 2, 3, 4, 5}, 1},
	} {
		if got := SlopeTest(c.x, c.y); math.Abs(got-c.want) > 1e-6 {
			t.Errorf("%v against %v: got %g, want %g", c.y, c.x, got, c.want)
		}
	}
}

// shareFound is that of the experiments of so many draws that give the verdict of all differences.
func shareFound(random *rand.Rand, differences []float64, pairs, tests int) float64 {
	const experiments = 500
	direction, found := Wilcoxon(differences).Direction(), 0
	drawn := make([]float64, pairs)
	for range experiments {
		for i := range drawn {
			drawn[i] = differences[random.IntN(len(differences))]
		}
		if test := Wilcoxon(drawn); float64(tests)*test.P < Level && test.Direction() == direction {
			found++
		}
	}
	return float64(found) / experiments
}

func TestThePairsNeededFindAnEffectAboutFourTimesInFive(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for name, noise := range map[string]func() float64{
		"normal": random.NormFloat64,
		"skewed": func() float64 { return math.Exp(random.NormFloat64()) - 1.3 },
		"tied":   func() float64 { return float64(random.IntN(5)) - 2.5 },
	} {
		for _, c := range []struct {
			gap   float64
			tests int
		}{{1.5, 1}, {-0.8, 1}, {1.3, 3}} {
			differences := make([]float64, 60)
			for i := range differences {
				differences[i] = c.gap + noise()
			}
			pairs := int(PairsNeeded(differences, c.tests))
			enough := shareFound(random, differences, pairs, c.tests)
			fewer := shareFound(random, differences, pairs*3/4, c.tests)
			if enough < 0.73 || fewer > 0.8 {
				t.Errorf("%s noise, %+v: %d pairs find the effect in %.0f%% of the experiments, and three "+
					"quarters as many in %.0f%%", name, c, pairs, 100*enough, 100*fewer)
			}
		}
	}
}

func TestThePairsNeededGoByRanks(t *testing.T) {
	balanced := []float64{-3, -2, -1, 1, 2, 3}
	got := fmt.Sprint(
		PairsNeeded([]float64{1, 2, 3, 4, 900, math.Inf(1)}, 1), PairsNeeded([]float64{-1, -2}, 2),
		PairsNeeded(balanced, 1), PairsNeeded(append(slices.Repeat(balanced, 9), 0.1), 1))
	if want := "6 7 NaN +Inf"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
