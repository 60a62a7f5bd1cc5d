package compare

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render/table"
	"github.com/twopath/twopath/internal/report/stats"
)

// ranking orders all contenders, on the instances on which every one of them ran.
type ranking struct {
	study    *report.Study
	variants []records.Variant
	// standings has a row for each instance, with an entry for each variant.
	standings [][]report.Standing
	test      stats.FriedmanResult
}

func rankVariants(s *report.Study) (r ranking, ok bool) {
	r = ranking{study: s, variants: s.Contenders()}
	if len(r.variants) < 2 {
		return r, false
	}
	counted := report.Copies{}
	for _, in := range s.Instances {
		if row, allRan := s.Standings(in, r.variants...); allRan && !counted.Repeats(in) {
			r.standings = append(r.standings, row)
		}
	}
	if r.standings == nil {
		return r, false
	}
	r.test = stats.Friedman(report.Collect(r.standings, places))
	return r, true
}

// places counts, for each standing in a row, those that are better.
func places(row []report.Standing) []float64 {
	sorted := slices.SortedFunc(slices.Values(row), report.Standing.Compare)
	return report.Collect(row, func(own report.Standing) float64 {
		better, _ := slices.BinarySearchFunc(sorted, own, report.Standing.Compare)
		return float64(better)
	})
}

// isTested is false of two variants. Friedman's test would be a rough sign test there, and could
// contradict the verdict.
func (r ranking) isTested() bool { return len(r.variants) > 2 }

func (r ranking) criticalDifference() float64 {
	return stats.CriticalDifference(len(r.variants), len(r.standings), level)
}

func (r ranking) outcome() string {
	if r.test.AllTied {
		return "no difference"
	}
	return fmt.Sprintf("χ² = %.2f on %s of freedom, %s",
		r.test.Statistic, report.Plural(len(r.variants)-1, "degree"), table.PClause(r.test.P))
}

func (r ranking) table() table.Table {
	t := table.Table{
		Name: "ranks",
		Caption: fmt.Sprintf("Average ranks by mean cost, on the %s on which every variant ran.",
			report.Plural(len(r.standings), "instance")),
	}
	t.AddColumns(
		variantColumn,
		table.Number("mean_rank", "Average rank"),
		table.Number("mean_seconds", "Mean "+r.study.TimeUnit()+" s"),
		table.Number("failed_runs", "Failed runs"),
		table.Number("friedman_statistic", ""),
		table.Number("friedman_p", ""))
	testCells := make([]table.Cell, 2)
	if r.isTested() {
		t.Caption += " Friedman's test: " + r.outcome() + "."
		testCells = []table.Cell{table.Fixed(r.test.Statistic, 4), table.PValue(r.test.P)}
	}
	for i := range r.variants {
		t.AddRow(append(r.cells(i), testCells...)...)
	}
	t.AddNotes(r.testNote())
	if hasFailures(r.study, r.variants) {
		t.AddNotes("On each instance, a larger share of runs without a solution ranks behind any " +
			"cost, and variants that always failed tie.")
	}
	return t
}

func (r ranking) cells(variant int) []table.Cell {
	var solved []records.Run
	for _, row := range r.standings {
		solved = append(solved, row[variant].Solved...)
	}
	failures, _ := r.study.Failures(r.variants[variant])
	return []table.Cell{
		table.Text(r.variants[variant].Name),
		table.Fixed(r.test.MeanRanks[variant], 2),
		table.Fixed(meanSeconds(solved), 2),
		table.Whole(failures),
	}
}

func (r ranking) testNote() string {
	switch {
	case !r.isTested():
		return "Two variants get one test, which is that of the verdict."
	case r.test.P >= level:
		return "As that test is not significant, no two ranks can be said to differ."
	}
	return fmt.Sprintf("Ranks that lie over %.2f apart differ at the level 0.05, "+
		"by Nemenyi's test.", r.criticalDifference())
}
