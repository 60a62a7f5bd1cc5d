package paper

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render/chart"
)

// series has a value, which may be None, for each pairing in its view.
type series struct {
	label string
	// look is its colour and marker.
	look  int
	view  view
	value func(pairing) float64
}

// printedMeans leaves out the misprint, which would flatten every other point.
func (s study) printedMeans(p pairing) (mpo, baseline float64) {
	printed := s.paper.rowOn(3, p.instance)
	mpo = printed.get("mpo_mean")
	if p.instance.Name == misprinted {
		mpo = report.None
	}
	return mpo, printed.get("mdm_mean")
}

// misprintNote is empty unless the study has that instance.
func (s study) misprintNote() string {
	isMisprinted := func(in records.Instance) bool { return in.Name == misprinted }
	if !slices.ContainsFunc(s.Instances, isMisprinted) {
		return ""
	}
	return " The paper's MPO mean on " + misprinted + ", which looks like a misprint, is left out."
}

func (s study) gainFigure() *chart.Figure {
	printed := func(p pairing) float64 { return -report.Gap(s.printedMeans(p)) }
	f := &chart.Figure{
		Name: "mpo-gain",
		Caption: "MPO's gain in mean cost over MDM-GRASP-RC at equal time. Above zero, MPO is " +
			"better." + s.misprintNote(),
	}
	var all []series
	for _, v := range s.tellingViews() {
		all = append(all, series{s.plainTitle(v), wordings[v.Name].series, v, pairing.gain})
	}
	all = append(all, series{"The paper's own figures", chart.Black, report.Measured, printed})
	return s.byInstance(f, "MPO's gain over MDM-GRASP-RC (%)", all...)
}

func (s study) againstPaperFigure() *chart.Figure {
	baseline := func(p pairing) float64 {
		_, printed := s.printedMeans(p)
		return report.Gap(report.Mean(p.baseline), printed)
	}
	mpo := func(p pairing) float64 {
		printed, _ := s.printedMeans(p)
		return report.Gap(report.Mean(p.mpo), printed)
	}
	f := &chart.Figure{
		Name:    "ours-vs-paper",
		Caption: "Our mean costs against the paper's. Below zero, ours is cheaper." + s.misprintNote(),
	}
	names := s.namesIn(f)
	return s.byInstance(f, "Our mean above the paper's (%)",
		series{names.mpo, compare.MPOSeries, report.Measured, mpo},
		series{names.baseline + " at reference speed", compare.BaselineSeries, report.Reference, baseline},
		series{names.baseline + " on the measured clock", compare.BaselineSeries + chart.Colours,
			report.Measured, baseline})
}

// byInstance draws the series over the instances. It is nil if none has a point.
func (s study) byInstance(f *chart.Figure, y string, all ...series) *chart.Figure {
	names := report.Collect(s.Instances, func(in records.Instance) string { return in.Name })
	p := chart.Panel("", "", y)
	p.Add(chart.Rule(plotter.XY{X: -0.5}, plotter.XY{X: float64(len(names)) - 0.5}))
	drawn := false
	for _, one := range all {
		points := s.pointsOf(one, names)
		if points == nil {
			continue
		}
		markers := chart.Markers(one.look, points)
		markers.Radius = 2.8
		p.Add(markers)
		f.Label(one.label, markers)
		drawn = true
	}
	if !drawn {
		return nil
	}
	margin := (p.Y.Max - p.Y.Min) / 25
	p.Y.Min, p.Y.Max = p.Y.Min-margin, p.Y.Max+margin
	labelVertically(&p.X, report.Collect(names, func(name string) string {
		return f.Short(name, chart.InTitle)
	}))
	f.RowHeight = 3.1 * vg.Inch
	return f.WithPanels(p)
}

func (s study) pointsOf(one series, names []string) (points plotter.XYs) {
	v, found := named(s.views(), one.view)
	if !found {
		return nil
	}
	for _, p := range s.pairings(v) {
		if y := one.value(p); !math.IsNaN(y) {
			points = append(points, plotter.XY{X: float64(slices.Index(names, p.instance.Name)), Y: y})
		}
	}
	return points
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
