package compare

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// This file plans a fresh experiment from the differences in this one.

// spread is a comparison's differences, and where their variance comes from.
type spread struct {
	differences []float64
	// seeds is the mean number on an instance, and tests that of the comparisons that share the level.
	seeds, tests int
	// variances are nil if the runs cannot show them apart, as with one seed or unpaired ones.
	variances *stats.Variances
}

// spread is known for a comparison with two instances that have a gap.
func (c Comparison) spread() (found spread, isKnown bool) {
	matches := lists.Filter(c.Matches, study.Match.HasGap)
	if len(matches) < 2 || c.Verdict.isWithheld() {
		return found, false
	}
	runs := 0
	gaps := lists.Collect(matches, func(m study.Match) []float64 {
		runs += len(m.Variant.Solved)
		baseline := m.Baseline.Mean()
		return lists.Collect(m.SolvedSeeds(), func(seed study.Seed) float64 {
			return 100 * (seed.VariantCost - seed.BaselineCost) / baseline
		})
	})
	seeds := int(math.Round(float64(runs) / float64(len(matches))))
	found = spread{differences: c.Differences(), seeds: seeds, tests: c.Tests}
	if seeds > 1 && !slices.ContainsFunc(gaps, func(paired []float64) bool { return len(paired) == 0 }) {
		found.variances = new(stats.SplitVariance(gaps))
	}
	return found, true
}

// seedCounts returns the numbers of seeds for which a plan can be made.
func (p spread) seedCounts() []int {
	if p.variances == nil {
		return []int{p.seeds}
	}
	return []int{1, p.seeds, 2 * p.seeds, 4 * p.seeds}
}

// variance returns that of an instance's gap with so many seeds.
func (p spread) variance(seeds int) float64 {
	return p.variances.Between + p.variances.Within/float64(seeds)
}

// seedShare returns the part of that which comes from the seeds, in percent, or None.
func (p spread) seedShare(seeds int) float64 {
	if p.variances == nil {
		return study.None
	}
	return 100 * p.variances.Within / float64(seeds) / p.variance(seeds)
}

// instancesNeeded draws the differences towards their median, or spreads them out, as far as
// another number of seeds would.
func (p spread) instancesNeeded(seeds int) float64 {
	if seeds == p.seeds || p.variance(p.seeds) == 0 {
		return stats.PairsNeeded(p.differences, p.tests)
	}
	median := study.Median(lists.Filter(p.differences, isFinite))
	scale := math.Sqrt(p.variance(seeds) / p.variance(p.seeds))
	return stats.PairsNeeded(lists.Collect(p.differences, func(difference float64) float64 {
		if !isFinite(difference) {
			return difference
		}
		return median + scale*(difference-median)
	}), p.tests)
}

func sampleSizeTable(s *study.Study, comparisons []Comparison) render.Table {
	t := render.Table{
		Name: "sample-size",
		Caption: fmt.Sprintf("A plan for a fresh experiment: the instances that would give a verdict "+
			"against %s four times in five, by the number of seeds (%s).",
			baselineWords(comparisons), s.Scope()),
		Level: render.More,
	}
	for _, c := range comparisons {
		p, isKnown := c.spread()
		if !isKnown {
			continue
		}
		for _, seeds := range p.seedCounts() {
			row := t.AddRow()
			addNames(row, c, comparisons)
			row.Number("seeds", "Seeds", render.Whole(seeds).BoldIf(seeds == p.seeds))
			row.Number("seed_share_percent", "Variance from seeds, %", render.Fixed(p.seedShare(seeds), 1))
			row.Number("instances_needed", "Instances needed", neededCell(p.instancesNeeded(seeds)))
		}
	}
	t.AddNotes("The present number of seeds is in bold. The counts come from drawing instances like " +
		"these, and giving them to the verdict's own test, so they are rough. More seeds help only as " +
		"far as the variance comes from them. Adding instances to this experiment until p is small " +
		"proves nothing.")
	return t
}

func neededCell(instances float64) render.Cell {
	if math.IsInf(instances, 1) {
		return render.Text(fmt.Sprint("> ", stats.MostPairs))
	}
	return render.Exact(instances)
}
