package compare

import (
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// gapCourse is a comparison's runs, for reading its gap off their traces.
type gapCourse struct {
	variant records.Variant
	// instances has the seeds of each instance that has a gap.
	instances [][]runPair
}

// gapCourse is unknown if a run has no trace.
func (c comparison) gapCourse(s *report.Study) (course gapCourse, isKnown bool) {
	course.variant = c.variant
	for _, pair := range c.pairs {
		if runs := pair.runsBySeed(s); runs != nil && !math.IsNaN(pair.gap()) {
			course.instances = append(course.instances, runs)
		}
	}
	hasTraces := !slices.ContainsFunc(slices.Concat(c.timedRuns()), report.OnlyEndIsKnown)
	return course, hasTraces && course.instances != nil && slices.Min(course.times()) > 0
}

// sharedTime is the time that both runs had. One that stopped early of its own accord had it too.
func (runs runPair) sharedTime() float64 {
	had := func(run records.Run) float64 { return max(run.Time(), run.BudgetSeconds) }
	return min(had(runs.variant), had(runs.baseline))
}

func (course gapCourse) times() []float64 {
	return report.Collect(slices.Concat(course.instances...), runPair.sharedTime)
}

func (course gapCourse) timesDiffer() bool {
	return slices.Max(course.times()) > 1.1*slices.Min(course.times())
}

// gapsAt has each instance's, after a share of each seed's time. It is None before a first solution.
func (course gapCourse) gapsAt(share float64) []float64 {
	return report.Collect(course.instances, func(seeds []runPair) float64 {
		var own, base float64
		for _, runs := range seeds {
			own += report.AsSpent.CostAt(runs.variant, share*runs.sharedTime())
			base += report.AsSpent.CostAt(runs.baseline, share*runs.sharedTime())
		}
		return report.Gap(own, base)
	})
}

// firstShare leaves out the first moments, whose gaps would dwarf those that matter.
const firstShare = 0.05

// curves end at a place on the horizontal axis. The interval needs two instances.
func (course gapCourse) curves(end float64) (mean, low, high plotter.XYs) {
	const steps = 60
	for step := range steps + 1 {
		share := math.Pow(firstShare, float64(steps-step)/steps)
		gaps := course.gapsAt(share)
		if slices.ContainsFunc(gaps, math.IsNaN) {
			continue
		}
		mean = append(mean, plotter.XY{X: share * end, Y: report.Mean(gaps)})
		if len(gaps) > 1 {
			from, to := stats.MeanInterval(gaps)
			low = append(low, plotter.XY{X: share * end, Y: from})
			high = append(high, plotter.XY{X: share * end, Y: to})
		}
	}
	return mean, low, high
}

// gapByTimeFigure has seconds on its axis if each comparison's runs had one time, and else shares.
func gapByTimeFigure(s *report.Study, comparisons []comparison) *chart.Figure {
	// More bands would hide each other.
	const mostBands = 3
	var courses []gapCourse
	for _, c := range comparisons {
		if course, isKnown := c.gapCourse(s); isKnown {
			courses = append(courses, course)
		}
	}
	if courses == nil || s.StopsAtTargets() {
		return nil
	}
	f := &chart.Figure{
		Name:      "gap-by-time",
		RowHeight: 2.6 * vg.Inch,
		Caption: "The mean gap to the baseline at each moment, read off the traces. Below zero is " +
			"better, and a band is the 95% interval over the instances. A method that plans by its " +
			"budget, as MPO does, can end elsewhere in a shorter run.",
	}
	p := chart.Panel("", secondsLabel(s), gapLabel(f, comparisons))
	endOf := func(course gapCourse) float64 { return report.Mean(course.times()) }
	if slices.ContainsFunc(courses, gapCourse.timesDiffer) {
		p.X.Label.Text = "Share of the " + s.TimeUnit() + " time that both sides had, %"
		endOf = func(gapCourse) float64 { return 100 }
	}
	series := seriesOf(s)
	for _, course := range courses {
		i := series[course.variant.Name]
		mean, low, high := course.curves(endOf(course))
		if low != nil && len(courses) <= mostBands {
			p.Add(chart.Band(i, chart.Between(low, high)))
		}
		line, last := chart.Line(i, mean), chart.Markers(i, mean[max(0, len(mean)-1):])
		p.Add(line, last)
		f.Label(label(f, course.variant), line, last)
	}
	ends := report.Collect(courses, endOf)
	start, end := firstShare*slices.Min(ends), slices.Max(ends)
	p.Add(chart.Rule(plotter.XY{X: start}, plotter.XY{X: end}))
	chart.Logarithmic(&p.X, start, end)
	return f.WithPanels(p)
}
