package paper

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// pairingOf has a seed for each of MPO's costs, where the baseline has 100. Zero is a failure of MPO,
// and −1 one of the baseline beside a cost of 100.
func pairingOf(t *testing.T, costs ...int) (study, pairing) {
	invented := studies.Invent(pairVariants, 1, len(costs), func(run *records.Run, _, v int) {
		switch cost := costs[run.Seed-1]; {
		case cost == 0, cost < 0 && v == 1:
			run.Status = records.Failed
		case v == 1, cost < 0:
			run.Cost = "100"
		default:
			run.Cost = studies.Cost(cost)
		}
	})
	_, s := reproduce(t, invented)
	return s, s.pair.lead().pairings[0]
}

func TestAWinIsSignificantOnlyIfTheSeedsPointTheSameWay(t *testing.T) {
	for _, c := range []struct {
		what  string
		costs []int
		want  string
	}{
		{"five wins", []int{99, 99, 99, 99, 99}, "0 0 1 1"},
		{"four wins, with p = 0.046", []int{99, 99, 99, 99, 100}, "0 0 1 0"},
		{"five losses", []int{101, 101, 101, 101, 101}, "1 1 0 0"},
		{"the mean won by one seed", []int{50, 101, 101, 101, 101, 101, 101, 101, 101, 101}, "0 0 1 0"},
		{"the mean lost by one seed", []int{150, 99, 99, 99, 99, 99, 99, 99, 99, 99}, "1 0 0 0"},
		{"equal means", []int{109, 99, 99, 99, 99, 99, 99, 99, 99, 99}, "0 0 0 0"},
		{"five failures of MPO", []int{0, 0, 0, 0, 0}, "1 1 0 0"},
		{"five failures of the baseline", []int{-1, -1, -1, -1, -1}, "0 0 1 1"},
	} {
		s, _ := pairingOf(t, c.costs...)
		got := studies.Columns(s.winsInAllViews(),
			"measured_mdm_wins", "measured_mdm_significant", "measured_mpo_wins", "measured_mpo_significant")
		wantLines(t, c.what, got, c.want)
	}
}

func TestTheTestsBehindTable4(t *testing.T) {
	s, _ := pairingOf(t, 99, 99, 99, 99, 99, 100, 101, -1)
	// R gives these for friedman.test and binom.test.
	got := studies.Columns(s.testsTable(s.pair.lead()),
		"better_mean", "mpo_wins", "mpo_ties", "mpo_losses", "friedman_statistic", "friedman_p", "sign_test_p")
	wantLines(t, "6 wins, 1 tie, 1 loss", got, "MPO 6 1 1 3.57 0.0588 0.1250")
}

func TestFailuresWeighAsInEveryOtherComparison(t *testing.T) {
	rapid.Check(t, func(draws *rapid.T) {
		costs := rapid.SliceOfN(rapid.SampledFrom([]int{0, -1, 90, 100, 110}), 1, 5).Draw(draws, "costs")
		s, p := pairingOf(t, costs...)
		sides, _ := s.Standings(s.Instances[0], s.Variants...)
		if got, want := p.order(report.Mean), sides[0].Compare(sides[1]); got != want {
			draws.Fatalf("Table 3 has the order %d, and a comparison %d", got, want)
		}
	})
	// Each fails once, but the baseline had one attempt less.
	_, p := pairingOf(t, 0, -1, 110)
	if p.order(report.Mean) >= 0 || !math.IsNaN(p.gain()) {
		t.Errorf("got the order %d and the gain %g, want MPO to win by failures", p.order(report.Mean), p.gain())
	}
}
