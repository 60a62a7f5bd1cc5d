// Package compare makes the parts of a report that suit any variants: verdicts against a baseline,
// ranks, costs, times to a target, and the list of what went wrong. It knows nothing of the paper.
//
// Like all packages below analysis, it may change in any release. Only analysis itself is stable.
package compare

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
)

// level is that of every test here, but for the paper's test over the seeds.
const level = stats.Level

// Variants returns the section of each variant against the baseline, and of all against each other.
func Variants(s *study.Study, known KnownCosts) (made render.Section) {
	made.Findings = slices.Concat(s.PartNotes(), sourceWarnings(s), s.CutNotes(), s.CopiesWarnings())
	comparisons := All(s)
	for _, c := range comparisons {
		made.AddFindings(c.findings()...)
	}
	costsLevel := render.Main
	if len(comparisons) > 0 {
		costsLevel = render.More
		made.AddTables(
			headToHeadTable(s, comparisons), winsTable(s, comparisons), verdictTable(s, comparisons),
			bySizeTable(s, comparisons), sampleSizeTable(s, comparisons))
		made.AddFigures(bySizeFigure(s, comparisons), gapByTimeFigure(s, comparisons))
	}
	if r, hasRanks := rankVariants(s, comparisons); hasRanks {
		made.AddTables(r.table())
		made.AddFigures(r.figure(), r.profileFigure())
	}
	measured := measureAll(s, known)
	costs, summary := instanceCostTable(s), summaryTable(s, measured)
	costs.Level, summary.Level = costsLevel, costsLevel
	costs.AddNotes(warningsOf(s, comparisons)...)
	made.AddTables(costs, summary, statisticsTable(s, measured))
	made.AddFigures(ConvergenceFigure(s, s.Contenders()), anytimeFigure(s))
	return made
}

// Title says what a study compares. It is empty if that is nothing.
func Title(s *study.Study) string {
	const mostLetters = 50
	challengers := s.Challengers()
	if challengers == nil {
		return ""
	}
	baseline := s.BaselineOf(challengers[0]).Title
	names := strings.Join(study.Titles(challengers), ", ")
	switch {
	case IsTuningTest(s):
		return "Tuned variants against their defaults, and against " + baseline
	case len(challengers) > 1 && len(names) > mostLetters:
		names = study.Plural(len(challengers), "variant")
	}
	return names + " against " + baseline
}
