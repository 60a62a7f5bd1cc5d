package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// ShowsTimeToTarget is true of a study that asks for it, of one whose targets were picked for the
// report, and of a comparison that has targets.
func ShowsTimeToTarget(s *study.Study) bool {
	return s.Asks("ttt") || s.HasPickedTargets() || s.Asks("comparison") && s.HasTargets()
}

// TimeToTarget returns the section of each variant's time to the target, in some of a study's races.
func TimeToTarget(s *study.Study, races []Race) (made render.Section) {
	if !s.HasTargets() {
		return render.Unavailable("time-to-target plot", "targets")
	}
	races = lists.Filter(races, func(r Race) bool { return r.Variants != nil })
	made.AddTables(timesTable(s, races), whoIsFirstTable(s, races))
	for _, r := range races {
		made.AddFigures(r.figure(), r.quantileFigure())
		made.AddFindings(r.sentence())
	}
	return made
}

func (r Race) sentence() string {
	clauses := lists.Collect(r.Variants, func(v study.Variant) string {
		t := r.Times(v)
		clause := fmt.Sprintf("%s in %d of %s", v, len(t.Reached), study.Plural(t.Runs(), "run"))
		median, known := t.Median()
		switch seconds := render.Fixed(median, 3).Text; {
		case known && t.AtMost:
			clause += ", with a median of at most " + seconds + " s"
		case known:
			clause += ", with a median of " + seconds + " s"
		}
		if len(t.Capped) > 0 {
			clause += fmt.Sprintf(", while %d stopped too early to tell, after at most %s s",
				len(t.Capped), render.Fixed(slices.Max(t.Capped), 3).Text)
		}
		return clause
	})
	return fmt.Sprintf("%s, target %s on %s is reached by %s.",
		Capitalized(r.Timing.Phrase), r.targetText(), r.Instance.Name, strings.Join(clauses, "; by "))
}

// upperBounds ends the note on runs of which only the end is known.
const upperBounds = "so their times to the target are upper bounds"

// addEntrant opens a row with the four cells that say whose times it has.
func (r Race) addEntrant(row render.Row, v study.Variant) {
	AddInstance(row, r.Instance)
	row.Number("target", "Target", render.Exact(r.Target))
	row.Label("clock", "Clock", render.Text(r.Timing.Key))
	AddVariant(row, v)
}

func timesTable(s *study.Study, races []Race) render.Table {
	const enoughSeeds = 100
	t := render.Table{
		Name:    "ttt",
		Caption: fmt.Sprintf("Time to target (%s).", s.Scope()),
		Keys:    4,
	}
	for _, r := range races {
		for _, v := range r.Variants {
			row := t.AddRow()
			r.addEntrant(row, v)
			addTimes(row, r.Times(v))
			addFit(row.At(render.More).Under("Fit", "fit_"), r.Times(v))
		}
	}
	t.AddNotes("A capped run stopped before the target. The median is Kaplan and Meier's, with " +
		"each cap on the clock of its row, and a failed run never reaches the target.")
	t.AddNotes(onlyEndsNote(s, s.Contenders(), upperBounds)...)
	t.AddNotes(s.MixtureWarnings()...)
	if len(s.Seeds) < enoughSeeds {
		t.AddRemarks(fmt.Sprintf("Narrowed: a time-to-target plot wants %d seeds or more, and this "+
			"has %d.", enoughSeeds, len(s.Seeds)))
	}
	t.AddRemarks("A fit is the shifted exponential through the quartiles of the Q–Q plot; where the " +
		"upper one is capped it takes those of the runs that reached the target. A shift that would " +
		"be negative is held at zero.")
	return t
}

func addTimes(row render.Row, t stats.Times) {
	var median, bound render.Cell
	switch seconds, known := t.Median(); {
	case known && t.AtMost:
		bound = render.Fixed(seconds, 3)
		median.ForPeople = "≤ " + bound.Text
	case known:
		median = render.Fixed(seconds, 3)
	}
	row.Number("runs", "Runs", render.Whole(t.Runs()))
	row.Number("capped", "Capped", render.Whole(len(t.Capped)))
	row.Number("failed", "Failed", render.Whole(t.Failed))
	row.Number("median_seconds", "Median s", median)
	row.Data("median_at_most_seconds", bound)
}

func addFit(row render.Row, t stats.Times) {
	fit, err := t.Fit()
	through, refused := "all", ""
	switch {
	case err != nil:
		fit.Shift, fit.Scale = study.None, study.None
		through, refused = "", err.Error()
	case fit.Partial:
		through = "reached"
	}
	row.Number("shift_seconds", "Shift μ, s", render.Fixed(fit.Shift, 3))
	row.Number("scale_seconds", "Scale λ, s", render.Fixed(fit.Scale, 3))
	row.Label("through", "Quartiles of", render.Text(through))
	row.Label("refused", "None, because", render.Text(refused))
}

func whoIsFirstTable(s *study.Study, races []Race) render.Table {
	t := render.Table{
		Name: "ttt-first",
		Caption: fmt.Sprintf("The probability that a variant reaches the target before another, "+
			"by Kaplan and Meier's estimate of their times (%s).", s.Scope()),
		Keys: 5,
	}
	for _, r := range races {
		times := lists.Collect(r.Variants, r.Times)
		for i, v := range r.Variants {
			for j := i + 1; j < len(times); j++ {
				ahead, behind := times[i].Before(times[j]), times[j].Before(times[i])
				row := t.AddRow()
				r.addEntrant(row, v)
				row.Label("other", "Other", nameCell(r.Variants[j]))
				chance := row.Under("Probability", "p_")
				chance.Number("variant_first", "Variant first", render.Fixed(ahead, 3))
				chance.Number("other_first", "Other first", render.Fixed(behind, 3))
				chance.Number("undecided", "Undecided", render.Fixed(1-ahead-behind, 3))
			}
		}
	}
	t.AddNotes("Undecided is the chance that neither has reached the target when the last run of " +
		"one of them is capped, or that both fail.")
	t.AddNotes(onlyEndsNote(s, s.Contenders(),
		upperBounds+", and a pair in which the other run comes before that end is undecided")...)
	return t
}
