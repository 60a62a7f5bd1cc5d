package stats

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func exponential(shift, scale float64, runs int) (times []float64) {
	for i := range runs {
		times = append(times, shift-scale*math.Log(1-(float64(i)+0.5)/float64(runs)))
	}
	return times
}

func TestFitRecoversAShiftedExponential(t *testing.T) {
	all := exponential(2, 3, 100)
	whole, _ := Times{Reached: all}.Fit()
	partial, _ := Times{Reached: all[:40], Capped: slices.Repeat(all[40:41], 60)}.Fit()
	near(t, 1e-9, []float64{2, 3, 2, 3}, whole.Shift, whole.Scale, partial.Shift, partial.Scale)
	if whole.Partial || !partial.Partial {
		t.Error(whole, partial)
	}
}

func TestNoFitThatTheDataContradict(t *testing.T) {
	heavyTail := []float64{
		0.02, 0.03, 0.05, 0.07, 0.1, 0.14, 0.2, 0.3, 0.4, 0.6,
		0.9, 1.3, 2, 3, 4.4, 5.5, 6.6, 7.5, 8.5, 9.6,
	}
	rare := Times{Reached: []float64{0.1, 0.2, 0.3, 0.4}, Capped: slices.Repeat([]float64{10}, 16)}
	twoLumps := slices.Concat(exponential(10, 0.01, 50), exponential(12, 0.01, 50))
	for _, c := range []struct {
		times Times
		want  error
	}{
		{Times{Reached: heavyTail}, ErrContradicted},
		{rare, ErrContradicted},
		{Times{Reached: twoLumps}, ErrContradicted},
		{Times{Reached: append([]float64{1}, exponential(9, 2, 20)...)}, ErrContradicted},
		{Times{Reached: []float64{1, 1, 1, 1}}, ErrNoSpread},
		{Times{Reached: []float64{1, 2, 3}}, ErrTooFew},
		{Times{Reached: exponential(2, 3, 100), AtMost: true}, ErrOnlyBounds},
	} {
		if fit, err := c.times.Fit(); !errors.Is(err, c.want) {
			t.Errorf("%+v, %v; want %v", fit, err, c.want)
		}
	}
	near(t, 1e-12, []float64{0, 0.2}, rare.ShareBy(0), rare.ShareBy(10))
}

// The values were found by hand.
func TestEarlyCapsAreNotSlowRuns(t *testing.T) {
	capped := Times{
		Reached: []float64{2, 4, 12, 14, 16, 18},
		Capped:  []float64{4.8, 5.25, 5.7, 6.15},
	}
	other := Times{Reached: []float64{7, 9, 11, 13, 15, 15, 17, 19, 21, 23}}
	var shares []float64
	for _, time := range capped.Reached {
		shares = append(shares, capped.ShareBy(time))
	}
	near(t, 1e-12, []float64{0.1, 0.2, 0.4, 0.6, 0.8, 1}, shares...)
	median, _ := capped.Median()
	near(t, 1e-12, []float64{14, 0.6, 0.4}, median, capped.Before(other), other.Before(capped))
}

func TestBeforeLeavesPairsOpenPastTheCap(t *testing.T) {
	a := Times{Reached: []float64{1, 4}, Capped: []float64{5}}
	b := Times{Reached: []float64{1, 3}, Capped: []float64{3.5}}
	// Of nine pairs, a wins (1,3) and (1,cap), b wins all four of (4 or cap, 1 or 3), and (1,1) is
	// shared.
	near(t, 1e-12, []float64{2.5 / 9, 4.5 / 9}, a.Before(b), b.Before(a))
}

func TestACrashNeverReachesTheTarget(t *testing.T) {
	crashing := Times{Reached: []float64{1}, Failed: 3}
	steady := Times{Reached: []float64{2, 3}}
	near(t, 1e-12, []float64{0.25, 0.25, 0.75},
		crashing.ShareBy(99), crashing.Before(steady), steady.Before(crashing))
	if median, known := crashing.Median(); known {
		t.Error(median)
	}
}

func TestUpperBoundsCanWinButNotLose(t *testing.T) {
	bounds := Times{Reached: []float64{5, 10}, AtMost: true}
	exact := Times{Reached: []float64{2, 7}}
	near(t, 1e-12, []float64{0.25, 0}, bounds.Before(exact), exact.Before(bounds))
}

func TestWithoutCapsTheEstimatesAreTheUsualOnes(t *testing.T) {
	draw := func(t *rapid.T) (times Times) {
		for _, n := range rapid.SliceOfN(rapid.IntRange(1, 9), 1, 12).Draw(t, "times") {
			times.Reached = append(times.Reached, float64(n))
		}
		slices.Sort(times.Reached)
		return times
	}
	rapid.Check(t, func(t *rapid.T) {
		a, b := draw(t), draw(t)
		median, _ := a.Median()
		wrongMedian := median != Quantile(a.Reached, 0.5)
		if wrongMedian || math.Abs(a.Before(b)-VarghaDelaney(a.Reached, b.Reached)) > 1e-9 {
			t.Fatal(median, a.Before(b))
		}
	})
}

func TestNearlyAllTrueExponentialSamplesGetAFit(t *testing.T) {
	const samples = 400
	random := rand.New(rand.NewPCG(1, 1))
	fitted := 0
	for range samples {
		times := make([]float64, 100)
		for i := range times {
			times[i] = random.ExpFloat64()
		}
		slices.Sort(times)
		if fit, err := (Times{Reached: times}).Fit(); err == nil && fit.ShareBy(0) == 0 {
			fitted++
		}
	}
	if fitted < samples*9/10 {
		t.Errorf("%d of %d samples got a fit with no run done at time 0", fitted, samples)
	}
}
