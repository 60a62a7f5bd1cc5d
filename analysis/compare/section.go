// Package compare makes the parts of a report that suit any variants: verdicts against a baseline,
// ranks, costs, times to a target, and the list of what went wrong. It knows nothing of the paper.
package compare

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// level is that of every test here.
const level = stats.Level

// InstanceColumn opens most tables.
var InstanceColumn = table.Label("instance", "Instance")

var variantColumn = table.Label("variant", "Variant")

// NameCell has a variant's name for CSV, and for people the one that the figures have.
func NameCell(v records.Variant) table.Cell { return table.Cell{Text: v.Name, ForPeople: v.Shown()} }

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
	made.Findings = slices.Concat(made.Findings, s.CutNotes(), s.CopiesNote())
	comparisons := comparisonsOn(s, s.Instances)
	for _, c := range comparisons {
		made.Findings = append(made.Findings, c.sentence(s))
	}
	if comparisons != nil {
		stored, shown := verdictTables(s, comparisons)
		// A page is read from its top, and on a terminal the end stays in view.
		made.AddTables(stored, shown.OnlyIn(table.Page), headToHeadTable(s, comparisons))
		made.AddTables(winsTables(s, comparisons)...)
		made.AddTables(shown.OnlyIn(table.Terminal))
		made.AddTables(bySizeTable(s, comparisons), sampleSizeTable(s, comparisons))
		made.AddFigures(bySizeFigure(s, comparisons), gapByTimeFigure(s, comparisons))
	}
	// Ranks are verdicts too, and need a clock that was fair to all.
	r, hasRanks := rankVariants(s, comparisons)
	if hasRanks && !slices.ContainsFunc(comparisons, comparison.workIsUnfair) {
		made.AddTables(r.table())
		made.AddFigures(r.figure(), r.profileFigure())
	}
	for _, t := range costTables(s, known) {
		if comparisons != nil {
			t.Omit = table.Terminal
			t.Detail = true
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
	const mostLetters = 50
	var challengers []string
	var baseline records.Variant
	for _, v := range s.Contenders() {
		if baseline = baselineFor(s, v); baseline.Name != v.Name {
			challengers = append(challengers, v.Shown())
		}
	}
	names := strings.Join(challengers, ", ")
	switch {
	case challengers == nil:
		return ""
	case IsTuningTest(s):
		return "Tuned variants against their defaults, and against " + baseline.Shown()
	case len(challengers) > 1 && len(names) > mostLetters:
		names = report.Plural(len(challengers), "variant")
	}
	return names + " against " + baseline.Shown()
}
