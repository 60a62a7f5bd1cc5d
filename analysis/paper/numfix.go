package paper

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// numFixResult is one value of numFix against the baseline that got its time.
type numFixResult struct {
	variant study.Variant
	matches []study.Match
}

// asMeasured is the budget of each value's baseline.
var asMeasured = equalTime{clock: study.AsSpent}

func (e Experiment) numFixResults() (results []numFixResult) {
	for _, v := range e.numFixSweep() {
		follows := func(baseline study.Variant) bool { return baseline.Leader() == v.Name }
		if baseline, found := lists.Find(e.WithAlgorithm(baselineAlgorithm), follows); found {
			matches, _ := readAll(e.pairedMatches(v, baseline), asMeasured)
			results = append(results, numFixResult{v, matches})
		}
	}
	return results
}

func (r numFixResult) on(in records.Instance) study.Match { return matchOn(in, r.matches) }

// mean returns that of a value over the instances on which it is known.
func (r numFixResult) mean(value func(study.Match) float64) float64 {
	return study.Mean(study.Known(lists.Collect(r.matches, value)))
}

func (r numFixResult) hasGain() bool { return !math.IsNaN(r.mean(gain)) }

func (r numFixResult) tally() study.Tally { return study.TallyBy(study.Side.Mean, r.matches) }

func (r numFixResult) label() string { return r.variant.Settings["num_fix"] }

// bestNumFix returns the largest gain among the values that have one and failed least often.
func (e Experiment) bestNumFix(results []numFixResult) numFixResult {
	withGain := lists.Filter(results, numFixResult.hasGain)
	if withGain == nil {
		return results[0]
	}
	return slices.MaxFunc(withGain, func(a, b numFixResult) int {
		failuresOfA, _ := e.Failures(a.variant)
		failuresOfB, _ := e.Failures(b.variant)
		return cmp.Or(cmp.Compare(failuresOfB, failuresOfA), cmp.Compare(a.mean(gain), b.mean(gain)))
	})
}

// NumFix asks which share is best fixed at equal time, which Table 2 does not.
func (e Experiment) NumFix() (made render.Section) {
	results := e.numFixResults()
	if results == nil {
		return render.Unavailable("sweep of numFix", needsPair)
	}
	best := e.bestNumFix(results)
	made.AddTables(e.numFixCostTable(results), e.numFixGainTable(results, best))
	made.AddFigures(e.numFixFigure(results))
	if !best.hasGain() {
		return made
	}
	sentence := "At equal time, numFix = %s%% does best: its mean gain over the baseline is %s%% (%s)."
	if !e.valuesDiffer(results) {
		sentence = "At equal time, the values of numFix do not differ significantly. That of %s%% has " +
			"the largest mean gain over the baseline, %s%% (%s)."
	}
	percent := render.Percent(best.mean(gain), 2).Text
	made.AddFindings(fmt.Sprintf(sentence, best.label(), percent, best.tally()))
	return made
}

// valuesDiffer is Friedman's test of the gains, over the instances that have all their runs. Some
// value always has the largest gain, also where noise alone parts them.
func (e Experiment) valuesDiffer(results []numFixResult) bool {
	var blocks [][]float64
	for _, in := range e.Instances {
		isKnown := func(r numFixResult) bool { return r.on(in).Seeds != nil && !e.IsOpen(in, r.variant) }
		if lists.Count(results, isKnown) == len(results) {
			blocks = append(blocks, lists.Collect(results, func(r numFixResult) float64 {
				return r.on(in).Difference()
			}))
		}
	}
	return blocks != nil && stats.Friedman(blocks).P < stats.Level
}

func (e Experiment) numFixGainTable(results []numFixResult, best numFixResult) render.Table {
	t := render.Table{
		Name: "numfix-gains",
		Caption: fmt.Sprintf("MPO by the percentage of edges fixed, against MDM-GRASP-RC at equal "+
			"time, with a limit of %s for MPO's step (%s).",
			best.variant.Settings["solver_time"], e.Extent()),
	}
	seconds := func(m study.Match) float64 { return meanOver(m, asMeasured.seconds) }
	for _, r := range results {
		row := t.AddRow()
		row.Number("num_fix", "numFix", render.Text(r.label()))
		row.Number("mean_seconds", "Time s", render.Fixed(r.mean(seconds), 2))
		isBest := r.mean(gain) == best.mean(gain)
		row.Number("mean_gain_percent", "Gain, %", render.Fixed(r.mean(gain), 2).BoldIf(isBest))
		compare.AddTally(row.Under("Instances", ""), r.tally())
	}
	t.AddNotes("The gain is the percentage by which MPO's mean cost lies below the baseline's, " +
		"averaged over the instances. Engine: " + e.engines() + ".")
	t.AddNotes(slices.Concat(e.MixtureWarnings(), e.failureNotes())...)
	return t
}

func (e Experiment) numFixCostTable(results []numFixResult) render.Table {
	t := render.Table{
		Name:    "numfix-costs",
		Caption: fmt.Sprintf("MPO's mean cost by the percentage of edges fixed (%s).", e.Extent()),
	}
	for _, in := range e.Instances {
		matches := lists.Collect(results, func(r numFixResult) study.Match { return r.on(in) })
		baselines := lists.Collect(matches, func(m study.Match) float64 { return m.Baseline.Mean() })
		// Where failures decide, the cost cannot count as the lowest.
		contenders := lists.Filter(matches, study.Match.HasGap)
		lowest := study.Least(lists.Collect(contenders, func(m study.Match) float64 {
			return m.Variant.Mean()
		}))
		row := t.AddRow()
		compare.AddInstance(row, in)
		row.Number("baseline_mean", "Baseline", render.MeanCost(study.Mean(study.Known(baselines))))
		for i, r := range results {
			mean := matches[i].Variant.Mean()
			cell := render.MeanCost(mean).BoldIf(mean == lowest)
			row.Under("numFix", "mean:").Number(r.variant.String(), r.label(), cell)
		}
	}
	t.AddNotes("The baseline is MDM-GRASP-RC, averaged over the times of all the values.")
	return t
}
