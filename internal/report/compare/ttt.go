package compare

import (
	"fmt"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
	"github.com/twopath/twopath/internal/report/stats"
)

// ShowsTimeToTarget is true of a study that asks for it, and of a comparison that has targets.
func ShowsTimeToTarget(s *report.Study) bool {
	return s.Asks("ttt") || s.Asks("comparison") && s.HasTargets()
}

// TimeToTarget is the distribution of each variant's time to each target.
func TimeToTarget(s *report.Study) (made render.Section) {
	if !s.HasTargets() {
		return render.Unavailable("time-to-target plot", "targets")
	}
	made.Tables = []table.Table{timesTable(s)}
	if first := whoIsFirstTable(s); first.Rows != nil {
		made.Tables = append(made.Tables, first)
	}
	for _, r := range races(s) {
		made.AddFigures(r.figure(), r.quantileFigure())
	}
	return made
}

// entryColumns say whose times a row has.
var entryColumns = []table.Column{
	InstanceColumn,
	table.Number("target", "Target"),
	table.Label("clock", "Clock"),
	table.Label("variant", "Variant"),
}

func (r Race) entryCells(v records.Variant, c report.Clock) []table.Cell {
	return []table.Cell{
		table.Text(r.Instance.Name), table.Exact(r.Target), table.Text(string(c)), table.Text(v.Name),
	}
}

func timesTable(s *report.Study) table.Table {
	const enoughSeeds = 100
	t := table.Table{
		Name:    "ttt",
		Caption: fmt.Sprintf("Time to target, and its shifted-exponential fit (%s).", s.Scope()),
	}
	t.AddColumns(entryColumns...)
	t.AddColumns(
		table.Number("runs", "Runs"),
		table.Number("capped", "Capped"),
		table.Number("median_seconds", "Median s"))
	t.AddGroup("Fit", "fit_",
		table.Number("shift_seconds", "Shift μ, s"),
		table.Number("scale_seconds", "Scale λ, s"),
		table.Label("through", "Quartiles of"))
	for _, r := range races(s) {
		for _, c := range r.Clocks() {
			for _, v := range r.Variants {
				t.AddRow(append(r.entryCells(v, c), timesCells(r.Times(v, c))...)...)
			}
		}
	}
	t.AddNotes("A capped run stopped before the target, and stays in the count. The fit is the " +
		"line through the quartiles of the Q–Q plot; where the upper one is capped it takes " +
		"those of the runs that reached the target.")
	t.AddNotes(s.Mixtures()...)
	t.AddNotes(s.ClockNote(s.Contenders()...)...)
	if len(s.Seeds) < enoughSeeds {
		t.AddNotes(fmt.Sprintf("Narrowed: a time-to-target plot wants %d seeds or more, and this "+
			"has %d.", enoughSeeds, len(s.Seeds)))
	}
	return t
}

func timesCells(t stats.Times) []table.Cell {
	median, known := t.Median()
	if !known {
		median = report.None
	}
	cells := []table.Cell{table.Whole(t.Runs()), table.Whole(len(t.Capped)), table.Fixed(median, 3)}
	fit, ok := t.Fit()
	if !ok {
		return append(cells, make([]table.Cell, 3)...)
	}
	through := "all"
	if fit.Partial {
		through = "reached"
	}
	return append(cells, table.Fixed(fit.Shift, 3), table.Fixed(fit.Scale, 3), table.Text(through))
}

func whoIsFirstTable(s *report.Study) table.Table {
	t := table.Table{
		Name: "ttt-first",
		Caption: fmt.Sprintf("The probability that a variant reaches the target before another, "+
			"over all pairs of their runs (%s).", s.Scope()),
	}
	t.AddColumns(entryColumns...)
	t.AddColumns(table.Label("other", "Other"))
	t.AddGroup("Probability", "p_",
		table.Number("variant_first", "Variant first"),
		table.Number("other_first", "Other first"),
		table.Number("undecided", "Undecided"))
	for _, r := range races(s) {
		for _, c := range r.Clocks() {
			r.addPairs(&t, c)
		}
	}
	t.AddNotes("A pair is undecided if a cap ended one run before either had reached the target.")
	return t
}

func (r Race) addPairs(t *table.Table, c report.Clock) {
	for i, v := range r.Variants {
		own := r.Times(v, c)
		for _, other := range r.Variants[i+1:] {
			theirs := r.Times(other, c)
			ahead := own.Before(theirs)
			behind := theirs.Before(own)
			t.AddRow(append(r.entryCells(v, c),
				table.Text(other.Name),
				table.Fixed(ahead, 3),
				table.Fixed(behind, 3),
				table.Fixed(1-ahead-behind, 3))...)
		}
	}
}
