package work_test

import (
	"fmt"
	"slices"
	"testing"
	"time"
)

const ratedTime = 300 * time.Millisecond

// The baseline comes first.
var ratedTrials = []trial{
	{method: "mdm-grasp-rc", time: ratedTime},
	{method: "grasp", time: ratedTime / 4},
	{method: "grasp-rc", time: ratedTime / 4},
	{method: "dm-grasp-rc", time: ratedTime},
	{method: "mpo", time: ratedTime},
	{method: "mpo num_fix=50 solver_time=200ms", iterations: 300, stepOnly: true},
	{method: "mpo-feedback round=50", time: ratedTime},
	{method: "hub-search", time: ratedTime},
	{method: "lower-bound", time: ratedTime},
	{method: "star"},
	{method: "mdm-grasp-rc kernel=reference", time: ratedTime / 2},
}

// BenchmarkWorkRates prints the baseline's work per CPU second, and each other method's as a share
// of that.
func BenchmarkWorkRates(b *testing.B) {
	instances := instancesOf("100-1", "500-1", "100-7", "300-7", "400-7")
	shares := map[bool][][]float64{
		false: make([][]float64, len(ratedTrials)),
		true:  make([][]float64, len(ratedTrials)),
	}
	for j, one := range ratedTrials {
		fmt.Printf("column %d: %s\n", j+1, one.name())
	}
	for i, samples := range timeAll(b, instances, ratedTrials) {
		wasFitted := slices.Contains(fittedInstances(), instances[i])
		fmt.Printf("%-14s %-7s", instances[i], map[bool]string{true: "fitted", false: "unseen"}[wasFitted])
		for j, s := range samples {
			share := s.rate()
			if j > 0 {
				share /= samples[0].rate()
			}
			shares[wasFitted][j] = append(shares[wasFitted][j], share)
			fmt.Printf(" %5.2f", share)
		}
		fmt.Println()
	}
	for j, one := range ratedTrials {
		fitted, unseen := shares[true][j], shares[false][j]
		fmt.Printf("%-45s fitted %.2f to %.2f, unseen %.2f to %.2f\n", one.name(),
			slices.Min(fitted), slices.Max(fitted), slices.Min(unseen), slices.Max(unseen))
	}
}

func (s sample) rate() float64 { return float64(s.work) / float64(s.cpu) }

func (one trial) name() string {
	if one.stepOnly {
		return one.method + ", step only"
	}
	return one.method
}
