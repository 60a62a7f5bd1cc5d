package paper

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// numFixResult is one value of numFix against the baseline that got its time.
type numFixResult struct {
	variant  records.Variant
	outcomes report.Tally
	// failures counts those of MPO.
	failures int
	// These have an entry for each instance, which is None without a complete pair. The gain is the
	// percentage by which MPO's mean cost lies below the baseline's.
	costs, baselineCosts, gains, seconds []float64
}

func (s study) numFixResults() []numFixResult {
	var results []numFixResult
	for _, v := range s.numFixSweep() {
		for _, baseline := range s.WithAlgorithm(baselineAlgorithm) {
			if baseline.Leader() == v.Name {
				results = append(results, s.numFixResult(v, baseline))
				break
			}
		}
	}
	return results
}

func (s study) numFixResult(v, baseline records.Variant) numFixResult {
	r := numFixResult{variant: v}
	for _, in := range s.Instances {
		both, _ := s.sidesOn(in, v, baseline)
		p := both.read(equalTime{report.AsSpent})
		if !p.isEmpty() {
			r.outcomes.AddOrder(p.order(report.Mean))
		}
		own, base := p.means()
		r.failures += p.mpo.Failures
		r.costs = append(r.costs, own)
		r.baselineCosts = append(r.baselineCosts, base)
		r.gains = append(r.gains, p.gain())
		r.seconds = append(r.seconds, p.meanSeconds())
	}
	return r
}

func (r numFixResult) meanGain() float64 { return report.Mean(report.Known(r.gains)) }

func (r numFixResult) hasGain() bool { return !math.IsNaN(r.meanGain()) }

func (r numFixResult) label() string { return r.variant.Settings["num_fix"] }

// bestNumFix has the largest gain among the values that have one and failed least often.
func bestNumFix(results []numFixResult) numFixResult {
	withGain := report.Filter(results, numFixResult.hasGain)
	if withGain == nil {
		return results[0]
	}
	return slices.MaxFunc(withGain, func(a, b numFixResult) int {
		return cmp.Or(cmp.Compare(b.failures, a.failures), cmp.Compare(a.meanGain(), b.meanGain()))
	})
}

func (s study) numFixReport() render.Section {
	results := s.numFixResults()
	if results == nil {
		return render.Unavailable("sweep of numFix", needsPair)
	}
	best := bestNumFix(results)
	made := render.Section{
		Tables: []table.Table{s.numFixCostTable(results), s.numFixGainTable(results, best)},
	}
	made.AddFigures(s.numFixFigure(results))
	if best.hasGain() {
		made.Findings = []string{fmt.Sprintf("At equal time, numFix = %s%% does best: "+
			"its mean gain over the baseline is %s%% (%s).",
			best.label(), table.Percent(best.meanGain(), 2).Text, best.outcomes)}
	}
	return made
}

func (s study) numFixGainTable(results []numFixResult, best numFixResult) table.Table {
	t := table.Table{
		Name: "numfix-gains",
		Caption: fmt.Sprintf("MPO by the percentage of edges fixed, against MDM-GRASP-RC at equal "+
			"time, with a limit of %s for MPO's step (%s).",
			best.variant.Settings["solver_time"], s.Scope()),
	}
	t.AddColumns(
		table.Number("num_fix", "numFix"),
		table.Number("mean_seconds", "Time s"),
		table.Number("mean_gain_percent", "Gain, %"))
	t.AddGroup("Instances", "", compare.TallyColumns...)
	for _, r := range results {
		cells := []table.Cell{
			table.Text(r.label()),
			table.Fixed(report.Mean(report.Known(r.seconds)), 2),
			table.Fixed(r.meanGain(), 2).BoldIf(r.meanGain() == best.meanGain()),
		}
		t.AddRow(append(cells, compare.TallyCells(r.outcomes)...)...)
	}
	t.Explain("The gain is the percentage by which MPO's mean cost lies below the baseline's, " +
		"averaged over the instances. Engine: " + cmp.Or(s.engines(), "none yet") + ".")
	t.AddNotes(s.Mixtures()...)
	t.AddNotes(s.failureNote()...)
	return t
}

func (s study) numFixCostTable(results []numFixResult) table.Table {
	t := table.Table{
		Name:    "numfix-costs",
		Caption: fmt.Sprintf("MPO's mean cost by the percentage of edges fixed (%s).", s.Scope()),
	}
	t.AddColumns(compare.InstanceColumn, table.Number("baseline_mean", "Baseline"))
	for _, r := range results {
		t.AddGroup("numFix", "mean:", table.Number(r.variant.Name, r.label()))
	}
	for i, in := range s.Instances {
		// Where failures decide there is no gain, and the cost cannot count as the lowest.
		var costs, contenders, baselineCosts []float64
		for _, r := range results {
			costs = append(costs, r.costs[i])
			baselineCosts = append(baselineCosts, r.baselineCosts[i])
			if !math.IsNaN(r.gains[i]) {
				contenders = append(contenders, r.costs[i])
			}
		}
		baseline := report.Mean(report.Known(baselineCosts))
		lowest := report.Least(contenders)
		cells := []table.Cell{table.Text(in.Name), table.MeanCost(baseline)}
		for _, cost := range costs {
			cells = append(cells, table.MeanCost(cost).BoldIf(cost == lowest))
		}
		t.AddRow(cells...)
	}
	t.Explain("The baseline is MDM-GRASP-RC, averaged over the times of all the values.")
	return t
}
