package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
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
func (r Reproduction) Summary(findings []Finding) *render.Summary {
	e, found := r.withTable3()
	if !found {
		return nil
	}
	summary := &render.Summary{Introduction: introduction, Figure: "mpo-gain", Terms: glossary}
	isLeadVerdict := func(f Finding) bool { return f.View == paperIterations && f.isJudged() }
	if slices.ContainsFunc(findings, isLeadVerdict) {
		summary.Table = r.verdictTable(findings)
		summary.Table.Name = "verdicts"
	} else {
		summary.Table = e.meansTable()
	}
	if worths := e.worths(); worths != nil {
		summary.Conclusion = []string{worthSentence(worths)}
		summary.Figure = "step-worth"
	}
	summary.Conclusion = slices.Concat(
		summary.Conclusion, e.conclusions(), figure1Sentences(findings), e.starSentences())
	return summary
}

// Brief is Table 3 and what it suggests, for a newcomer's first screen.
func (r Reproduction) Brief() (made render.Section, found bool) {
	e, found := r.withTable3()
	if !found {
		return made, false
	}
	t := e.leadTable3()
	t.Remarks = e.ProofRemarks()
	t.AddNotes(e.Warnings()...)
	made.AddTables(t)
	made.AddFindings(slices.Concat(e.conclusions(), e.starSentences())...)
	if !e.hasPaperPairs() {
		made.AddFindings("These few runs only suggest this. For all of the paper's, use " +
			"`twopath run table3` or `make table3`.")
	}
	return made, true
}

// conclusions has a sentence for each view.
func (e Experiment) conclusions() []string {
	sentences := lists.Collect(e.pair.readings, func(r reading) string {
		sentence := compare.Capitalized(r.Phrase) + ", " + r.meaning + ", "
		if time := r.medianStepTime(); e.hasOneStep() && !math.IsNaN(time) {
			sentence += fmt.Sprintf("the step takes as long as %.0f iterations (the median), and ", time)
		}
		sentence += fmt.Sprintf("MPO has the better mean on %d of %s",
			r.means().Wins, study.Plural(len(r.matches), "instance"))
		if r.paysForProof && e.pair.hasProofs {
			sentence += ". That count depends on the machine"
		}
		if r.kind == paperIterations {
			sentence += ". The paper's step improved a network about twice as much as ours does, so " +
				"this comparison is hard on ours"
		}
		return sentence + "."
	})
	if why, isLacking := e.pair.lacking[paperIterations]; isLacking {
		sentences = append(sentences, why)
	}
	return slices.Concat(sentences, e.PartNotes(), e.IncompleteWarnings())
}

// figure1Sentences need the runs for both of its claims, and neither may hold.
func figure1Sentences(findings []Finding) []string {
	fallsShort := func(f Finding) bool { return f.View == paperPace && f.isJudged() && f.Grade < Holds }
	if lists.Count(findings, fallsShort) < len(panels()) {
		return nil
	}
	return []string{"Fewer runs reach the targets in time than in the paper's Figure 1, which its " +
		"own Table 3 contradicts."}
}

// meansTable stands in for the verdicts, where the runs are too few for any.
func (e Experiment) meansTable() render.Table {
	t := render.Table{
		Name:    "summary-of-means",
		Caption: fmt.Sprintf("The instances on which MPO's mean cost is lower (%s).", e.Extent()),
	}
	for _, r := range e.pair.readings {
		row := t.AddRow()
		row.Label("view", "View", render.Text(r.Title))
		compare.AddTally(row, r.means())
	}
	t.AddNotes("These runs give no verdict on the paper's own terms. `twopath run table3` makes all " +
		"that those need.")
	return t
}
