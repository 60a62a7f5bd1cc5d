package paper

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/compare"
	report "github.com/twopath/twopath/analysis/study"
)

// MPO's step gains a tenth of a percent, in a few percent of the time. Neither shows in a plot of
// whole runs, so this one measures both from the moment at which the step begins.

// stepFigure is the convergence plot of Table 3, with a panel for each group of instances.
func (s study) stepFigure() *chart.Figure {
	const mostPanels = 6
	if !s.hasOneStep() {
		return compare.ConvergenceFigure(s.Study, s.pair.variants())
	}
	f := &chart.Figure{
		Name:      "convergence",
		RowHeight: 2.1 * vg.Inch,
		Caption: "MPO's step, against further iterations of MDM-GRASP-RC. Both begin at the end of " +
			"the search that they share. A curve is the mean over the instances and seeds of a " +
			"group, and ends where the first of its runs does. A marker has MPO's mean gain, at the " +
			"mean cost of its step in one view.",
	}
	var panels []*plot.Plot
	groupOf := func(both sides) string { return report.Group(both.instance) }
	for _, members := range report.GroupBy(s.pair.sides, groupOf) {
		if curve := baselineCurve(members); curve != nil && len(panels) < mostPanels {
			panels = append(panels, s.stepPanel(f, groupOf(members[0]), curve))
		}
	}
	chart.ShareX(panels)
	chart.ShareY(panels)
	for _, p := range panels {
		chart.Counts(&p.X, p.X.Max)
	}
	return f.WithPanels(panels...)
}

// change is the percentage by which a cost lies above that of the shared search.
func (p seedPair) change(cost float64) float64 { return report.Gap(cost, p.mpo.HeuristicCost.Float()) }

// baselineCurve is nil if a trace is lost.
func baselineCurve(members []sides) (curve plotter.XYs) {
	const steps = 120
	var all []seedPair
	for _, both := range members {
		all = append(all, both.seeds...)
	}
	for _, further := range spread(furtherReach(members), steps) {
		mean := report.Mean(report.Collect(all, func(runs seedPair) float64 {
			return runs.change(runs.baselineAfter(runs.mpo.Iterations + further))
		}))
		if !math.IsNaN(mean) {
			curve = append(curve, plotter.XY{X: float64(further), Y: mean})
		}
	}
	return curve
}

func (s study) stepPanel(f *chart.Figure, group string, curve plotter.XYs) *plot.Plot {
	p := chart.Panel(f.Short(group, chart.InLegend), "Further iterations", "Change in cost (%)")
	names := s.namesIn(f)
	line := chart.Line(compare.BaselineSeries, curve)
	p.Add(line)
	f.Label(names.baseline, line)
	for _, v := range s.pair.mainViews() {
		var costs, changes []float64
		for _, pairing := range pairingsIn(group, v.pairings) {
			for _, r := range pairing.readings {
				costs = append(costs, r.further)
				changes = append(changes, r.runs.change(r.mpoCost))
			}
		}
		if change := report.Mean(changes); !math.IsNaN(change) {
			marker := chart.Markers(v.kind.series, plotter.XYs{{X: report.Mean(costs), Y: change}})
			marker.Radius = 3
			p.Add(marker)
			f.Label(names.mpo+", "+v.Phrase, marker)
		}
	}
	return p
}
