package compare

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// This file has the cells that many tables share.

// AddInstance opens most rows.
func AddInstance(row render.Row, in records.Instance) {
	row.Label("instance", "Instance", render.Text(in.Name))
}

// AddVariant adds a variant's name.
func AddVariant(row render.Row, v study.Variant) { row.Label("variant", "Variant", nameCell(v)) }

// nameCell has the name for CSV, and for people the title that the figures have.
func nameCell(v study.Variant) render.Cell {
	return render.Cell{Text: v.String(), ForPeople: v.Title}
}

// AddTally adds the wins, the ties and the losses.
func AddTally(row render.Row, t study.Tally) {
	row.Number("wins", "Wins", render.Whole(t.Wins))
	row.Number("ties", "Ties", render.Whole(t.Ties))
	row.Number("losses", "Losses", render.Whole(t.Losses))
}

// AddUnknownTally stands for a tally in a row that has none.
func AddUnknownTally(row render.Row) {
	row.Number("wins", "Wins", render.Cell{})
	row.Number("ties", "Ties", render.Cell{})
	row.Number("losses", "Losses", render.Cell{})
}

// addNames adds the two sides of one of some comparisons. The baseline is only in the CSV where the
// caption has the one name that it would repeat.
func addNames(row render.Row, c Comparison, all []Comparison) {
	AddVariant(row, c.Variant)
	if haveOneBaseline(all) {
		row = row.At(render.Data)
	}
	row.Label("baseline", "Baseline", nameCell(c.Baseline))
}

func haveOneBaseline(comparisons []Comparison) bool {
	return !slices.ContainsFunc(comparisons, func(c Comparison) bool {
		return c.Baseline.Name != comparisons[0].Baseline.Name
	})
}

// baselineWords name the baseline in a caption, if there is only one.
func baselineWords(comparisons []Comparison) string {
	if haveOneBaseline(comparisons) {
		return comparisons[0].Baseline.Title
	}
	return "the baseline"
}

func addMeanSeconds(row render.Row, s *study.Study, cell render.Cell) {
	row.Number("mean_seconds", Capitalized(s.TimeUnit())+" s", cell)
}

func secondsLabel(s *study.Study) string { return Capitalized(s.OwnTiming().Unit) }

// Capitalized returns our own words for the start of a sentence or a heading.
func Capitalized(words string) string { return strings.ToUpper(words[:1]) + words[1:] }
