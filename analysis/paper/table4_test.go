package paper

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// matchOf has a seed for each of MPO's costs, where the baseline has 100. Zero is a failure of MPO,
// and −1 one of the baseline beside a cost of 100.
func matchOf(costs ...int) (Experiment, study.Match) {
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
	invented.Items = []string{"table4"}
	_, e := reproduce(invented)
	return e, e.pair.lead().matches[0]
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
		s, _ := matchOf(c.costs...)
		got := studies.Columns(s.winsTable(), "mdm_wins", "mdm_significant", "mpo_wins", "mpo_significant")
		wantLines(t, c.what, got, c.want)
	}
}

func TestTheTestsBehindTable4(t *testing.T) {
	s, _ := matchOf(99, 99, 99, 99, 99, 100, 101, -1)
	// R gives these for friedman.test and binom.test.
	got := studies.Columns(s.friedmanTable(),
		"better_mean", "friedman_favours", "mpo_wins", "mpo_ties", "mpo_losses", "friedman_statistic", "friedman_p", "sign_test_p")
	wantLines(t, "6 wins, 1 tie, 1 loss", got, "MPO MPO 6 1 1 3.57 0.0588 0.1250")
}

func TestFailuresWeighAsInEveryOtherComparison(t *testing.T) {
	rapid.Check(t, func(draws *rapid.T) {
		costs := rapid.SliceOfN(rapid.SampledFrom([]int{0, -1, 90, 100, 110}), 1, 5).Draw(draws, "costs")
		s, p := matchOf(costs...)
		sides, _ := s.Sides(s.Instances[0], s.Variants...)
		if got, want := p.Order(), sides[0].Compare(sides[1]); got != want {
			draws.Fatalf("Table 3 has the order %d, and a comparison %d", got, want)
		}
	})
	// Each fails once, but the baseline had one attempt less.
	_, p := matchOf(0, -1, 110)
	if p.Order() >= 0 || !math.IsNaN(gain(p)) {
		t.Errorf("got the order %d and the gain %g, want MPO to win by failures", p.Order(), gain(p))
	}
}

func TestTable4HasEachViewAndThePapersOwnCounts(t *testing.T) {
	got := studies.Columns(withProofs(1060, 2000)[0].winsTable(),
		"group", "instances", "mpo_wins", "measured_mpo_wins", "before_proof_mpo_wins", "paper_mpo_significant")
	// The paper's baseline had 60 further iterations on two instances of a100, and on all of a200.
	wantLines(t, "wins", got[:2], "a100 5 3 0 5 5", "a200 5 0 0 5 4")
}
