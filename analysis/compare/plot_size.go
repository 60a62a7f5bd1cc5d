package compare

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// bySizeFigure has a panel for each family with several sizes.
func bySizeFigure(s *study.Study, comparisons []Comparison) *chart.Figure {
	f := &chart.Figure{
		Name:      "by-size",
		RowHeight: 2.4 * vg.Inch,
		Caption: "The gap to the baseline against the number of nodes. Below zero is better. A line " +
			"joins the means, and each small marker is an instance.",
	}
	series := seriesOf(s)
	panelOf := map[string]*plot.Plot{}
	var panels []*plot.Plot
	for _, c := range comparisons {
		for _, course := range lists.Filter(c.sizeCourses(), sizeCourse.hasSeveralSizes) {
			if panelOf[course.family] == nil {
				title := Capitalized(course.instances())
				panelOf[course.family] = chart.Panel(title, "Nodes", gapLabel(f, comparisons))
				panels = append(panels, panelOf[course.family])
			}
			line, means := course.draw(panelOf[course.family], series[c.Variant.Name])
			f.Label(label(f, c.Variant), line, means)
		}
	}
	for _, p := range panels {
		margin := (p.X.Max - p.X.Min) / 20
		p.Add(chart.Rule(plotter.XY{X: p.X.Min - margin}, plotter.XY{X: p.X.Max + margin}))
	}
	return f.WithPanels(panels...)
}

func (course sizeCourse) draw(p *plot.Plot, series int) (*plotter.Line, *plotter.Scatter) {
	var means, each plotter.XYs
	for _, size := range course.sizes {
		means = append(means, plotter.XY{X: float64(size.nodes()), Y: study.Mean(size.gaps())})
		for _, gap := range size.gaps() {
			each = append(each, plotter.XY{X: float64(size.nodes()), Y: gap})
		}
	}
	line, markers := chart.Line(series, means), chart.Markers(series, means)
	instances := chart.Markers(series, each)
	instances.Radius /= 2
	p.Add(instances, line, markers)
	return line, markers
}
