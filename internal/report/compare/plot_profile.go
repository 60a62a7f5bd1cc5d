package compare

import (
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/chart"
)

// profileFigure takes a row of mean costs for each instance.
func profileFigure(variants []records.Variant, means [][]float64) *chart.Figure {
	f := &chart.Figure{
		Name:      "profile",
		RowHeight: 3 * vg.Inch,
		Caption: "Performance profile: the share of instances on which a variant's mean cost is " +
			"within a distance of the best variant's. Higher is better.",
	}
	p := chart.Panel("", "Distance from the best mean cost (%)", "Share of instances")
	widest := 0.01
	for _, row := range means {
		widest = max(widest, report.Gap(slices.Max(row), slices.Min(row)))
	}
	rightEdge := 1.05 * widest
	for i, v := range variants {
		gaps := report.Collect(means, func(row []float64) float64 {
			return report.Gap(row[i], slices.Min(row))
		})
		line := chart.Line(i, cumulativeShares(gaps, rightEdge))
		line.StepStyle = plotter.PostStep
		p.Add(line)
		f.Label(v.Name, line)
	}
	p.X.Min = -rightEdge / 100
	p.Y.Max = 1.02
	return f.WithPanels(p)
}

// cumulativeShares runs from the origin to the right edge.
func cumulativeShares(gaps []float64, rightEdge float64) plotter.XYs {
	slices.Sort(gaps)
	points := plotter.XYs{{}}
	for i, gap := range gaps {
		points = append(points, plotter.XY{X: gap, Y: float64(i+1) / float64(len(gaps))})
	}
	return append(points, plotter.XY{X: rightEdge, Y: 1})
}
