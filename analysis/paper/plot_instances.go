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
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// series has a value, which may be None, for each pairing in a view.
type series struct {
	label string
	// look is its colour and marker.
	look     int
	pairings []pairing
	value    func(pairing) float64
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
	for _, v := range s.pair.mainViews() {
		all = append(all, series{v.Title, v.kind.series, v.pairings, pairing.gain})
	}
	own, _ := s.pair.view(measured)
	all = append(all, series{"The paper's own figures", chart.Black, own.pairings, printed})
	return s.byInstance(f, "MPO's gain over MDM-GRASP-RC (%)", all...)
}

func (s study) againstPaperFigure() *chart.Figure {
	baseline := func(p pairing) float64 {
		_, printed := s.printedMeans(p)
		return report.Gap(report.Mean(p.baseline.Costs), printed)
	}
	mpo := func(p pairing) float64 {
		printed, _ := s.printedMeans(p)
		return report.Gap(report.Mean(p.mpo.Costs), printed)
	}
	f := &chart.Figure{
		Name:    "ours-vs-paper",
		Caption: "Our mean costs against the paper's. Below zero, ours is cheaper." + s.misprintNote(),
	}
	names := s.namesIn(f)
	own, _ := s.pair.view(measured)
	slow, _ := s.pair.view(referenceSpeed)
	return s.byInstance(f, "Our mean above the paper's (%)",
		series{names.mpo, compare.MPOSeries, own.pairings, mpo},
		series{names.baseline + " " + slow.Phrase, compare.BaselineSeries, slow.pairings, baseline},
		series{names.baseline + " " + own.Phrase, compare.BaselineSeries + chart.Colours,
			own.pairings, baseline})
}

// byInstance draws the series over the instances. It is nil if none has a point.
func (s study) byInstance(f *chart.Figure, y string, all ...series) *chart.Figure {
	p := s.instancePanel(f, y)
	p.Add(chart.Rule(plotter.XY{X: -0.5}, plotter.XY{X: float64(len(s.Instances)) - 0.5}))
	if !s.drawSeries(f, p, all) {
		return nil
	}
	margin := (p.Y.Max - p.Y.Min) / 25
	p.Y.Min, p.Y.Max = p.Y.Min-margin, p.Y.Max+margin
	return f.WithPanels(p)
}

// instancePanel has the instances along its horizontal axis.
func (s study) instancePanel(f *chart.Figure, y string) *plot.Plot {
	p := chart.Panel("", "", y)
	labelVertically(&p.X, report.Collect(s.Instances, func(in records.Instance) string {
		return f.Short(in.Name, chart.InTitle)
	}))
	f.RowHeight = 3.1 * vg.Inch
	return p
}

func (s study) placeOf(in records.Instance) float64 {
	isIt := func(other records.Instance) bool { return other.Name == in.Name }
	return float64(slices.IndexFunc(s.Instances, isIt))
}

func (s study) drawSeries(f *chart.Figure, p *plot.Plot, all []series) (drewAny bool) {
	for _, one := range all {
		var points plotter.XYs
		for _, pairing := range one.pairings {
			if y := one.value(pairing); !math.IsNaN(y) {
				points = append(points, plotter.XY{X: s.placeOf(pairing.instance), Y: y})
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
