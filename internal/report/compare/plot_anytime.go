package compare

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/chart"
)

// anytimeGaps are the targets of the anytime figure, in percent above an instance's lowest cost.
var anytimeGaps = []float64{
	0, 0.1, 0.16, 0.25, 0.4, 0.63, 1, 1.6, 2.5, 4, 6.3, 10, 16, 25, 40, 63, 100,
}

// attainment is when a variant reached the targets, over all its runs.
type attainment struct {
	// hits has a time for each pair of a run and a target that was reached, in ascending order.
	hits  []float64
	pairs int
	// ends has the time of each solved run.
	ends []float64
}

func (a *attainment) add(run records.Run, lowestCost float64) {
	a.pairs += len(anytimeGaps)
	if !run.Solved() {
		return
	}
	a.ends = append(a.ends, max(run.Time(), records.Resolution))
	points := report.Points(run)
	for _, gap := range slices.Backward(anytimeGaps) {
		target := report.PercentAbove(lowestCost, gap)
		for len(points) > 0 && points[0].Cost.Float() > target {
			points = points[1:]
		}
		if len(points) > 0 {
			a.hits = append(a.hits, max(records.Resolution, report.AsSpent.Seconds(run, points[0])))
		}
	}
}

func attainmentOf(s *report.Study, v records.Variant, lowestCosts map[string]float64) (a attainment) {
	for _, in := range s.Instances {
		if lowest, counts := lowestCosts[in.Name]; counts {
			for _, run := range s.Attempts(in, v) {
				a.add(run, lowest)
			}
		}
	}
	slices.Sort(a.hits)
	return a
}

// curves are the one up to the end of the shortest run, and the one from there to the end of the
// longest. In the second, the runs that have ended can reach no further target.
func (a attainment) curves(start float64) (allRunning, someEnded plotter.XYs) {
	firstEnd, lastEnd := start, start
	if a.ends != nil {
		firstEnd, lastEnd = max(start, slices.Min(a.ends)), max(start, slices.Max(a.ends))
	}
	return a.curve(start, firstEnd), a.curve(firstEnd, lastEnd)
}

// curve has points that are evenly spaced on a logarithmic axis.
func (a attainment) curve(start, end float64) (points plotter.XYs) {
	const steps = 150
	for step := range steps + 1 {
		time := end * math.Pow(start/end, float64(steps-step)/steps)
		reached := sort.Search(len(a.hits), func(i int) bool { return a.hits[i] > time })
		points = append(points, plotter.XY{X: time, Y: float64(reached) / float64(a.pairs)})
	}
	return points
}

// lowestCostsOfAll has the instances on which every one of the variants ran, each network once.
func lowestCostsOfAll(s *report.Study, variants []records.Variant) map[string]float64 {
	costs := map[string]float64{}
	counted := report.Copies{}
	for _, in := range s.Instances {
		isMissing := func(v records.Variant) bool { return s.Attempts(in, v) == nil }
		if !slices.ContainsFunc(variants, isMissing) && !counted.Repeats(in) {
			costs[in.Name] = s.LowestCost(in)
		}
	}
	return costs
}

func lacksTime(run records.Run) bool { return math.IsNaN(run.Time()) }

// anytimeFigure is the distribution of the times to many targets, over all instances, as COCO and
// IOHanalyzer draw it.
func anytimeFigure(s *report.Study) *chart.Figure {
	hasAllTimes := func(v records.Variant) bool {
		return !slices.ContainsFunc(report.Filter(s.RunsOf(v), records.Run.Solved), lacksTime)
	}
	variants := report.Filter(s.Contenders(), hasAllTimes)
	lowestCosts := lowestCostsOfAll(s, variants)
	all := report.Collect(variants, func(v records.Variant) attainment {
		return attainmentOf(s, v, lowestCosts)
	})
	start, end := math.Inf(1), 0.0
	for _, a := range all {
		if a.hits != nil {
			start, end = min(start, a.hits[0]), max(end, slices.Max(a.ends))
		}
	}
	if end == 0 {
		return nil
	}
	start = max(start/1.5, end/1e5)

	f := &chart.Figure{
		Name:      "anytime",
		RowHeight: 3 * vg.Inch,
		Caption:   anytimeCaption(s, variants, len(lowestCosts)),
	}
	p := chart.Panel("", secondsLabel(s), "Share of (run, target) pairs reached")
	series := seriesOf(s)
	hasTail := false
	for place, v := range variants {
		i := series[v.Name]
		allRunning, someEnded := all[place].curves(start)
		line, tail := chart.Line(i, allRunning), chart.DottedLine(i, someEnded)
		line.StepStyle, tail.StepStyle = plotter.PostStep, plotter.PostStep
		last := chart.Markers(i, someEnded[len(someEnded)-1:])
		p.Add(line, tail, last)
		hasTail = hasTail || records.ClearlyLonger(last.XYs[0].X, someEnded[0].X)
		remarks := failureRemark(s, v)
		if hasOnlyEnds(s, v) {
			remarks = append(remarks, "end only")
		}
		f.Label(label(f, v, remarks...), line, last)
	}
	if hasTail {
		f.Label("thin: some runs have ended", chart.DottedLine(chart.Black, nil))
	}
	chart.Logarithmic(&p.X, start, end)
	p.Y.Min, p.Y.Max = 0, 1.02
	return f.WithPanels(p)
}

func anytimeCaption(s *report.Study, variants []records.Variant, instances int) string {
	caption := "The share of targets that the runs have reached by each moment, on " +
		report.Plural(instances, "instance") + ". Higher is better. Each instance has " +
		report.Plural(len(anytimeGaps), "target") + ": the lowest cost of any of these runs, and " +
		"from 0.1% to 100% above it. A line turns thin when a variant's shortest run ends, and " +
		"its marker is the end of the longest."
	return withSentences(caption, onlyEndsNote(s, variants, "so each target counts from then")...)
}
