package paper

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
)

// Published sets each variant's mean costs beside the lowest that the paper prints.
func (e Experiment) Published() (made render.Section) {
	if e.instancesOf(printed.table3) == nil {
		return render.Unavailable("comparison with the published costs", "the paper's instances")
	}
	t := render.Table{
		Name: "published",
		Caption: fmt.Sprintf("Each variant's mean cost against the best cost in the paper's "+
			"Tables 2 and 3 (%s).", e.Scope()),
	}
	for _, v := range e.Contenders() {
		matches := e.againstPublished(v)
		tally := study.TallyBy(study.Side.Mean, matches)
		gap := render.Percent(study.Mean(study.Known(lists.Collect(matches, study.Match.Gap))), 2)
		row := t.AddRow()
		compare.AddVariant(row, v)
		row.Number("instances", "Instances", render.Whole(len(matches)))
		compare.AddTally(row, tally)
		row.Number("gap_mean_percent", "Mean gap, %", gap)
		if 2*tally.Wins > len(matches) {
			made.AddFindings(fmt.Sprintf("The mean cost of %s lies below the best cost that the paper "+
				"prints on %d of %s (mean gap %s%%), at another budget.",
				v, tally.Wins, study.Plural(len(matches), "instance"), gap.Signed()))
		}
	}
	t.AddNotes("The paper's figure is the best of all its runs on the instance, by either method. A " +
		"win is a mean below that, with no failed run. The paper's runs had other budgets, so this " +
		"compares costs, and not methods at equal time.")
	made.AddTables(t)
	return made
}

// againstPublished returns a match with the paper's best cost, on each of its instances on which
// the variant has run.
func (e Experiment) againstPublished(v study.Variant) (matches []study.Match) {
	for _, in := range e.instancesOf(printed.table3) {
		costs := lists.Collect(printed.table2.allOn(in), func(r printedRow) float64 {
			return r.get("best")
		})
		best := slices.Min(append(costs, printed.table3.on(in).get("best_of_both")))
		if side := e.Side(in, v); side.Attempts > 0 {
			theirs := study.Side{Costs: []float64{best}, Attempts: 1}
			matches = append(matches, study.Match{Instance: in, Variant: side, Baseline: theirs})
		}
	}
	return matches
}
