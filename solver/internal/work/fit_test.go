package work_test

import (
	"fmt"
	"math"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver/internal/work"
)

// fittedInstances are all that the fit sees.
func fittedInstances() []string {
	return append(instancesOf("25-1", "50-1", "100-1", "200-1", "500-1"), "light8-1", "wide12-1")
}

// Short and long runs, and runs with a part left out, tell the counters apart.
var fittedTrials = []trial{
	{method: "mdm-grasp-rc", iterations: 1},
	{method: "mdm-grasp-rc", time: 200 * time.Millisecond},
	{method: "mdm-grasp-rc elite=20 stable=1", time: 30 * time.Millisecond},
	{method: "grasp", time: 50 * time.Millisecond},
	{method: "grasp-rc", time: 50 * time.Millisecond},
	{method: "grasp kernel=reference", time: 30 * time.Millisecond},
	{method: "grasp-rc kernel=reference", time: 100 * time.Millisecond},
	{method: "dm-grasp-rc kernel=reference", iterations: 6},
	{method: "mpo effort=0", iterations: 20, stepOnly: true},
	{method: "mpo effort=0 num_fix=30", iterations: 60, stepOnly: true},
	{method: "mpo solver_time=50ms", iterations: 300, stepOnly: true},
	{method: "mpo num_fix=50 solver_time=100ms", iterations: 100, stepOnly: true},
	{method: "mpo num_fix=100 effort=1000", iterations: 20, stepOnly: true},
	{method: "mpo num_fix=93 effort=100 solver_time=20ms", iterations: 100, stepOnly: true},
	{method: "star"},
	{method: "hub-search", iterations: 1},
	{method: "hub-search without=hubs", iterations: 1},
	{method: "hub-search", time: 200 * time.Millisecond},
	{method: "hub-search without=annealing", time: 100 * time.Millisecond},
	{method: "lower-bound", time: time.Microsecond},
	{method: "lower-bound", iterations: 1, time: 300 * time.Millisecond},
	{method: "lower-bound", time: 50 * time.Millisecond},
	{method: "lower-bound", time: 400 * time.Millisecond},
}

// BenchmarkFitWeights prints the table of weights.go for this machine. It keeps the length of a
// work second, by keeping the work of the yardstick's job, because the machine's speed differs by
// the hour.
func BenchmarkFitWeights(b *testing.B) {
	var samples []sample
	for _, byTrial := range timeAll(b, fittedInstances(), fittedTrials) {
		samples = append(samples, byTrial...)
	}
	// The time of a shorter run is mostly that of reading the clock.
	samples = slices.DeleteFunc(samples, func(s sample) bool { return s.cpu < 30*time.Microsecond })
	job := trial{method: "mdm-grasp-rc", iterations: yardstickIterations}
	scale := float64(job.run(b, testkit.Named(b, yardstickInstance), nil).work) / float64(samples[0].yardstick)
	for c, nanoseconds := range fit(samples) {
		fmt.Printf("%s: {%[1]q, %.0f},\n", work.Counter(c), 1000*scale*nanoseconds)
	}
}

// fit finds the weights with the least sum of squared relative errors. It solves
// for one weight after another until they have settled.
func fit(samples []sample) (weights [work.Counters]float64) {
	// No operation is free, so that no loop can run without its clock advancing.
	const (
		leastWeight = 0.05
		rounds      = 20_000
	)
	// An error is the predicted time over the measured one, less one.
	errors := slices.Repeat([]float64{-1}, len(samples))
	for range rounds {
		for c := range weights {
			share := func(s sample) float64 { return float64(s.counts[c]) / float64(s.cpu) }
			var slope, curvature float64
			for i, s := range samples {
				slope += share(s) * errors[i]
				curvature += share(s) * share(s)
			}
			if curvature == 0 {
				continue
			}
			change := max(-slope/curvature, leastWeight-weights[c])
			weights[c] += change
			for i, s := range samples {
				errors[i] += change * share(s)
			}
		}
	}
	return weights
}

func TestTheFitFindsKnownWeights(t *testing.T) {
	var samples []sample
	for _, counts := range [][2]int64{{100, 1}, {50, 40}, {3, 90}} {
		samples = append(samples, sample{
			counts: work.Tally{counts[0], counts[1]},
			cpu:    time.Duration(3*counts[0] + 70*counts[1]),
		})
	}
	got := fit(samples)
	if math.Abs(got[0]-3) > 1e-6 || math.Abs(got[1]-70) > 1e-6 {
		t.Errorf("got the weights %v, want 3 and 70", got[:2])
	}
}

func TestEveryCounterIsUsedByTheFittedTrials(t *testing.T) {
	var total work.Tally
	in := testkit.Named(t, "light100-1")
	for _, one := range fittedTrials {
		for c, count := range one.run(t, in, &sync.Map{}).counts {
			total[c] += count
		}
	}
	for c, count := range total {
		if count == 0 {
			t.Errorf("no trial counts %s", work.Counter(c))
		}
	}
}
