package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// starCost returns that of the cheapest star on an instance, or None.
func (e Experiment) starCost(in records.Instance) float64 {
	var costs []float64
	for _, v := range e.WithAlgorithm("star") {
		costs = append(costs, e.Side(in, v).Costs...)
	}
	return study.Least(costs)
}

// starSentences say by how much the star lies below the best run of either method, where it does.
func (e Experiment) starSentences() []string {
	matches := e.pair.measured().matches
	var savings []float64
	for _, m := range matches {
		best := study.Least(slices.Concat(m.Variant.Costs, m.Baseline.Costs))
		if saving := -study.Gap(e.starCost(m.Instance), best); saving > 0 {
			savings = append(savings, saving)
		}
	}
	if savings == nil {
		return nil
	}
	percents := []string{
		render.Percent(slices.Min(savings), 0).Text, render.Percent(slices.Max(savings), 0).Text,
	}
	return []string{fmt.Sprintf("A star, which is simply all the edges of one node, beats both "+
		"methods on %d of %d, by %s%%.",
		len(savings), len(matches), strings.Join(slices.Compact(percents), "% to "))}
}
