package paper

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// MPO's step gains a tenth of a percent, in a few percent of the time. Neither shows in a plot of
// whole runs, so this one measures both from the moment at which the step begins.

// stepFigure is the convergence plot of Table 3, with a panel for each group of instances.
func (e Experiment) stepFigure() *chart.Figure {
	const mostPanels = 6
	if !e.hasOneStep() {
		return compare.ConvergenceFigure(e.Study, e.pair.variants())
	}
	f := &chart.Figure{
		Name:      "convergence",
		RowHeight: 2.1 * vg.Inch,
		Caption: "MPO's step, against further iterations of MDM-GRASP-RC. Both begin at the end of " +
			"the search that they share. A curve is the mean over the instances and seeds of a " +
			"group, and ends where the first of its runs does. A marker has MPO's mean gain, at the " +
			"mean time of its step in one view.",
	}
	var panels []*plot.Plot
	groupOf := func(m study.Match) string { return study.Group(m.Instance) }
	for _, members := range lists.GroupBy(e.pair.matches, groupOf) {
		if curve := e.pair.baselineCurve(members); curve != nil && len(panels) < mostPanels {
			panels = append(panels, e.stepPanel(f, groupOf(members[0]), curve))
		}
	}
	chart.ShareX(panels)
	chart.ShareY(panels)
	for _, p := range panels {
		chart.Counts(&p.X, p.X.Max)
	}
	return f.WithPanels(panels...)
}

// change returns the percentage by which a cost lies above that of a seed's shared search.
func change(seed study.Seed, cost float64) float64 {
	return study.Gap(cost, seed.Variant.HeuristicCost.Float())
}

// baselineCurve is nil if a trace is lost.
func (p *pair) baselineCurve(matches []study.Match) (curve plotter.XYs) {
	const steps = 120
	seeds := solvedSeeds(matches)
	for _, further := range spread(p.paths.furtherReach(matches), steps) {
		mean := study.Mean(lists.Collect(seeds, func(seed study.Seed) float64 {
			return change(seed, p.paths.costAfter(seed.Baseline, seed.Variant.Iterations+further))
		}))
		if !math.IsNaN(mean) {
			curve = append(curve, plotter.XY{X: float64(further), Y: mean})
		}
	}
	return curve
}

func (e Experiment) stepPanel(f *chart.Figure, group string, curve plotter.XYs) *plot.Plot {
	p := chart.Panel(f.Short(group, chart.InLegend), "Further iterations", "Change in cost (%)")
	names := e.pair.namesIn(f)
	line := chart.Line(compare.BaselineSeries, curve)
	p.Add(line)
	f.Label(names.baseline, line)
	isOfGroup := func(m study.Match) bool { return study.Group(m.Instance) == group }
	ofStep := func(seed study.Seed) float64 { return change(seed, seed.VariantCost) }
	for _, r := range e.pair.readings {
		seeds := solvedSeeds(lists.Filter(r.matches, isOfGroup))
		at := plotter.XY{
			X: study.Mean(lists.Collect(seeds, r.further)),
			Y: study.Mean(lists.Collect(seeds, ofStep)),
		}
		if !math.IsNaN(at.Y) {
			marker := chart.Markers(r.series, plotter.XYs{at})
			marker.Radius = 3
			p.Add(marker)
			f.Label(names.mpo+", "+r.Phrase, marker)
		}
	}
	return p
}
