package compare

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// candidatesFigure has a row for each tuned parameter. Every row spans the parameter's own range,
// or its choices.
func candidatesFigure(training *study.Study, gains []gain) *chart.Figure {
	f := &chart.Figure{
		Name: "tuning",
		Caption: "The values that the candidates took. The elites are the few that lasted to the " +
			"end of the tuning. Where they lie close together, the parameter matters; where they " +
			"are spread out, its value made little difference.",
	}
	p := plot.New()
	p.HideX()
	p.Y.Width = 0
	p.Y.Tick.Length = 0
	p.Y.Tick.Label.Font = chart.Text(9).Font
	var ticks plot.ConstantTicks
	height := 0.0
	for _, g := range gains {
		candidates := lists.Filter(training.Variants, func(v study.Variant) bool {
			return v.Family == g.Variant
		})
		name := g.nameCell().ForPeople
		p.Add(chart.Words(f.Short(name, chart.InLegend), plotter.XY{Y: height}, 10, text.XLeft))
		height -= 0.7
		for _, parameter := range g.Parameters {
			row := candidateRow{parameter, height}
			row.drawScale(f, p)
			row.drawCandidates(f, p, g, candidates)
			name := f.Short(parameter.Name, chart.InTitle)
			if parameter.IsLog {
				name += " (log)"
			}
			ticks = append(ticks, plot.Tick{Value: height, Label: name})
			height--
		}
		height -= 0.3
	}
	if ticks == nil {
		return nil
	}
	p.Y.Tick.Marker = ticks
	p.Y.Min, p.Y.Max = height+0.6, 0.4
	p.X.Min, p.X.Max = -0.03, 1.03
	f.RowHeight = vg.Length(26 * (p.Y.Max - p.Y.Min))
	return f.WithPanels(p)
}

// candidateRow is one parameter, at its height in the figure.
type candidateRow struct {
	records.TunedParameter
	height float64
}

// position is from 0 to 1, and None for a value outside the range or the choices.
func (r candidateRow) position(value string) float64 {
	if at := slices.Index(r.Choices, value); at >= 0 {
		return (float64(at) + 0.5) / float64(len(r.Choices))
	}
	x, err := records.ParseNumber(value)
	if isInRange := x >= r.Low && x <= r.High; r.Choices != nil || err != nil || !isInRange {
		return study.None
	}
	return r.Position(x)
}

func (r candidateRow) drawScale(f *chart.Figure, p *plot.Plot) {
	p.Add(chart.Rule(plotter.XY{X: 0, Y: r.height}, plotter.XY{X: 1, Y: r.height}))
	values := r.Choices
	if values == nil {
		values = r.roundValues()
	}
	room := 0.7 * chart.Width / vg.Length(len(values))
	for _, value := range values {
		at := plotter.XY{X: r.position(value), Y: r.height}
		p.Add(chart.Rule(at, plotter.XY{X: at.X, Y: at.Y - 0.24}))
		p.Add(chart.Words(f.Short(value, room), plotter.XY{X: at.X, Y: at.Y - 0.42}, 7.5, text.XCenter))
	}
}

// roundValues are the ends of the range, and some between that are not too near those.
func (r candidateRow) roundValues() []string {
	axis := chart.Panel("", "", "").X
	if r.IsLog {
		chart.Logarithmic(&axis, r.Low, r.High)
	}
	values := []string{records.FormatNumber(r.Low), records.FormatNumber(r.High)}
	for _, tick := range axis.Tick.Marker.Ticks(r.Low, r.High) {
		isClear := math.Abs(r.position(tick.Label)-0.5) < 0.42
		if isClear && (!r.IsWhole || tick.Value == math.Round(tick.Value)) {
			values = append(values, tick.Label)
		}
	}
	return values
}

func (r candidateRow) drawCandidates(
	f *chart.Figure, p *plot.Plot, g gain, candidates []study.Variant,
) {
	var all, elites []string
	for _, v := range candidates {
		all = append(all, v.Settings[r.Name])
		if slices.Contains(g.Outcome.Elites, v.Name) {
			elites = append(elites, v.Settings[r.Name])
		}
	}
	draw := func(label string, marks *plotter.Scatter) {
		p.Add(marks)
		f.Label(label, marks)
	}
	draw("every candidate", chart.Specks(r.scatter(all)))
	dot := func(colour int) int { return chart.Series(colour, chart.Circle) }
	winner := chart.Markers(dot(chart.SkyBlue), r.scatter([]string{g.Outcome.Winner[r.Name]}))
	winner.Radius = 5.5
	draw("winner", winner)
	draw("elites", chart.Markers(dot(chart.Black), r.scatter(elites)))
	defaults := chart.Markers(chart.Black, r.scatter([]string{r.Default}))
	defaults.Radius = 4.5
	draw("default", defaults)
}

// scatter spreads the points a little, so that equal values do not hide each other. The first stays
// on the line.
func (r candidateRow) scatter(values []string) (points plotter.XYs) {
	for i, value := range values {
		// Multiples of an irrational number fill a range evenly, and need no random numbers.
		offset := func(step float64) float64 { return math.Mod(0.5+float64(float64(i)*step), 1) - 0.5 }
		at := plotter.XY{X: r.position(value), Y: r.height + float64(0.36*offset(math.Phi))}
		if r.Choices != nil {
			at.X += 0.3 * offset(math.Sqrt2) / float64(len(r.Choices))
		}
		if !math.IsNaN(at.X) {
			points = append(points, at)
		}
	}
	return points
}
