package compare

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// Each sentence that claims an effect is given data without one here. It may appear about as often
// as its level says, and no more.

// noise has so many instances of each of five sizes. Each variant costs a share more than the one
// before, which is the effect. The noise is eight times as large on the smallest instances as on the largest.
func noise(random *rand.Rand, names string, seeds int, perSize []int, effect func(nodes int) float64) *study.Study {
	var instances []records.Instance
	for i, count := range perSize {
		for number := range count {
			nodes := []int{25, 50, 100, 150, 200}[i]
			instances = append(instances,
				records.Instance{Name: fmt.Sprintf("a%d-%d", nodes, number), Nodes: nodes, Generated: true})
		}
	}
	results := studies.InventResults(named(names), len(instances), seeds, func(run *records.Run, i, v int) {
		nodes := instances[i].Nodes
		run.Instance = instances[i].Name
		setCost(run, int(1e6*(1+float64(v)*effect(nodes)+random.NormFloat64()/float64(nodes))))
	})
	results.Instances = instances
	return study.New(results)
}

var fiveOfEach = []int{5, 5, 5, 5, 5}

func noEffect(int) float64 { return 0 }

func TestNoiseEarnsNoVerdictOrRanks(t *testing.T) {
	t.Parallel()
	studies.WantRarely(t, "a verdict on any of three variants", level, func(random *rand.Rand) bool {
		all := All(noise(random, "base a b c", 1, fiveOfEach, noEffect))
		return slices.ContainsFunc(all, func(c Comparison) bool { return c.Verdict.Sign() != 0 })
	})
	studies.WantRarely(t, "an interval without zero", level, func(random *rand.Rand) bool {
		low, high := only(noise(random, "base a", 1, fiveOfEach, noEffect)).interval()
		return low > 0 || high < 0
	})
	studies.WantRarely(t, "ranks that differ", level, func(random *rand.Rand) bool {
		r, _ := rankVariants(noise(random, "base a b c", 1, fiveOfEach, noEffect), nil)
		return slices.Max(r.test.MeanRanks)-slices.Min(r.test.MeanRanks) > r.widestClique()
	})
	studies.WantRarely(t, "a tuning's gain", level/2, func(random *rand.Rand) bool {
		s := tested(noise(random, "a-default a", 1, fiveOfEach, noEffect), tuningOf("a", "3"))
		return strings.HasPrefix(gainsOf(s)[0].findings()[0], "Tuning improved")
	})
}

func TestLosingTheWorstRunsEarnsNoVerdict(t *testing.T) {
	t.Parallel()
	studies.WantRarely(t, "a verdict", level, func(random *rand.Rand) bool {
		s := without(noise(random, "base a", 2, fiveOfEach, noEffect), true, func(run records.Run) bool {
			return run.Variant == "a" && run.Cost.Float() > 1.003e6
		})
		return only(s).Verdict.Sign() != 0
	})
}

func TestNoiseEarnsNoDependenceOnSize(t *testing.T) {
	t.Parallel()
	for _, perSize := range [][]int{fiveOfEach, {2, 2, 2, 2, 2}, {3, 8, 8, 8, 8}, {1, 5, 5, 5, 5}, {3, 0, 0, 0, 9}} {
		for _, gap := range []float64{0, -0.02} {
			studies.WantRarely(t, fmt.Sprint("a dependence with ", perSize, " and the gap ", gap), level, func(random *rand.Rand) bool {
				return only(noise(random, "base a", 1, perSize, func(int) float64 { return gap })).sizeSentences() != nil
			})
		}
	}
	studies.WantRarely(t, "a change of sign", level/2, func(random *rand.Rand) bool {
		leadsOnLarge := func(nodes int) float64 { return -0.05 * float64(nodes/100) }
		sentences := only(noise(random, "base a", 1, fiveOfEach, leadsOnLarge)).sizeSentences()
		return strings.Contains(fmt.Sprint(sentences), "changes its sign")
	})
}

func TestARealTrendIsFoundInThatNoise(t *testing.T) {
	t.Parallel()
	studies.WantRarely(t, "no trend", 0.2, func(random *rand.Rand) bool {
		grows := func(nodes int) float64 { return -0.06 * math.Log(float64(nodes)/25) }
		return only(noise(random, "base a", 1, fiveOfEach, grows)).sizeSentences() == nil
	})
}

func TestNoiseEarnsNoSignificantWin(t *testing.T) {
	t.Parallel()
	studies.WantRarely(t, "a significant win by seed", SeedLevel, func(random *rand.Rand) bool {
		return isSignificantWin(only(noise(random, "base a", 10, []int{1}, noEffect)).Matches[0])
	})
	studies.WantRarely(t, "a significant win of unpaired runs", SeedLevel, func(random *rand.Rand) bool {
		m := only(noise(random, "base a", 10, []int{1}, noEffect)).Matches[0]
		m.Seeds = nil
		slices.Sort(m.Variant.Costs)
		slices.Sort(m.Baseline.Costs)
		return isSignificantWin(m)
	})
}
