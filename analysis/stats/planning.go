package stats

import (
	"cmp"
	"math/rand/v2"

	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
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

// MostPairs is the largest sample that PairsNeeded tries.
const MostPairs = 1000

// PairsNeeded returns about how many differences like these Wilcoxon's test needs to find their
// effect four times in five, as the clearest of so many tests under Holm's correction. It is
// infinite if MostPairs are too few, and NaN if the differences have no effect to find.
//
// It draws experiments from the differences themselves, and so assumes no distribution. The same
// differences always give the same answer.
func PairsNeeded(differences []float64, tests int) float64 {
	const (
		experiments = 300
		mostMissed  = experiments / 5
	)
	direction := Wilcoxon(differences).Direction()
	if direction == 0 {
		return math.NaN()
	}
	bySize := slices.SortedFunc(slices.Values(differences), func(a, b float64) int {
		return cmp.Or(cmp.Compare(math.Abs(a), math.Abs(b)), cmp.Compare(a, b))
	})
	samples := make([]resample, experiments)
	for i := range samples {
		samples[i] = resample{bySize: bySize, counts: make([]int, len(bySize))}
	}
	random := rand.New(rand.NewPCG(1, 1))
	findsEffect := func(sample *resample, pairs int) bool {
		for ; sample.drawn < pairs; sample.drawn++ {
			sample.counts[random.IntN(len(bySize))]++
		}
		return sample.finds(direction, Level/float64(tests))
	}
	for pairs := FewestPairs(tests); pairs <= MostPairs; pairs += max(1, pairs/10) {
		missed := 0
		for i := 0; i < experiments && missed <= mostMissed; i++ {
			if !findsEffect(&samples[i], pairs) {
				missed++
			}
		}
		if missed <= mostMissed {
			return float64(pairs)
		}
	}
	return math.Inf(1)
}

// resample says how often it has drawn each of some differences, which are in the order of their
// size. It can so be ranked without sorting.
type resample struct {
	bySize []float64
	counts []int
	drawn  int
}

// finds reports whether Wilcoxon's test is significant in a direction. It counts exactly only in
// the small samples where the normal approximation could be wrong about that.
func (r resample) finds(direction int, level float64) bool {
	const (
		mostExact = 20
		hopeless  = 0.15
	)
	positive, n, ties := r.rankSum()
	distance := float64(direction) * (positive - n*(n+1)/4)
	if distance <= 0 {
		return false
	}
	p := approximateP(distance, n, ties)
	if n <= mostExact && level <= p && p < hopeless {
		p = Wilcoxon(r.values()).P
	}
	return p < level
}

// rankSum returns that of the positive differences, the number other than zero, and Σ(t³ − t) over
// the groups of t that have one size.
func (r resample) rankSum() (sum, n, ties float64) {
	var tied, positive float64
	for i, d := range r.bySize {
		if d != 0 {
			tied += float64(r.counts[i])
		}
		if d > 0 {
			positive += float64(r.counts[i])
		}
		if endsGroup := i+1 == len(r.bySize) || math.Abs(r.bySize[i+1]) > math.Abs(d); endsGroup {
			sum += positive * (n + (tied+1)/2)
			ties += tied*tied*tied - tied
			n += tied
			tied, positive = 0, 0
		}
	}
	return sum, n, ties
}

func (r resample) values() (values []float64) {
	for i, count := range r.counts {
		for range count {
			values = append(values, r.bySize[i])
		}
	}
	return values
}
