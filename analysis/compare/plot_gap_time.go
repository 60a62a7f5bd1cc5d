package compare

import (
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// gapCourse is a comparison's runs, for reading its gap off their traces.
type gapCourse struct {
	variant study.Variant
	// instances has one for each instance that has a gap.
	instances []timedMatch
}

// timedMatch has each side's solved runs, with the time up to which each is read.
type timedMatch struct{ variant, baseline []timedRun }

type timedRun struct {
	run     *records.Run
	seconds float64
}

// gapCourse is unknown if a run has no trace.
func (c Comparison) gapCourse() (course gapCourse, isKnown bool) {
	course.variant = c.Variant
	for _, m := range lists.Filter(c.Matches, study.Match.HasGap) {
		if timed := withSharedTimes(m); timed.variant != nil {
			course.instances = append(course.instances, timed)
		}
	}
	hasTraces := !slices.ContainsFunc(slices.Concat(c.ownRuns, c.baseRuns), study.OnlyEndIsKnown)
	return course, hasTraces && course.instances != nil && slices.Min(course.times()) > 0
}

// withSharedTimes gives the two runs of a seed the time that both had, and unpaired runs the time
// that all had. One that stopped early of its own accord had it too.
func withSharedTimes(m study.Match) (timed timedMatch) {
	had := func(run *records.Run) float64 { return max(run.Time(), run.BudgetSeconds) }
	if m.Seeds == nil {
		shortest := slices.Min(lists.Collect(slices.Concat(m.Variant.Solved, m.Baseline.Solved), had))
		upToIt := func(run *records.Run) timedRun { return timedRun{run, shortest} }
		return timedMatch{lists.Collect(m.Variant.Solved, upToIt), lists.Collect(m.Baseline.Solved, upToIt)}
	}
	for _, seed := range m.SolvedSeeds() {
		shared := min(had(seed.Variant), had(seed.Baseline))
		timed.variant = append(timed.variant, timedRun{seed.Variant, shared})
		timed.baseline = append(timed.baseline, timedRun{seed.Baseline, shared})
	}
	return timed
}

func (course gapCourse) times() (times []float64) {
	for _, timed := range course.instances {
		for _, one := range timed.variant {
			times = append(times, one.seconds)
		}
	}
	return times
}

func (course gapCourse) timesDiffer() bool {
	return slices.Max(course.times()) > 1.1*slices.Min(course.times())
}

// gapsAt has each instance's, after a share of each seed's time. It is None before a first solution.
func (course gapCourse) gapsAt(share float64) []float64 {
	meanCost := func(runs []timedRun) float64 {
		total := 0.0
		for _, one := range runs {
			total += study.AsSpent.CostAt(one.run, share*one.seconds)
		}
		return total / float64(len(runs))
	}
	return lists.Collect(course.instances, func(timed timedMatch) float64 {
		return study.Gap(meanCost(timed.variant), meanCost(timed.baseline))
	})
}

// firstShare leaves out the first moments, whose gaps would dwarf those that matter.
const firstShare = 0.05

// curves end at a place on the horizontal axis. The interval needs two instances.
func (course gapCourse) curves(end float64) (mean, low, high plotter.XYs) {
	const steps = 60
	for _, share := range chart.LogSteps(firstShare, 1, steps) {
		gaps := course.gapsAt(share)
		if slices.ContainsFunc(gaps, math.IsNaN) {
			continue
		}
		mean = append(mean, plotter.XY{X: share * end, Y: study.Mean(gaps)})
		if len(gaps) > 1 {
			from, to := stats.MeanInterval(gaps)
			low = append(low, plotter.XY{X: share * end, Y: from})
			high = append(high, plotter.XY{X: share * end, Y: to})
		}
	}
	return mean, low, high
}

// gapByTimeFigure has seconds on its axis if each comparison's runs had one time, and else shares.
func gapByTimeFigure(s *study.Study, comparisons []Comparison) *chart.Figure {
	// More bands would hide each other.
	const mostBands = 3
	var courses []gapCourse
	for _, c := range comparisons {
		if course, isKnown := c.gapCourse(); isKnown {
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
	endOf := func(course gapCourse) float64 { return study.Mean(course.times()) }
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
	ends := lists.Collect(courses, endOf)
	start, end := firstShare*slices.Min(ends), slices.Max(ends)
	p.Add(chart.Rule(plotter.XY{X: start}, plotter.XY{X: end}))
	chart.Logarithmic(&p.X, start, end)
	return f.WithPanels(p)
}
