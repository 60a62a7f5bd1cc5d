package compare

import (
	"fmt"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/table"
	"github.com/twopath/twopath/internal/report/stats"
)

// ranking is Friedman's test of all contenders, on the instances that every one of them solved.
type ranking struct {
	study     *report.Study
	variants  []records.Variant
	instances []records.Instance
	// means has a row for each instance, with a mean cost for each variant.
	means [][]float64
	test  stats.FriedmanResult
}

func rankVariants(s *report.Study) (r ranking, ok bool) {
	r = ranking{study: s, variants: s.Contenders()}
	if len(r.variants) < 2 {
		return r, false
	}
	for _, in := range s.Instances {
		if row, solved := r.commonMeans(in); solved {
			r.instances = append(r.instances, in)
			r.means = append(r.means, row)
		}
	}
	if r.instances == nil {
		return r, false
	}
	r.test = stats.Friedman(r.means)
	return r, true
}

// commonMeans takes only the seeds that every variant solved.
func (r ranking) commonMeans(in records.Instance) (means []float64, ok bool) {
	solvers := map[int]int{}
	for _, v := range r.variants {
		for _, run := range r.study.Sample(in, v) {
			solvers[run.Seed]++
		}
	}
	solvedByAll := func(run records.Run) bool { return solvers[run.Seed] == len(r.variants) }
	for _, v := range r.variants {
		runs := report.Filter(r.study.Sample(in, v), solvedByAll)
		if runs == nil {
			return nil, false
		}
		means = append(means, report.Mean(report.Costs(runs)))
	}
	return means, true
}

func (r ranking) criticalDifference() float64 {
	return stats.CriticalDifference(len(r.variants), len(r.instances), level)
}

func (r ranking) outcome() string {
	if r.test.AllTied {
		return "no difference"
	}
	return fmt.Sprintf("χ² = %.2f on %s of freedom, p = %s",
		r.test.Statistic, report.Plural(len(r.variants)-1, "degree"), table.PValue(r.test.P).Text)
}

func (r ranking) table() table.Table {
	t := table.Table{
		Name: "ranks",
		Caption: fmt.Sprintf("Average ranks by mean cost, on the %s that every variant solved. "+
			"Friedman's test: %s.", report.Plural(len(r.instances), "instance"), r.outcome()),
	}
	t.AddColumns(
		table.Label("variant", "Variant"),
		table.Number("mean_rank", "Average rank"),
		table.Number("mean_seconds", "Mean CPU s"),
		table.Number("failed_runs", "Failed runs"),
		table.Number("friedman_statistic", ""),
		table.Number("friedman_p", ""))
	for i, v := range r.variants {
		var seconds []float64
		for _, in := range r.instances {
			seconds = append(seconds, report.Seconds(r.study.Sample(in, v))...)
		}
		t.AddRow(
			table.Text(v.Name),
			table.Fixed(r.test.MeanRanks[i], 2),
			table.Fixed(report.Mean(seconds), 2),
			table.Whole(report.Count(r.study.RunsOf(v), records.Failed)),
			table.Fixed(r.test.Statistic, 4),
			table.PValue(r.test.P))
	}
	t.AddNotes(fmt.Sprintf("Ranks that lie over %.2f apart differ at the level 0.05, "+
		"by Nemenyi's test.", r.criticalDifference()))
	return t
}
