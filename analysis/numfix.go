package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
)

// numFixResult is one value of numFix against the baseline that got its time.
type numFixResult struct {
	variant records.Variant
	tally
	// These have an entry for each instance, which is NaN without a complete pair. The gain is the
	// percentage by which MPO's mean cost lies below the baseline's.
	costs, baselineCosts, gains, seconds []float64
}

func (s *study) numFixResults() []numFixResult {
	var results []numFixResult
	for _, v := range s.numFixSweep() {
		for _, baseline := range s.withAlgorithm("mdm-grasp-rc") {
			if baseline.Leader() == v.Name {
				results = append(results, s.numFixResult(v, baseline))
				break
			}
		}
	}
	return results
}

func (s *study) numFixResult(v, baseline records.Variant) numFixResult {
	r := numFixResult{variant: v}
	for _, in := range s.Instances {
		leaders, followers := s.paired(in, v, baseline)
		own := mean(collect(leaders, cost))
		base := mean(collect(followers, cost))
		r.add(own, base)
		r.costs = append(r.costs, own)
		r.baselineCosts = append(r.baselineCosts, base)
		r.gains = append(r.gains, -gap(own, base))
		r.seconds = append(r.seconds, mean(collect(leaders, runSeconds)))
	}
	return r
}

func runSeconds(run records.Run) float64 { return run.Seconds }

func known(values []float64) []float64 { return slices.DeleteFunc(slices.Clone(values), math.IsNaN) }

func (r numFixResult) meanGain() float64 { return mean(known(r.gains)) }

func (r numFixResult) label() string { return r.variant.Settings["num_fix"] }

func numFixReport(s *study) section {
	results := s.numFixResults()
	if results == nil {
		return needs("sweep of numFix", needsPair)
	}
	// A value without runs has the gain NaN, which Compare puts below all others.
	best := slices.MaxFunc(results, func(a, b numFixResult) int {
		return cmp.Compare(a.meanGain(), b.meanGain())
	})
	made := section{
		tables:  []table.Table{numFixCostTable(s, results), numFixGainTable(s, results, best)},
		figures: numFixFigure(s, results),
	}
	if !math.IsNaN(best.meanGain()) {
		made.findings = []string{fmt.Sprintf("At equal time, numFix = %s%% does best: "+
			"its mean gain over the baseline is %s%% (%s).",
			best.label(), fixed(best.meanGain(), 2).Text, best.tally)}
	}
	return made
}

func numFixGainTable(s *study, results []numFixResult, best numFixResult) table.Table {
	t := table.Table{
		Name: "numfix-gains",
		Caption: fmt.Sprintf("MPO by the percentage of edges fixed, against MDM-GRASP-RC at equal "+
			"CPU time, with a limit of %s for MPO's step (%s).",
			best.variant.Settings["solver_time"], s.scope()),
		Columns: slices.Concat(
			columns("", "", "num_fix", "numFix", "mean_seconds", "Time s"),
			columns("", "", "mean_gain_percent", "Gain, %"),
			columns("Instances", "", "wins", "Wins", "ties", "Ties", "losses", "Losses")),
		Notes: append([]string{"The gain is the percentage by which MPO's mean cost lies below the " +
			"baseline's, averaged over the instances. Engine: " + cmp.Or(s.engines(), "none yet") + "."},
			s.mixtures()...),
	}
	for _, r := range results {
		t.Rows = append(t.Rows, []table.Cell{
			text(r.label()),
			fixed(mean(known(r.seconds)), 2),
			boldIf(r.meanGain() == best.meanGain(), fixed(r.meanGain(), 2)),
			whole(r.wins), whole(r.ties), whole(r.losses),
		})
	}
	return t
}

func numFixCostTable(s *study, results []numFixResult) table.Table {
	t := table.Table{
		Name:    "numfix-costs",
		Caption: fmt.Sprintf("MPO's mean cost by the percentage of edges fixed (%s).", s.scope()),
		Columns: slices.Concat(instanceColumn, columns("", "", "baseline_mean", "Baseline")),
		Notes:   []string{"The baseline is MDM-GRASP-RC, averaged over the times of all the values."},
	}
	for _, r := range results {
		t.Columns = append(t.Columns,
			table.Column{Key: "mean:" + r.variant.Name, Group: "numFix", Title: r.label()})
	}
	for i, in := range s.Instances {
		costs := collect(results, func(r numFixResult) float64 { return r.costs[i] })
		baselineCosts := collect(results, func(r numFixResult) float64 { return r.baselineCosts[i] })
		row := []table.Cell{text(in.Name), meanCost(mean(known(baselineCosts)))}
		for _, cost := range costs {
			row = append(row, boldIf(cost == least(known(costs)), meanCost(cost)))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
