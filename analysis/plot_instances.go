package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/chart"
)

// series has a value, which may be NaN, for each pairing in its view.
type series struct {
	label string
	view  view
	value func(pairing) float64
}

// paperMean leaves out the misprint, which would flatten every other point.
func paperMean(d pairing, column string) float64 {
	if d.instance.Name == misprinted && column == "mpo_mean" {
		return none
	}
	return published(3, d.instance, "").get(column)
}

const misprintNote = " The paper's MPO mean on " + misprinted + ", which looks like a misprint, is left out."

func gainFigure(s *study) []*chart.Figure {
	ours := func(d pairing) float64 { return -gap(mean(d.mpo), mean(d.baseline)) }
	return instanceFigure(s, &chart.Figure{Name: "mpo-gain", Caption: "MPO's gain in mean cost over MDM-GRASP-RC at equal time. Above zero, MPO is better." + misprintNote},
		"MPO's gain over the baseline (%)",
		series{"reference-speed clock", referenceView, ours}, series{"measured clock", measuredView, ours},
		series{"paper", measuredView, func(d pairing) float64 { return -gap(paperMean(d, "mpo_mean"), paperMean(d, "mdm_mean")) }},
		series{"measured clock, before the proof", beforeProofView, ours})
}

func againstPaperFigure(s *study) []*chart.Figure {
	baseline := func(d pairing) float64 { return gap(mean(d.baseline), paperMean(d, "mdm_mean")) }
	return instanceFigure(s, &chart.Figure{Name: "ours-vs-paper", Caption: "Our mean costs against the paper's. Below zero, ours is cheaper." + misprintNote},
		"Our mean above the paper's (%)",
		series{"MDM-GRASP-RC, reference-speed clock", referenceView, baseline}, series{"MDM-GRASP-RC, measured clock", measuredView, baseline},
		series{"MPO", measuredView, func(d pairing) float64 { return gap(mean(d.mpo), paperMean(d, "mpo_mean")) }})
}

func instanceFigure(s *study, f *chart.Figure, y string, all ...series) []*chart.Figure {
	names := collect(s.Instances, func(in records.Instance) string { return in.Name })
	p, drawn := chart.Panel("", "Instance", y), false
	p.Add(chart.Rule(plotter.XY{X: -0.5}, plotter.XY{X: float64(len(names)) - 0.5}))
	for i, one := range all {
		v, found := s.viewNamed(one.view)
		if !found {
			continue
		}
		markers := chart.Markers(i, nil)
		for _, d := range s.pairings(v) {
			if value := one.value(d); !math.IsNaN(value) {
				markers.XYs = append(markers.XYs, plotter.XY{X: float64(slices.Index(names, d.instance.Name)), Y: value})
			}
		}
		if markers.Radius = 2.8; markers.XYs != nil {
			p.Add(markers)
			f.Label(one.label, markers)
			drawn = true
		}
	}
	var ticks plot.ConstantTicks
	for i, name := range names {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: name})
	}
	p.X.Tick.Marker = ticks
	p.X.Tick.Label.Rotation, p.X.Tick.Label.XAlign, p.X.Tick.Label.YAlign = math.Pi/2, draw.XRight, draw.YCenter
	if f.Panels, f.RowHeight = [][]*plot.Plot{{p}}, 3.2*vg.Inch; !drawn {
		return nil
	}
	return []*chart.Figure{f}
}
