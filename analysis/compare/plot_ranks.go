package compare

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/study"
)

// figure is Demšar's critical-difference diagram, with a row for each variant so that long names
// fit. The variants stand at the heights 0, 1, 2 and so on, and the bars that join them below 0.
func (r ranking) figure() *chart.Figure {
	if !r.isTested() {
		return nil
	}
	f := &chart.Figure{
		Name: "critical-difference",
		Caption: withSentences("Critical-difference diagram. A thick bar joins variants whose "+
			"average ranks do not differ significantly.", r.disagreementNote()...),
	}
	instances := study.Plural(len(r.sides), "instance")
	p := chart.Panel("", "Average rank on "+instances+" (lower is better)", "")
	ranked := r.bestFirst(f)
	critical := r.criticalDifference()
	count := float64(len(ranked))

	lowest := -0.3
	for _, clique := range cliques(ranked, r.widestClique()) {
		lowest -= 0.45
		p.Add(bar(clique.from-0.02, clique.to+0.02, lowest))
		f.Label("not parted by ranks alone (a verdict can find more)", bar(0, 0, 0))
	}
	var ticks plot.ConstantTicks
	for row, v := range ranked {
		top := plotter.XY{X: v.rank, Y: count - 1 - float64(row)}
		foot := plotter.XY{X: v.rank, Y: lowest - 0.4}
		p.Add(chart.Rule(top, foot), chart.Markers(v.series, plotter.XYs{top}))
		text := fmt.Sprintf("%s: %.2f ", v.label, v.rank)
		ticks = append(ticks, plot.Tick{Value: top.Y, Label: text})
	}
	ruler := bar(1, 1+critical, count-0.3)
	ruler.Color = color.Gray{Y: 160}
	p.Add(ruler)
	f.Label(fmt.Sprintf("critical difference %.2f (Nemenyi, 0.05)", critical), ruler)

	p.Y.Tick.Marker = ticks
	p.Y.Max = count
	p.X.Min = 0.95
	p.X.Max = max(p.X.Max, count) + 0.05
	f.RowHeight = vg.Length(45 + 18*(count-lowest+0.4))
	return f.WithPanels(p)
}

func bar(from, to, y float64) *plotter.Line {
	return chart.SolidLine(chart.Black, 3, plotter.XYs{{X: from, Y: y}, {X: to, Y: y}})
}

type rankedVariant struct {
	label  string
	series int
	rank   float64
}

func (r ranking) bestFirst(f *chart.Figure) (ranked []rankedVariant) {
	series := seriesOf(r.study)
	for i, v := range r.variants {
		text := label(f, v, failureRemark(r.study, v)...)
		ranked = append(ranked, rankedVariant{text, series[v.Name], r.test.MeanRanks[i]})
	}
	slices.SortStableFunc(ranked, func(a, b rankedVariant) int { return cmp.Compare(a.rank, b.rank) })
	return ranked
}

// clique is a range of ranks within which no two differ significantly.
type clique struct{ from, to float64 }

// cliques lists those that have two variants or more, and lie inside no other.
func cliques(ranked []rankedVariant, critical float64) (all []clique) {
	covered := 0
	for first, v := range ranked {
		last := first
		for last+1 < len(ranked) && ranked[last+1].rank-v.rank <= critical {
			last++
		}
		if last > max(first, covered) {
			covered = last
			all = append(all, clique{v.rank, ranked[last].rank})
		}
	}
	return all
}
