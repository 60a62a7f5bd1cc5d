package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/chart"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// A figure is often shown without its caption, so its labels say what a reader must know.

// label is a variant's name in a figure, with any remarks in brackets.
func label(f *chart.Figure, v records.Variant, remarks ...string) string {
	if v.Imported() {
		remarks = append(remarks, "unverified")
	}
	if v.LogsItsTrace {
		remarks = append(remarks, "own log")
	}
	name := f.Short(v.Shown(), chart.InLegend)
	if len(remarks) == 0 {
		return name
	}
	return name + " (" + strings.Join(remarks, ", ") + ")"
}

// gapLabel names the baseline on an axis, if there is only one.
func gapLabel(f *chart.Figure, comparisons []comparison) string {
	if haveOneBaseline(comparisons) {
		return "Gap to " + f.Short(comparisons[0].baseline.Shown(), chart.InLegend) + ", %"
	}
	return "Gap to the baseline, %"
}

func failureRemark(s *report.Study, v records.Variant) []string {
	failures, attempts := s.Failures(v)
	if failures == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%d of %s failed", failures, report.Plural(attempts, "run"))}
}

func hasFailures(s *report.Study, variants []records.Variant) bool {
	return slices.ContainsFunc(variants, func(v records.Variant) bool {
		return failureRemark(s, v) != nil
	})
}

// hasOnlyEnds is true of a variant with a solved run of which only the end is known.
func hasOnlyEnds(s *report.Study, v records.Variant) bool {
	return slices.ContainsFunc(s.RunsOf(v), report.OnlyEndIsKnown)
}

// onlyEndsNote names such variants, and ends with what follows from that.
func onlyEndsNote(s *report.Study, variants []records.Variant, consequence string) []string {
	named := report.Filter(variants, func(v records.Variant) bool { return hasOnlyEnds(s, v) })
	if named == nil {
		return nil
	}
	return []string{fmt.Sprintf("For runs of %s only the end is known, %s.",
		strings.Join(report.Names(named), ", "), consequence)}
}

func withSentences(caption string, more ...string) string {
	return strings.Join(append([]string{caption}, more...), " ")
}
