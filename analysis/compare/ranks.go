package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// ranking orders all contenders, on the instances on which every one of them ran.
type ranking struct {
	study    *report.Study
	variants []records.Variant
	// standings has a row for each instance, with an entry for each variant.
	standings [][]report.Standing
	test      stats.FriedmanResult
	// comparisons have the verdicts, which the ranks may seem to contradict.
	comparisons []comparison
}

func rankVariants(s *report.Study, comparisons []comparison) (r ranking, ok bool) {
	r = ranking{study: s, variants: s.Contenders(), comparisons: comparisons}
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
	} else {
		t.Omit = table.Terminal
		t.Detail = true
	}
	for i := range r.variants {
		t.AddRow(append(r.cells(i), testCells...)...)
	}
	t.Explain(r.testNote())
	t.Explain(r.disagreementNote()...)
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
		NameCell(r.variants[variant]),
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

// disagreementNote names the variants that a verdict parts from their baseline, and the ranks do not.
func (r ranking) disagreementNote() []string {
	if !r.isTested() {
		return nil
	}
	ranks := map[string]float64{}
	for i, v := range r.variants {
		ranks[v.Name] = r.test.MeanRanks[i]
	}
	widest := r.widestClique()
	var parted []string
	for _, c := range r.comparisons {
		baselineRank, isRanked := ranks[c.baseline.Name]
		areJoined := isRanked && math.Abs(ranks[c.variant.Name]-baselineRank) <= widest
		if areJoined && c.verdict().isSignificant() {
			parted = append(parted, fmt.Sprintf("%s from %s (%s)",
				c.variant.Shown(), c.baseline.Shown(), table.PClause(c.adjusted)))
		}
	}
	if parted == nil {
		return nil
	}
	return []string{"The verdicts part " + strings.Join(parted, ", ") + ", and the ranks do not. " +
		"Ranks ignore the size of a gap, and their test allows for every pair of variants at once, " +
		"so it finds less. Go by the verdicts."}
}

// widestClique is the difference up to which two ranks count as alike. Nemenyi's test may only
// follow a significant one of Friedman's, and without that all are alike.
func (r ranking) widestClique() float64 {
	if r.test.P >= level {
		return math.Inf(1)
	}
	return r.criticalDifference()
}
