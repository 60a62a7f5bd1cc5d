package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// ranking orders all contenders, on the instances on which every one of them has all its runs.
type ranking struct {
	study    *study.Study
	variants []study.Variant
	// sides has a row for each instance, with an entry for each variant.
	sides [][]study.Side
	test  stats.FriedmanResult
	// comparisons have the verdicts, which the ranks may seem to contradict.
	comparisons []Comparison
}

// rankVariants gives no ranks beside a verdict that is withheld, since they are verdicts too.
func rankVariants(s *study.Study, comparisons []Comparison) (r ranking, ok bool) {
	r = ranking{study: s, variants: s.Contenders(), comparisons: comparisons}
	isInDoubt := func(c Comparison) bool { return c.Verdict == UnfairWork || c.open > 0 }
	if len(r.variants) < 2 || slices.ContainsFunc(comparisons, isInDoubt) {
		return r, false
	}
	counted := study.Copies{}
	for _, in := range s.Instances {
		if row, allRan := s.Sides(in, r.variants...); allRan && !counted.Repeats(in) {
			r.sides = append(r.sides, row)
		}
	}
	if r.sides == nil {
		return r, false
	}
	r.test = stats.Friedman(lists.Collect(r.sides, Places))
	return r, true
}

// Places counts, for each side on one instance, those that are better.
func Places(row []study.Side) []float64 {
	sorted := slices.SortedFunc(slices.Values(row), study.Side.Compare)
	return lists.Collect(row, func(own study.Side) float64 {
		better, _ := slices.BinarySearchFunc(sorted, own, study.Side.Compare)
		return float64(better)
	})
}

// isTested is false of two variants. Friedman's test would be a rough sign test there, and could
// contradict the verdict.
func (r ranking) isTested() bool { return len(r.variants) > 2 }

func (r ranking) criticalDifference() float64 {
	return stats.CriticalDifference(len(r.variants), len(r.sides), level)
}

func (r ranking) outcome() string {
	if r.test.AllTied {
		return "no difference"
	}
	return fmt.Sprintf("χ² = %.2f on %s of freedom, %s",
		r.test.Statistic, study.Plural(len(r.variants)-1, "degree"), render.PClause(r.test.P))
}

func (r ranking) table() render.Table {
	if !r.isTested() {
		return render.Table{}
	}
	t := render.Table{
		Name: "ranks",
		Caption: fmt.Sprintf("Average ranks by mean cost (%s). Friedman's test, on the %s on which "+
			"every variant ran: %s.", r.study.Scope(), study.Plural(len(r.sides), "instance"), r.outcome()),
	}
	for i, v := range r.variants {
		var solved []*records.Run
		for _, sides := range r.sides {
			solved = append(solved, sides[i].Solved...)
		}
		failures, _ := r.study.Failures(v)
		row := t.AddRow()
		AddVariant(row, v)
		row.Number("mean_rank", "Average rank", render.Fixed(r.test.MeanRanks[i], 2))
		addMeanSeconds(row, r.study, render.Fixed(meanSeconds(solved), 2))
		row.Number("failed_runs", "Failed runs", render.Whole(failures))
		row.Data("friedman_statistic", render.Fixed(r.test.Statistic, 4))
		row.Data("friedman_p", render.PValue(r.test.P))
	}
	t.AddNotes(r.testNote())
	t.AddNotes(r.disagreementNote()...)
	t.AddNotes(warningsOf(r.study, r.comparisons)...)
	if hasFailures(r.study, r.variants) {
		t.AddNotes("On each instance, a larger share of runs without a solution ranks behind any " +
			"cost, and variants that always failed tie.")
	}
	return t
}

func (r ranking) testNote() string {
	if r.test.P >= level {
		return "As that test is not significant, no two ranks can be said to differ."
	}
	return fmt.Sprintf("Ranks that lie over %.2f apart differ at the level 0.05, "+
		"by Nemenyi's test.", r.criticalDifference())
}

// disagreementNote names the variants that a verdict parts from their baseline, and the ranks do not.
func (r ranking) disagreementNote() []string {
	ranks := map[string]float64{}
	for i, v := range r.variants {
		ranks[v.Name] = r.test.MeanRanks[i]
	}
	widest := r.widestClique()
	var parted []string
	for _, c := range r.comparisons {
		baselineRank, isRanked := ranks[c.Baseline.Name]
		areJoined := isRanked && math.Abs(ranks[c.Variant.Name]-baselineRank) <= widest
		if areJoined && c.Verdict.Sign() != 0 {
			parted = append(parted, fmt.Sprintf("%s from %s (%s)",
				c.Variant.Title, c.Baseline.Title, render.PClause(c.P)))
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
