package compare

import (
	"fmt"
	"math"

	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
)

// This file plans a fresh experiment from the spread of the gaps in this one.

// spread is a comparison's mean gap, and where the variance of its instances' gaps comes from.
type spread struct {
	gap float64
	stats.Variances
	// seeds is the mean number on an instance, and tests that of the comparisons that share the level.
	seeds, tests int
}

// spreadOf needs two instances that have a gap.
func (c comparison) spreadOf(s *report.Study) (found spread, isKnown bool) {
	var gaps [][]float64
	runs := 0
	for _, pair := range c.pairs {
		ofSeeds := report.Collect(pair.runsBySeed(s), func(both runPair) float64 {
			return 100 * (both.variant.Cost.Float() - both.baseline.Cost.Float()) / pair.baseline.Mean()
		})
		if len(ofSeeds) > 0 && !math.IsNaN(pair.gap()) {
			gaps = append(gaps, ofSeeds)
			runs += len(ofSeeds)
		}
	}
	if len(gaps) < 2 {
		return found, false
	}
	seeds := int(math.Round(float64(runs) / float64(len(gaps))))
	return spread{report.Mean(c.gaps), stats.SplitVariance(gaps), seeds, c.tests}, true
}

// variance is that of an instance's gap with so many seeds.
func (p spread) variance(seeds int) float64 { return p.Between + p.Within/float64(seeds) }

// seedShare is the part of that which comes from the seeds, in percent. One seed cannot show it.
func (p spread) seedShare(seeds int) float64 {
	if p.seeds == 1 {
		return report.None
	}
	return 100 * p.Within / float64(seeds) / p.variance(seeds)
}

// instancesNeeded is None if there is no gap to find.
func (p spread) instancesNeeded(seeds int) float64 {
	if p.gap == 0 {
		return report.None
	}
	return stats.PairsNeeded(p.gap, p.variance(seeds), p.tests)
}

// planSentence follows a verdict that has found nothing.
func (c comparison) planSentence(s *report.Study) []string {
	const moreSeeds = 4
	p, isKnown := c.spreadOf(s)
	foundNothing := c.verdict() == notSignificant || c.verdict() == tooFew
	if !isKnown || p.gap == 0 || !foundNothing {
		return nil
	}
	needs := func(seeds int) string {
		return fmt.Sprintf("%.0f instances with %s each",
			p.instancesNeeded(seeds), report.Plural(seeds, "seed"))
	}
	plan := "To find a gap of this size four times in five, a fresh experiment needs about " +
		needs(p.seeds)
	share := p.seedShare(p.seeds)
	seedsHelp := share > 50 && p.instancesNeeded(moreSeeds*p.seeds) < p.instancesNeeded(p.seeds)
	switch {
	case p.seeds == 1:
		plan += ". One seed cannot show whether more would help."
	case seedsHelp:
		plan += fmt.Sprintf(", or %s. The seeds cause %.0f%% of the variance, so add seeds.",
			needs(moreSeeds*p.seeds), share)
	case math.IsNaN(share):
		plan += "."
	default:
		plan += fmt.Sprintf(". The seeds cause %.0f%% of the variance; add instances.", share)
	}
	return []string{plan}
}

func sampleSizeTable(s *report.Study, comparisons []comparison) table.Table {
	t := table.Table{
		Name: "sample-size",
		Caption: fmt.Sprintf("A plan for a fresh experiment: the instances that would find the "+
			"present mean gap to %s four times in five, by the number of seeds (%s).",
			baselineWords(comparisons), s.Scope()),
		Omit: table.Terminal,
	}
	t.AddColumns(
		variantColumn,
		baselineColumn(comparisons),
		table.Number("seeds", "Seeds"),
		table.Number("seed_share_percent", "Variance from seeds, %"),
		table.Number("instances_needed", "Instances needed"))
	for _, c := range comparisons {
		p, isKnown := c.spreadOf(s)
		if !isKnown {
			continue
		}
		counts := []int{p.seeds}
		if p.seeds > 1 {
			counts = report.SortedSet([]int{1, p.seeds, 2 * p.seeds, 4 * p.seeds})
		}
		for _, seeds := range counts {
			t.AddRow(NameCell(c.variant), NameCell(c.baseline),
				table.Whole(seeds).BoldIf(seeds == p.seeds),
				table.Fixed(p.seedShare(seeds), 1), table.Exact(p.instancesNeeded(seeds)))
		}
	}
	t.Explain("The present number of seeds is in bold. The gap is itself an estimate, so these " +
		"counts are rough. Adding instances to this experiment until p is small proves nothing.")
	if t.Rows == nil {
		t.Omit |= table.Page
	}
	return t
}
