package analysis

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/chart"
	"github.com/twopath/twopath/internal/report/stats"
)

// rankFigure is Demšar's critical-difference diagram, with a row for each variant so that long names fit.
func rankFigure(variants []records.Variant, instances int, test stats.FriedmanResult) []*chart.Figure {
	k, critical := len(variants), stats.CriticalDifference(len(variants), instances, level)
	order := make([]int, k)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(test.MeanRanks[a], test.MeanRanks[b]) })
	ranks := collect(order, func(i int) float64 { return test.MeanRanks[i] })

	f := &chart.Figure{Name: "critical-difference", Caption: "Critical-difference diagram. A thick bar joins variants whose average ranks do not differ significantly."}
	p := chart.Panel("", fmt.Sprintf("Average rank on %s (lower is better)", plural(instances, "instance")), "")
	bar := func(from, to, y float64, series int) *plotter.Line {
		line := chart.Line(series, plotter.XYs{{X: from, Y: y}, {X: to, Y: y}})
		line.Width, line.Dashes = 3, nil
		return line
	}
	var ticks plot.ConstantTicks
	depth, covered := -0.3, 0
	for first := range ranks {
		last := first
		for last+1 < k && ranks[last+1]-ranks[first] <= critical {
			last++
		}
		if last > max(first, covered) {
			depth, covered = depth-0.45, last
			p.Add(bar(ranks[first]-0.02, ranks[last]+0.02, depth, 2))
			f.Label("not significantly different", bar(0, 0, 0, 2))
		}
	}
	for row, i := range order {
		top := plotter.XY{X: ranks[row], Y: float64(k - 1 - row)}
		p.Add(chart.Rule(top, plotter.XY{X: top.X, Y: depth - 0.4}), chart.Markers(0, plotter.XYs{top}))
		ticks = append(ticks, plot.Tick{Value: top.Y, Label: fmt.Sprintf("%.50s (%.2f) ", variants[i].Name, top.X)})
	}
	p.Add(bar(1, 1+critical, float64(k)-0.3, 1))
	f.Label(fmt.Sprintf("critical difference %.2f (Nemenyi, 0.05)", critical), bar(0, 0, 0, 1))
	p.Y.Tick.Marker, p.Y.Max = ticks, float64(k)
	p.X.Min, p.X.Max = 0.95, max(p.X.Max, float64(k))+0.05
	f.Panels, f.RowHeight = [][]*plot.Plot{{p}}, vg.Length(45+18*(float64(k)-depth+0.4))
	return []*chart.Figure{f}
}
