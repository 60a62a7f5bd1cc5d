package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// ShowsTimeToTarget is true of a study that asks for it, of one whose targets were picked for the
// report, and of a comparison that has targets.
func ShowsTimeToTarget(s *report.Study) bool {
	return s.Asks("ttt") || s.HasPickedTargets() || s.Asks("comparison") && s.HasTargets()
}

// TimeToTarget is the distribution of each variant's time to the target, in each of a study's
// [Races].
func TimeToTarget(s *report.Study, races []Race) (made render.Section) {
	if !s.HasTargets() {
		return render.Unavailable("time-to-target plot", "targets")
	}
	made.Tables = []table.Table{timesTable(s, races)}
	if first := whoIsFirstTable(s, races); first.Rows != nil {
		made.Tables = append(made.Tables, first)
	}
	for _, r := range races {
		made.AddFigures(r.figure(), r.quantileFigure())
		made.Findings = append(made.Findings, r.sentence()...)
	}
	return made
}

func (r Race) sentence() []string {
	if r.Variants == nil {
		return nil
	}
	clauses := report.Collect(r.Variants, func(v records.Variant) string {
		t := r.Times(v, report.AsSpent)
		runs := report.Plural(t.Runs(), "run")
		clause := fmt.Sprintf("%s in %d of %s", v.Name, len(t.Reached), runs)
		median, known := t.Median()
		switch seconds := table.Fixed(median, 3).Text; {
		case known && t.AtMost:
			clause += ", with a median of at most " + seconds + " s"
		case known:
			clause += ", with a median of " + seconds + " s"
		}
		if len(t.Capped) > 0 {
			clause += fmt.Sprintf(", while %d stopped too early to tell, after at most %s s",
				len(t.Capped), table.Fixed(slices.Max(t.Capped), 3).Text)
		}
		return clause
	})
	return []string{fmt.Sprintf("On the %s clock, target %s on %s is reached by %s.",
		r.Study.OwnTiming().Word, r.targetText(), r.Instance.Name, strings.Join(clauses, "; by "))}
}

// upperBounds ends the note on runs of which only the end is known.
const upperBounds = "so their times to the target are upper bounds"

// entryColumns say whose times a row has.
var entryColumns = []table.Column{
	InstanceColumn,
	table.Number("target", "Target"),
	table.Label("clock", "Clock"),
	variantColumn,
}

func (r Race) entryCells(v records.Variant, c report.Timing) []table.Cell {
	return []table.Cell{
		table.Text(r.Instance.Name), table.Exact(r.Target), table.Text(c.Word), NameCell(v),
	}
}

func timesTable(s *report.Study, races []Race) table.Table {
	const enoughSeeds = 100
	t := table.Table{
		Name:    "ttt",
		Caption: fmt.Sprintf("Time to target, and its shifted-exponential fit (%s).", s.Scope()),
		Keys:    len(entryColumns),
	}
	t.AddColumns(entryColumns...)
	t.AddColumns(
		table.Number("runs", "Runs"),
		table.Number("capped", "Capped"),
		table.Number("", "Failed"),
		table.Number("", "Median s"),
		table.Number("median_seconds", ""))
	t.Fold()
	t.AddGroup("Fit", "fit_",
		table.Number("shift_seconds", "Shift μ, s"),
		table.Number("scale_seconds", "Scale λ, s"),
		table.Label("through", "Quartiles of"),
		table.Label("refused", "None, because"))
	t.AddColumns(table.Number("failed", ""), table.Number("median_at_most_seconds", ""))
	for _, r := range races {
		for _, c := range r.Timings() {
			for _, v := range r.Variants {
				t.AddRow(append(r.entryCells(v, c), timesCells(r.Times(v, c.Clock))...)...)
			}
		}
	}
	t.Explain("A capped run stopped before the target. The median is Kaplan and Meier's, with " +
		"each cap on the clock of its row, and a failed run never reaches the target. The fit is " +
		"the line through the quartiles of the Q–Q plot; where the upper one is capped it takes " +
		"those of the runs that reached the target. A shift that would be negative is " +
		"held at zero.")
	t.AddNotes(onlyEndsNote(s, s.Contenders(), upperBounds)...)
	t.AddNotes(s.Mixtures()...)
	t.AddNotes(s.ReferenceSpeedNote(s.Contenders()...)...)
	if len(s.Seeds) < enoughSeeds {
		t.AddNotes(fmt.Sprintf("Narrowed: a time-to-target plot wants %d seeds or more, and this "+
			"has %d.", enoughSeeds, len(s.Seeds)))
	}
	return t
}

func timesCells(t stats.Times) []table.Cell {
	var shown, median, bound table.Cell
	switch seconds, known := t.Median(); {
	case known && t.AtMost:
		bound = table.Fixed(seconds, 3)
		shown = table.Text("≤ " + bound.Text)
	case known:
		median = table.Fixed(seconds, 3)
		shown = median
	}
	failed := table.Whole(t.Failed)
	return slices.Concat(
		[]table.Cell{table.Whole(t.Runs()), table.Whole(len(t.Capped)), failed, shown, median},
		fitCells(t),
		[]table.Cell{failed, bound})
}

func fitCells(t stats.Times) []table.Cell {
	fit, err := t.Fit()
	if err != nil {
		return []table.Cell{{}, {}, {}, table.Text(err.Error())}
	}
	through := "all"
	if fit.Partial {
		through = "reached"
	}
	return []table.Cell{
		table.Fixed(fit.Shift, 3), table.Fixed(fit.Scale, 3), table.Text(through), {},
	}
}

func whoIsFirstTable(s *report.Study, races []Race) table.Table {
	t := table.Table{
		Name: "ttt-first",
		Caption: fmt.Sprintf("The probability that a variant reaches the target before another, "+
			"by Kaplan and Meier's estimate of their times (%s).", s.Scope()),
		Keys: len(entryColumns) + 1,
	}
	t.AddColumns(entryColumns...)
	t.AddColumns(table.Label("other", "Other"))
	t.AddGroup("Probability", "p_",
		table.Number("variant_first", "Variant first"),
		table.Number("other_first", "Other first"),
		table.Number("undecided", "Undecided"))
	for _, r := range races {
		for _, c := range r.Timings() {
			r.addPairs(&t, c)
		}
	}
	t.Explain("Undecided is the chance that neither has reached the target when the last run of " +
		"one of them is capped, or that both fail.")
	t.AddNotes(onlyEndsNote(s, s.Contenders(),
		upperBounds+", and a pair in which the other run comes before that end is undecided")...)
	return t
}

func (r Race) addPairs(t *table.Table, c report.Timing) {
	for i, v := range r.Variants {
		own := r.Times(v, c.Clock)
		for _, other := range r.Variants[i+1:] {
			theirs := r.Times(other, c.Clock)
			ahead := own.Before(theirs)
			behind := theirs.Before(own)
			t.AddRow(append(r.entryCells(v, c),
				NameCell(other),
				table.Fixed(ahead, 3),
				table.Fixed(behind, 3),
				table.Fixed(1-ahead-behind, 3))...)
		}
	}
}
