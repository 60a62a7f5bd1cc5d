package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/chart"
	"github.com/twopath/twopath/internal/report/stats"
)

// showcase picks up to six instances: the first of each group, evenly spread.
func (s *study) showcase(variants []records.Variant) (chosen []records.Instance) {
	const most = 6
	all := slices.DeleteFunc(slices.Clone(s.Instances), func(in records.Instance) bool {
		return !slices.ContainsFunc(variants, func(v records.Variant) bool { return len(s.runs(in, v)) > 0 })
	})
	if len(all) > most {
		all = collect(groupBy(all, group), func(members []records.Instance) records.Instance { return members[0] })
	}
	for i := range min(most, len(all)) {
		chosen = append(chosen, all[i*len(all)/min(most, len(all))])
	}
	return chosen
}

func convergenceFigure(s *study, variants []records.Variant) []*chart.Figure {
	f := &chart.Figure{
		Name: "convergence", RowHeight: 2.1 * vg.Inch,
		Caption: "Cost against measured time: the median over the seeds, with a band between the quartiles. A run that has ended keeps its last cost.",
	}
	var panels []*plot.Plot
	for _, in := range s.showcase(variants) {
		var ends []float64
		for _, v := range variants {
			if runs := s.runs(in, v); runs != nil {
				ends = append(ends, max(1e-6, slices.Max(collect(runs, func(run records.Run) float64 { return run.Seconds }))))
			}
		}
		// The first moments would squeeze the part that tells the variants apart.
		p, start := chart.Panel(in.Name, "CPU seconds", "Cost"), min(slices.Min(ends), slices.Max(ends)/50)
		for i, v := range variants {
			if median, band := quartileCurves(s.runs(in, v), start); median != nil {
				line, end := chart.Line(i, median), chart.Markers(i, median[len(median)-1:])
				p.Add(chart.Band(i, band), line, end)
				f.Label(v.Name, chart.Band(i, band), line, end)
			}
		}
		chart.Logarithmic(&p.X, start, slices.Max(ends))
		panels = append(panels, p)
	}
	if f.Panels = chart.Grid(panels, 2); panels == nil {
		return nil
	}
	return []*chart.Figure{f}
}

// quartileCurves begin once every run has a solution, and end with the longest run.
func quartileCurves(runs []records.Run, start float64) (median, band plotter.XYs) {
	const steps = 120
	if runs == nil {
		return nil, nil
	}
	end := max(start, slices.Max(collect(runs, func(run records.Run) float64 { return run.Seconds })))
	var upper plotter.XYs
	for step := range steps + 1 {
		time := end * math.Pow(start/end, float64(steps-step)/steps)
		costs := collect(runs, func(run records.Run) float64 {
			best := none
			for _, point := range append(slices.Clip(run.Trace), run.Point) {
				if point.Seconds <= time {
					best = point.Cost.Float()
				}
			}
			return best
		})
		if slices.Sort(costs); !math.IsNaN(costs[0]) {
			at := func(p float64) plotter.XY { return plotter.XY{X: time, Y: stats.Quantile(costs, p)} }
			median, band, upper = append(median, at(0.5)), append(band, at(0.25)), append(upper, at(0.75))
		}
	}
	slices.Reverse(upper)
	return median, append(band, upper...)
}
