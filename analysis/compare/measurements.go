package compare

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// This file reports what methods have recorded of themselves.

// HasMeasurements reports whether any run has some.
func HasMeasurements(s *study.Study) bool {
	return slices.ContainsFunc(s.Runs, func(run *records.Run) bool { return run.Measurements != nil })
}

// Measurements returns their section: a table by variant and group, and a figure by size.
func Measurements(s *study.Study) (made render.Section) {
	all := poolAll(s)
	made.AddTables(measurementsTable(s, all))
	made.AddFigures(measurementsFigure(s, all))
	return made
}

// pooled is all values of one name that a variant has recorded on some instances.
type pooled struct {
	solver.Measurement
	variant   study.Variant
	instances []records.Instance
	runs      int
	// total is divided by headroom, so that it cannot overflow.
	total float64
}

const headroom = 1 << 62

// pool returns one for each name, in their order. Each value weighs alike, whichever run it is from.
func pool(s *study.Study, v study.Variant, instances []records.Instance) (all []pooled) {
	byName := map[string]*pooled{}
	for _, in := range instances {
		for _, run := range s.Solved(in, v) {
			for _, m := range run.Measurements {
				if byName[m.Name] == nil {
					empty := solver.Measurement{Name: m.Name, Min: m.Min, Max: m.Max}
					byName[m.Name] = &pooled{Measurement: empty, variant: v, instances: instances}
				}
				byName[m.Name].add(m)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		all = append(all, *byName[name])
	}
	return all
}

func (p *pooled) add(m solver.Measurement) {
	p.runs++
	p.Count += m.Count
	p.total += m.Mean / headroom * float64(m.Count)
	p.Mean = p.total / float64(p.Count) * headroom
	p.Min, p.Max = min(p.Min, m.Min), max(p.Max, m.Max)
}

func poolAll(s *study.Study) (all []pooled) {
	for _, v := range s.Variants {
		for _, group := range lists.GroupBy(study.ByFamily(s.Instances), study.Group) {
			all = append(all, pool(s, v, group)...)
		}
	}
	return all
}

func measurementsTable(s *study.Study, all []pooled) render.Table {
	const mostTerminalRows = 30
	t := render.Table{
		Name:    "measurements",
		Caption: fmt.Sprintf("What the methods recorded of themselves (%s).", s.Extent()),
		Keys:    3,
	}
	for _, p := range all {
		row := t.AddRow()
		AddVariant(row, p.variant)
		row.Label("group", "Group", render.Text(study.Group(p.instances[0])))
		row.Label("name", "Measurement", render.Text(p.Name))
		row.Number("runs", "Runs", render.Whole(p.runs))
		row.Number("count", "Values", render.Whole(p.Count))
		row.Number("mean", "Mean", measuredCell(p.Mean))
		row.Number("min", "Least", measuredCell(p.Min))
		row.Number("max", "Most", measuredCell(p.Max))
	}
	if len(t.Rows) > mostTerminalRows {
		t.Level = render.More
	}
	t.AddNotes("The mean is over all values, so a run that recorded more of them weighs more.")
	if s.Cut > 0 {
		t.AddNotes("The values are those of the whole runs, also beyond the time of this report.")
	}
	return t
}

// measuredCell has twelve digits in CSV, and for people about four.
func measuredCell(x float64) render.Cell {
	cell := render.Exact(study.Rounded(x, 12))
	switch size := math.Abs(x); {
	case size >= 1e12 || (size > 0 && size < 1e-6):
		cell.ForPeople = strconv.FormatFloat(x, 'e', 3, 64)
	case size >= 1000:
		cell.ForPeople = render.Fixed(x, 0).Text
	default:
		cell.ForPeople = render.Exact(study.Rounded(x, 4)).Text
	}
	return cell
}

// measurementsFigure has a panel for each name, and in it a line for each variant and family.
func measurementsFigure(s *study.Study, all []pooled) *chart.Figure {
	const mostPanels = 12
	f := &chart.Figure{
		Name:      "measurements",
		RowHeight: 1.9 * vg.Inch,
		Caption:   "The mean of each measurement against the number of nodes.",
	}
	// An axis cannot span the whole range of numbers.
	all = lists.Filter(all, func(p pooled) bool { return math.Abs(p.Mean) < 1e100 })
	panels := lists.GroupBy(all, func(p pooled) [2]string { return [2]string{p.Name, study.Family(p.instances[0])} })
	if len(panels) > mostPanels {
		panels = panels[:mostPanels]
		f.Caption += fmt.Sprintf(" Only the first %d panels are drawn; the table has all.", mostPanels)
	}
	hasFamilies := len(lists.GroupBy(s.Instances, study.Family)) > 1
	series := seriesOf(s)
	return f.WithPanels(lists.Collect(panels, func(ofName []pooled) *plot.Plot {
		title := f.Short(ofName[0].Name, 2*vg.Inch)
		if hasFamilies {
			title += " (" + study.Family(ofName[0].instances[0]) + ")"
		}
		panel := chart.Panel(title, "Nodes", "Mean")
		for _, course := range lists.GroupBy(ofName, func(p pooled) string { return p.variant.Name }) {
			v := course[0].variant
			means := plotter.XYs(lists.Collect(course, func(p pooled) plotter.XY {
				return plotter.XY{X: float64(p.instances[0].Nodes), Y: p.Mean}
			}))
			line, markers := chart.Line(series[v.Name], means), chart.Markers(series[v.Name], means)
			panel.Add(line, markers)
			f.Label(label(f, v), line, markers)
		}
		// Zero shows how much a mean changes, and the margins keep the markers off the axes.
		margin := max(panel.X.Max-panel.X.Min, panel.X.Max/2) / 20
		panel.X.Min, panel.X.Max = panel.X.Min-margin, panel.X.Max+margin
		panel.Y.Min, panel.Y.Max = 1.05*min(0, panel.Y.Min), 1.05*max(0, panel.Y.Max)
		return panel
	})...)
}
