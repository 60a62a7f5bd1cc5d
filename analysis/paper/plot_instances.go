package paper

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// series has a value, which may be None, for each of some matches.
type series struct {
	label string
	// look is its colour and marker.
	look    int
	matches []study.Match
	value   func(study.Match) float64
}

// printedMeans leaves out the misprint, which would flatten every other point.
func printedMeans(m study.Match) (mpo, baseline float64) {
	row := printed.table3.on(m.Instance)
	if m.Instance.Name == misprinted {
		return study.None, row.get("mdm_mean")
	}
	return row.get("mpo_mean"), row.get("mdm_mean")
}

// misprintNote is empty unless the study has that instance.
func (e Experiment) misprintNote() string {
	if !e.hasMisprint() {
		return ""
	}
	return " The paper's MPO mean on " + misprinted + ", which looks like a misprint, is left out."
}

// gain returns the percentage by which MPO's mean lies below the baseline's, or None.
func gain(m study.Match) float64 { return -m.Gap() }

func (e Experiment) gainFigure() *chart.Figure {
	f := &chart.Figure{
		Name: "mpo-gain",
		Caption: "MPO's gain in mean cost over MDM-GRASP-RC at equal time. Above zero, MPO is " +
			"better." + e.misprintNote(),
	}
	all := lists.Collect(e.pair.readings, func(r reading) series {
		return series{r.Title, r.series, r.matches, gain}
	})
	printedGain := func(m study.Match) float64 { return -study.Gap(printedMeans(m)) }
	all = append(all, series{"The paper's own figures", chart.Black, e.pair.matches, printedGain})
	return e.byInstance(f, "MPO's gain over MDM-GRASP-RC (%)", all...)
}

func (e Experiment) againstPaperFigure() *chart.Figure {
	baseline := func(m study.Match) float64 {
		_, theirs := printedMeans(m)
		return study.Gap(m.Baseline.Mean(), theirs)
	}
	mpo := func(m study.Match) float64 {
		theirs, _ := printedMeans(m)
		return study.Gap(m.Variant.Mean(), theirs)
	}
	f := &chart.Figure{
		Name:    "ours-vs-paper",
		Caption: "Our mean costs against the paper's. Below zero, ours is cheaper." + e.misprintNote(),
	}
	names, own := e.pair.namesIn(f), e.pair.measured()
	return e.byInstance(f, "Our mean above the paper's (%)",
		series{names.mpo, compare.MPOSeries, own.matches, mpo},
		series{names.baseline + " " + own.Phrase, compare.BaselineSeries, own.matches, baseline})
}

// byInstance draws the series over the instances. It is nil if none has a point.
func (e Experiment) byInstance(f *chart.Figure, y string, all ...series) *chart.Figure {
	p := e.instancePanel(f, y)
	p.Add(chart.Rule(plotter.XY{X: -0.5}, plotter.XY{X: float64(len(e.Instances)) - 0.5}))
	if !e.drawSeries(f, p, all) {
		return nil
	}
	margin := (p.Y.Max - p.Y.Min) / 25
	p.Y.Min, p.Y.Max = p.Y.Min-margin, p.Y.Max+margin
	return f.WithPanels(p)
}

// instancePanel has the instances along its horizontal axis.
func (e Experiment) instancePanel(f *chart.Figure, y string) *plot.Plot {
	p := chart.Panel("", "", y)
	labelVertically(&p.X, lists.Collect(e.Instances, func(in records.Instance) string {
		return f.Short(in.Name, chart.InTitle)
	}))
	f.RowHeight = 3.1 * vg.Inch
	return p
}

func (e Experiment) placeOf(in records.Instance) float64 {
	isIt := func(other records.Instance) bool { return other.Name == in.Name }
	return float64(slices.IndexFunc(e.Instances, isIt))
}

func (e Experiment) drawSeries(f *chart.Figure, p *plot.Plot, all []series) (drewAny bool) {
	for _, one := range all {
		var points plotter.XYs
		for _, m := range one.matches {
			if y := one.value(m); !math.IsNaN(y) {
				points = append(points, plotter.XY{X: e.placeOf(m.Instance), Y: y})
			}
		}
		if points == nil {
			continue
		}
		markers := chart.Markers(one.look, points)
		markers.Radius = 2.8
		p.Add(markers)
		f.Label(one.label, markers)
		drewAny = true
	}
	return drewAny
}

func labelVertically(axis *plot.Axis, names []string) {
	var ticks plot.ConstantTicks
	for i, name := range names {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: name + "  "})
	}
	axis.Tick.Marker = ticks
	axis.Tick.Label.Rotation = math.Pi / 2
	axis.Tick.Label.XAlign = draw.XRight
	axis.Tick.Label.YAlign = draw.YCenter
}
