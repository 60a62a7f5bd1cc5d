// Package compare makes the parts of a report that suit any variants: verdicts against a baseline,
// ranks, costs, times to a target, and the list of what went wrong. It knows nothing of the paper.
package compare

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
	"github.com/twopath/twopath/internal/report/stats"
)

// level is that of every test here.
const level = stats.Level

// InstanceColumn opens most tables.
var InstanceColumn = table.Label("instance", "Instance")

var variantColumn = table.Label("variant", "Variant")

func timeColumn(s *report.Study) table.Column {
	return table.Number("mean_seconds", capitalized(s.TimeUnit())+" s")
}

func secondsLabel(s *report.Study) string { return capitalized(s.TimeUnit()) + " seconds" }

func capitalized(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// Comparison is each variant against the baseline, and all against each other.
func Comparison(s *report.Study, known KnownCosts) (made render.Section) {
	if s.IsCombined() {
		made.AddTables(sourcesTable(s))
		made.Findings = sourceWarnings(s)
	}
	made.Findings = append(made.Findings, s.CopiesNote()...)
	matches := matchesOn(s, s.Instances)
	if matches != nil {
		made.AddTables(headToHeadTable(s, matches))
		made.AddTables(winsTables(s, matches)...)
		made.AddTables(verdictTables(s)...)
		made.AddTables(bySizeTable(s, matches), sampleSizeTable(s, matches))
		made.AddFigures(bySizeFigure(s, matches))
	}
	for _, m := range matches {
		made.Findings = append(made.Findings, m.sentence(s))
	}
	// Ranks are verdicts too, and need a clock that was fair to all.
	if r, ok := rankVariants(s); ok && !slices.ContainsFunc(matches, match.workIsUnfair) {
		ranks := r.table()
		if !r.isTested() {
			ranks.Omit = table.Terminal
		}
		made.AddTables(ranks)
		made.AddFigures(r.figure(), r.profileFigure())
	}
	for _, t := range costTables(s, known) {
		if matches != nil {
			t.Omit = table.Terminal
		}
		made.AddTables(t)
	}
	made.AddFigures(ConvergenceFigure(s, s.Contenders()), anytimeFigure(s))
	return made
}

// costTables say how each variant did by itself.
func costTables(s *report.Study, known KnownCosts) []table.Table {
	tables := []table.Table{instanceCostTable(s)}
	if all := measureAll(s, known); all != nil {
		tables = append(tables, statisticsTable(s, all), summaryTable(s, all))
	}
	return tables
}

// Title says what a study compares. It is empty if that is nothing.
func Title(s *report.Study) string {
	const mostNamed = 3
	var challengers []string
	var baseline records.Variant
	for _, v := range s.Contenders() {
		if baseline = baselineFor(s, v); baseline.Name != v.Name {
			challengers = append(challengers, properName(v))
		}
	}
	switch {
	case challengers == nil:
		return ""
	case IsTuningTest(s):
		return "Tuned variants against their defaults, and against " + properName(baseline)
	case len(challengers) > mostNamed:
		challengers = []string{report.Plural(len(challengers), "variant")}
	}
	return strings.Join(challengers, ", ") + " against " + properName(baseline)
}
