package paper

import (
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

func (e Experiment) numFixFigure(results []numFixResult) *chart.Figure {
	if !slices.ContainsFunc(results, numFixResult.hasGain) {
		return nil
	}
	f := &chart.Figure{
		Name:      "numfix-sweep",
		RowHeight: 3 * vg.Inch,
		Caption: "MPO's gain in mean cost over MDM-GRASP-RC at equal time, by the percentage of " +
			"edges fixed. Above zero, MPO is better. Each value spends all the time that its step " +
			"is given, so one that needs far less can lose here and yet win in Table 3.",
	}
	p := chart.Panel("", "numFix (% of edges fixed)", "MPO's gain over MDM-GRASP-RC (%)")
	sweep := lists.Collect(results, func(r numFixResult) study.Variant { return r.variant })
	ticks := numFixTicks(sweep)
	p.X.Tick.Marker = ticks
	p.Add(chart.Rule(plotter.XY{X: ticks[0].Value}, plotter.XY{X: ticks[len(ticks)-1].Value}))
	for i, in := range e.Instances {
		var points plotter.XYs
		for _, r := range results {
			if m := r.on(in); m.HasGap() {
				points = append(points, plotter.XY{X: numFix(r.variant), Y: gain(m)})
			}
		}
		addSeries(f, p, i, in.Name, points)
	}
	return f.WithPanels(p)
}
