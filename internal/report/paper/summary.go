package paper

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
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
func (p *Paper) Summary(all []*report.Study) *render.Summary {
	studies := report.Collect(all, p.study)
	at := slices.IndexFunc(studies, study.hasTable3)
	if at < 0 {
		return nil
	}
	s := studies[at]
	summary := &render.Summary{
		Introduction: introduction,
		Conclusion:   s.conclusion(),
		Table:        s.verdictsInBrief(studies),
		Figure:       "mpo-gain",
		Terms:        terms,
	}
	if summary.Table.Rows == nil {
		summary.Table = s.meansInBrief()
	}
	return summary
}

// conclusion has a sentence for each view, and one for the star.
func (s study) conclusion() (sentences []string) {
	mpo, _, _ := s.equalTimePair()
	for _, v := range s.tellingViews() {
		means, _ := outcomes(s.pairings(v))
		wins := fmt.Sprintf("on %d of %d", means.Wins, means.Total())
		switch {
		case v.Name == report.Reference.Name:
			sentences = append(sentences, "With the heuristic as slow as the authors' program, "+
				"which is the paper's own comparison, MPO finds cheaper networks "+wins+
				" instances"+s.gainClause(v)+".")
		case isBeforeProof(v):
			sentences = append(sentences, "With our much faster code for the heuristic, MPO wins "+
				wins+s.gainClause(v)+", provided that it skips the proof.")
		case s.HasProofs(mpo) && sentences != nil:
			sentences = append(sentences, "If it also spends the time for the proof, it wins "+wins+
				", a count that depends on the machine.")
		default:
			sentences = append(sentences, "With our fast code for the heuristic, MPO wins "+wins+
				" instances"+s.gainClause(v)+".")
		}
	}
	return append(sentences, s.starSentence()...)
}

func (s study) gainClause(v view) string {
	gain := report.Mean(report.Known(report.Collect(s.pairings(v), pairing.gain)))
	if gain <= 0 || math.IsNaN(gain) {
		return ""
	}
	return ", with a mean gain of " + table.Percent(gain, 2).Text + "%"
}

// starSavings has the percentage by which the star lies below the best run of either method, for
// each instance on which it does.
func (s study) starSavings(pairings []pairing) (savings []float64) {
	for _, p := range pairings {
		best := report.Least(slices.Concat(p.mpo, p.baseline))
		if saving := -report.Gap(s.starCost(p.instance), best); saving > 0 {
			savings = append(savings, saving)
		}
	}
	return savings
}

func (s study) starSentence() []string {
	pairings := s.pairings(s.tellingViews()[0])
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

// verdictsInBrief has a row for each claim that has a verdict.
func (s study) verdictsInBrief(studies []study) table.Table {
	t := table.Table{Name: "summary-of-claims", Caption: "The paper's claims, and our verdicts."}
	t.AddColumns(table.Number("", "#"), table.Wrapped("", "Claim", 40))
	for _, v := range s.tellingViews() {
		t.AddColumns(table.Label("", s.plainTitle(v)))
	}
	var unjudged []string
	for i, c := range s.paper.claims() {
		cells := []table.Cell{table.Whole(i + 1), table.Text(c.plain)}
		isJudged := false
		for _, v := range s.tellingViews() {
			var cell table.Cell
			if e := c.judgeIn(studies, v); e.complete {
				cell = table.Text(e.verdict).BoldIf(e.verdict == holds)
				isJudged = true
			}
			cells = append(cells, cell)
		}
		if isJudged {
			t.AddRow(cells...)
		} else {
			unjudged = append(unjudged, fmt.Sprint(i+1))
		}
	}
	if unjudged != nil {
		t.AddNotes("These runs are not enough for the other claims (" + strings.Join(unjudged, ", ") +
			"). `twopath run reproduce` makes all that they need.")
	}
	return t
}

// judgeIn gives a claim that depends on no clock its one verdict in every view.
func (c claim) judgeIn(studies []study, v view) evidence {
	if len(c.views()) == 1 {
		v = c.views()[0]
	}
	return c.judgeAll(studies, v)
}

// meansInBrief stands in for the verdicts, where the runs are too few for any.
func (s study) meansInBrief() table.Table {
	t := table.Table{
		Name:    "summary-of-means",
		Caption: fmt.Sprintf("The instances on which MPO's mean cost is lower (%s).", s.Scope()),
	}
	t.AddColumns(table.Label("", "Equal time means"))
	t.AddColumns(compare.TallyColumns...)
	for _, v := range s.tellingViews() {
		means, _ := outcomes(s.pairings(v))
		t.AddRow(append([]table.Cell{table.Text(s.plainTitle(v))}, compare.TallyCells(means)...)...)
	}
	t.AddNotes("These are not all of the paper's runs with its settings, so they give no verdict on " +
		"its claims. `twopath run table3` makes those.")
	return t
}
