package paper

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
)

// Title heads a page that has a Summary.
const Title = "Does MPO beat MDM-GRASP-RC at equal time?"

const introduction = "The task is to buy the cheapest edges that join given pairs of nodes by at " +
	"most two hops. MDM-GRASP-RC is a heuristic for it. MPO runs that heuristic, and then adds one " +
	"step: it keeps most of the best network fixed, finds the cheapest way to complete it, and " +
	"proves that there is none cheaper. A paper by Clímaco, Rosseti, Gelabert and Guerine claims " +
	"that MPO finds cheaper networks than the heuristic alone does in the same time, on 23 of " +
	"its 25 test problems, or instances."

// Summary opens the page of a report that has Table 3. It is nil for any other.
func (r *Reproduction) Summary() *render.Summary {
	s, found := r.withTable3()
	if !found {
		return nil
	}
	summary := &render.Summary{
		Introduction: introduction,
		Table:        r.verdictTable(),
		Figure:       "mpo-gain",
		Terms:        glossary,
	}
	if summary.Table.Rows == nil {
		summary.Table = s.meansInBrief()
	}
	if worths := s.worths(); worths != nil {
		summary.Conclusion = []string{worthSentence(worths)}
		summary.Figure = "step-worth"
	}
	for _, v := range s.pair.mainViews() {
		summary.Conclusion = append(summary.Conclusion, s.conclusionIn(v)...)
	}
	summary.Conclusion = slices.Concat(
		summary.Conclusion, s.pair.paperViewNotes, r.figure1Sentence(), s.starSentence())
	return summary
}

func (s study) conclusionIn(v view) []string {
	if v.pairings == nil {
		return nil
	}
	means, _ := outcomes(v.pairings)
	sentence := strings.ToUpper(v.Phrase[:1]) + v.Phrase[1:] + ", " + v.kind.meaning + ", "
	if cost := v.medianCost(); s.hasOneStep() && !math.IsNaN(cost) {
		sentence += fmt.Sprintf("the step costs a median of %.0f and ", cost)
	}
	sentence += fmt.Sprintf("MPO wins on %d of %s", means.Wins, report.Plural(means.Total(), "instance"))
	if v.kind.paysForProof && s.pair.hasProofs {
		sentence += ", a count that depends on the machine"
	}
	if v.kind == paperIterations {
		sentence += ". Those are the paper's own terms. They are strict, because they charge our step " +
			"the time of the paper's, which also gained more"
	}
	return append([]string{sentence + "."}, v.leftOutNote()...)
}

// figure1Sentence needs the runs for both of its claims, and neither may hold.
func (r *Reproduction) figure1Sentence() []string {
	for _, c := range r.paper.claims() {
		if slices.Contains(c.items, "ttt") && r.evidenceIn(c, c.views[0]).verdict != fails {
			return nil
		}
	}
	return []string{"The paper's Figure 1 does not reproduce, and its own Table 3 contradicts it."}
}

// starSavings has the percentage by which the star lies below the best run of either method, for
// each instance on which it does.
func (s study) starSavings(pairings []pairing) (savings []float64) {
	for _, p := range pairings {
		best := report.Least(slices.Concat(p.mpo.Costs, p.baseline.Costs))
		if saving := -report.Gap(s.starCost(p.instance), best); saving > 0 {
			savings = append(savings, saving)
		}
	}
	return savings
}

func (s study) starSentence() []string {
	own, _ := s.pair.view(measured)
	pairings := own.pairings
	savings := s.starSavings(pairings)
	if savings == nil {
		return nil
	}
	percents := []string{
		table.Percent(slices.Min(savings), 0).Text, table.Percent(slices.Max(savings), 0).Text,
	}
	return []string{fmt.Sprintf("A star, which is simply all the edges of one node, beats both "+
		"methods on %d of %d, by %s%%.",
		len(savings), len(pairings), strings.Join(slices.Compact(percents), "% to "))}
}

// meansInBrief stands in for the verdicts, where the runs are too few for any.
func (s study) meansInBrief() table.Table {
	t := table.Table{
		Name:    "summary-of-means",
		Caption: fmt.Sprintf("The instances on which MPO's mean cost is lower (%s).", s.Scope()),
	}
	t.AddColumns(table.Label("", "View"))
	t.AddColumns(compare.TallyColumns...)
	for _, v := range s.pair.mainViews() {
		means, _ := outcomes(v.pairings)
		t.AddRow(append([]table.Cell{table.Text(v.Title)}, compare.TallyCells(means)...)...)
	}
	t.AddNotes("These are not all of the paper's runs with its settings, so they give no verdict on " +
		"its claims. `twopath run table3` makes those.")
	return t
}
