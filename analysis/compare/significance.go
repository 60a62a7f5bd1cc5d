package compare

import (
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// SeedLevel is the paper's threshold of significance, for a test over one instance's runs.
const SeedLevel = 0.03

// SeedTest asks whether the two sides differ on one instance.
type SeedTest struct {
	P float64
	// Favours is negative if the test leans to the variant, and positive if to the baseline. That
	// need not be the side with the better mean.
	Favours int
	// These are those of Friedman's test, from the variant's side.
	Seeds     study.Tally
	Statistic float64
}

// TestSeeds is the paper's test, Friedman's, for runs that are paired by their seeds. For any
// others it is the rank-sum test.
func TestSeeds(m study.Match) SeedTest {
	if m.Seeds == nil {
		test := stats.RankSum(m.Variant.CostsWithFailures(), m.Baseline.CostsWithFailures())
		return SeedTest{P: test.P, Favours: test.Direction, Statistic: study.None}
	}
	var seeds study.Tally
	blocks := lists.Collect(m.Seeds, func(seed study.Seed) []float64 {
		seeds.AddOrder(seed.Order())
		return []float64{float64(seed.Order()), 0}
	})
	test := stats.Friedman(blocks)
	return SeedTest{test.P, seeds.Losses - seeds.Wins, seeds, test.Statistic}
}

// isSignificantWin reports whether the test bears out the side with the better mean.
func isSignificantWin(m study.Match) bool {
	test := TestSeeds(m)
	return test.P < SeedLevel && test.Favours*m.Order() > 0
}

// testName says which tests some contests have had.
func testName(contests []Contest) string {
	var matches, paired int
	for _, c := range contests {
		matches += len(c.Matches)
		paired += lists.Count(c.Matches, func(m study.Match) bool { return m.Seeds != nil })
	}
	switch paired {
	case matches:
		return "Friedman's test over the seeds"
	case 0:
		return "the rank-sum test of the runs, which are not paired,"
	}
	return "Friedman's test over the seeds, or the rank-sum test of runs that are not paired,"
}
