package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// A figure is often shown without its caption, so its labels say what a reader must know.

// label is a variant's name in a figure, with any remarks in brackets.
func label(f *chart.Figure, v study.Variant, remarks ...string) string {
	if v.Imported() {
		remarks = append(remarks, "unverified")
	}
	if v.LogsItsTrace {
		remarks = append(remarks, "own log")
	}
	name := f.Short(v.Title, chart.InLegend)
	if len(remarks) == 0 {
		return name
	}
	return name + " (" + strings.Join(remarks, ", ") + ")"
}

// gapLabel names the baseline on an axis, if there is only one.
func gapLabel(f *chart.Figure, comparisons []Comparison) string {
	if haveOneBaseline(comparisons) {
		return "Gap to " + f.Short(comparisons[0].Baseline.Title, chart.InLegend) + ", %"
	}
	return "Gap to the baseline, %"
}

func failureRemark(s *study.Study, v study.Variant) []string {
	failures, attempts := s.Failures(v)
	if failures == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%d of %s failed", failures, study.Plural(attempts, "run"))}
}

func hasFailures(s *study.Study, variants []study.Variant) bool {
	return slices.ContainsFunc(variants, func(v study.Variant) bool {
		return failureRemark(s, v) != nil
	})
}

// hasOnlyEnds is true of a variant with a solved run of which only the end is known.
func hasOnlyEnds(s *study.Study, v study.Variant) bool {
	return slices.ContainsFunc(s.RunsOf(v), study.OnlyEndIsKnown)
}

// onlyEndsNote names such variants, and ends with what follows from that.
func onlyEndsNote(s *study.Study, variants []study.Variant, consequence string) []string {
	named := lists.Filter(variants, func(v study.Variant) bool { return hasOnlyEnds(s, v) })
	if named == nil {
		return nil
	}
	return []string{fmt.Sprintf("For runs of %s only the end is known, %s.",
		study.Names(named), consequence)}
}

func withSentences(caption string, more ...string) string {
	return strings.Join(append([]string{caption}, more...), " ")
}
