package compare

import (
	"slices"

	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// defaultBaseline is the variant to compare with where the config names none.
const defaultBaseline = "mdm-grasp-rc"

// baselineFor picks, in a baseline that is a sweep, the variant that had v's time or budget.
func baselineFor(s *report.Study, v records.Variant) records.Variant {
	candidates := report.Filter(s.Variants, func(b records.Variant) bool {
		return b.Name == s.Baseline || b.Family == s.Baseline
	})
	if candidates == nil {
		candidates = defaultBaselines(s)
	}
	leader, follows := s.Variant(v.Leader())
	return firstBy(candidates,
		func(b records.Variant) bool { return b.Name == v.Name || b.Leader() == v.Name },
		v.SharesBudgetWith,
		func(b records.Variant) bool { return follows && b.SharesBudgetWith(leader) })
}

// defaultBaselines are the variant of the default name or those of its sweep, or else the first.
func defaultBaselines(s *report.Study) []records.Variant {
	first := firstBy(s.Contenders(), func(b records.Variant) bool {
		return b.NameInFiles() == defaultBaseline || b.Family == defaultBaseline
	})
	if first.NameInFiles() == defaultBaseline || first.Family != defaultBaseline {
		return []records.Variant{first}
	}
	isOfSweep := func(b records.Variant) bool { return b.Family == first.Family }
	return report.Filter(s.Contenders(), isOfSweep)
}

// firstBy tries each test on all variants before the next test. If none passes, it takes the first.
func firstBy(variants []records.Variant, tests ...func(records.Variant) bool) records.Variant {
	for _, test := range tests {
		if at := slices.IndexFunc(variants, test); at >= 0 {
			return variants[at]
		}
	}
	return variants[0]
}

func haveOneBaseline(comparisons []comparison) bool {
	return len(report.GroupBy(comparisons, func(c comparison) string { return c.baseline.Name })) == 1
}

// baselineWords name the baseline in a caption, if there is only one.
func baselineWords(comparisons []comparison) string {
	if haveOneBaseline(comparisons) {
		return comparisons[0].baseline.Shown()
	}
	return "the baseline"
}

// baselineColumn stays in the CSV where the caption has the one name that it would repeat.
func baselineColumn(comparisons []comparison) table.Column {
	if haveOneBaseline(comparisons) {
		return table.Label("baseline", "")
	}
	return table.Label("baseline", "Baseline")
}
