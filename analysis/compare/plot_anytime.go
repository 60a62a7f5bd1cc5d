package compare

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// anytimeGaps are the targets of the anytime figure, in percent above an instance's lowest cost.
var anytimeGaps = []float64{
	0, 0.1, 0.16, 0.25, 0.4, 0.63, 1, 1.6, 2.5, 4, 6.3, 10, 16, 25, 40, 63, 100,
}

// attainment is when a variant reached the targets.
type attainment struct {
	// hits has one for each pair of a run and a target that was reached, in order of time.
	hits []hit
	// ends has the time of each solved run.
	ends []float64
}

type hit struct {
	time float64
	// share is the pair's part of the whole. Each instance has the same, however many runs it has.
	share float64
}

func (a *attainment) add(run *records.Run, lowestCost, shareOfRun float64) {
	if !run.Solved() {
		return
	}
	a.ends = append(a.ends, max(run.Time(), records.Resolution))
	points := study.Points(run)
	for _, gap := range slices.Backward(anytimeGaps) {
		target := study.PercentAbove(lowestCost, gap)
		for len(points) > 0 && points[0].Cost.Float() > target {
			points = points[1:]
		}
		if len(points) > 0 {
			a.hits = append(a.hits, hit{
				time:  max(records.Resolution, study.AsSpent(run, points[0])),
				share: shareOfRun / float64(len(anytimeGaps)),
			})
		}
	}
}

func attainmentOf(s *study.Study, v study.Variant, lowestCosts map[string]float64) (a attainment) {
	for _, in := range s.Instances {
		if lowest, counts := lowestCosts[in.Name]; counts {
			runs := s.Attempts(in, v)
			for _, run := range runs {
				a.add(run, lowest, 1/float64(len(runs)*len(lowestCosts)))
			}
		}
	}
	slices.SortStableFunc(a.hits, func(a, b hit) int { return cmp.Compare(a.time, b.time) })
	return a
}

func (a attainment) at(time float64) plotter.XY {
	point := plotter.XY{X: time}
	for _, hit := range a.hits {
		if hit.time > time {
			break
		}
		point.Y += hit.share
	}
	return point
}

// curve has points that are evenly spaced on a logarithmic axis, up to the end of the longest run.
func (a attainment) curve(start float64) plotter.XYs {
	const steps = 200
	end := slices.Max(append([]float64{start}, a.ends...))
	return lists.Collect(chart.LogSteps(start, end, steps), a.at)
}

// firstEnd is the point from which some runs can reach no further target, because they have ended.
// There is none if all runs end at about the same time.
func (a attainment) firstEnd(start float64) plotter.XYs {
	if a.ends == nil || !records.ClearlyLonger(slices.Max(a.ends), slices.Min(a.ends)) {
		return nil
	}
	return plotter.XYs{a.at(max(start, slices.Min(a.ends)))}
}

// lowestCostsOfAll has the instances on which every one of the variants ran, each network once.
func lowestCostsOfAll(s *study.Study, variants []study.Variant) map[string]float64 {
	costs := map[string]float64{}
	counted := study.Copies{}
	for _, in := range s.Instances {
		isMissing := func(v study.Variant) bool { return s.Attempts(in, v) == nil }
		if !slices.ContainsFunc(variants, isMissing) && !counted.Repeats(in) {
			costs[in.Name] = s.LowestCost(in)
		}
	}
	return costs
}

func lacksTime(run *records.Run) bool { return math.IsNaN(run.Time()) }

// anytimeFigure is the distribution of the times to many targets, over all instances, as COCO and
// IOHanalyzer draw it.
func anytimeFigure(s *study.Study) *chart.Figure {
	hasAllTimes := func(v study.Variant) bool {
		return !slices.ContainsFunc(lists.Filter(s.RunsOf(v), (*records.Run).Solved), lacksTime)
	}
	variants := lists.Filter(s.Contenders(), hasAllTimes)
	lowestCosts := lowestCostsOfAll(s, variants)
	all := lists.Collect(variants, func(v study.Variant) attainment {
		return attainmentOf(s, v, lowestCosts)
	})
	start, end := math.Inf(1), 0.0
	for _, a := range all {
		if a.hits != nil {
			start, end = min(start, a.hits[0].time), max(end, slices.Max(a.ends))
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
	endsDiffer := false
	for place, v := range variants {
		i := series[v.Name]
		curve, firstEnd := all[place].curve(start), all[place].firstEnd(start)
		line, last := chart.Line(i, curve), chart.Markers(i, curve[len(curve)-1:])
		line.StepStyle = plotter.PostStep
		p.Add(line, last, chart.Stops(i, firstEnd))
		endsDiffer = endsDiffer || firstEnd != nil
		remarks := failureRemark(s, v)
		if hasOnlyEnds(s, v) {
			remarks = append(remarks, "end only")
		}
		f.Label(label(f, v, remarks...), line, last)
	}
	if endsDiffer {
		f.Label("the shortest run ends", chart.Stops(chart.Black, nil))
	}
	chart.Logarithmic(&p.X, start, end)
	p.Y.Min, p.Y.Max = 0, 1.02
	return f.WithPanels(p)
}

func anytimeCaption(s *study.Study, variants []study.Variant, instances int) string {
	caption := "The share of targets that the runs have reached by each moment, on " +
		study.Plural(instances, "instance") + ". Higher is better. Each instance has " +
		study.Plural(len(anytimeGaps), "target") + ": the lowest cost of any of these runs, and " +
		"from 0.1% to 100% above it. All instances weigh alike. A line stops at the end of its " +
		"variant's longest run."
	return withSentences(caption, onlyEndsNote(s, variants, "so each target counts from then")...)
}
