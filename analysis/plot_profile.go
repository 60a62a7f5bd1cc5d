package analysis

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/chart"
)

// profileFigure takes a row of mean costs for each instance.
func profileFigure(variants []records.Variant, means [][]float64) []*chart.Figure {
	f := &chart.Figure{
		Name: "profile", RowHeight: 3 * vg.Inch,
		Caption: "Performance profile: the share of instances on which a variant's mean cost is within a distance of the best variant's. Higher is better.",
	}
	p := chart.Panel("", "Distance from the best mean cost (%)", "Share of instances")
	edge := 1.05 * max(0.01, slices.Max(collect(means, func(row []float64) float64 { return gap(slices.Max(row), slices.Min(row)) })))
	for i, v := range variants {
		gaps := collect(means, func(row []float64) float64 { return gap(row[i], slices.Min(row)) })
		slices.Sort(gaps)
		line := chart.Line(i, plotter.XYs{{}})
		for j, distance := range gaps {
			line.XYs = append(line.XYs, plotter.XY{X: distance, Y: float64(j+1) / float64(len(gaps))})
		}
		line.XYs, line.StepStyle = append(line.XYs, plotter.XY{X: edge, Y: 1}), plotter.PostStep
		p.Add(line)
		f.Label(v.Name, line)
	}
	p.X.Min, p.Y.Max = -edge/100, 1.02
	f.Panels = [][]*plot.Plot{{p}}
	return []*chart.Figure{f}
}
