package compare

import (
	"fmt"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
)

func tunedValuesTable(gains []gain) render.Table {
	t := render.Table{
		Name:    "tuned-values",
		Caption: "The values that the tuning chose, beside the defaults.",
		Keys:    2,
	}
	for _, g := range gains {
		for _, p := range g.Parameters {
			value := g.Outcome.Winner[p.Name]
			row := t.AddRow()
			row.Label("variant", "Variant", g.nameCell())
			row.Label("parameter", "Parameter", render.Text(p.Name))
			row.Label("range", "Range or choices", render.Text(p.Space()))
			row.Label("default", "Default", render.Text(p.Default))
			row.Label("tuned", "Tuned", render.Text(value).BoldIf(value != p.Default))
		}
	}
	return t
}

func gainTable(s *study.Study, gains []gain) render.Table {
	t := render.Table{
		Name: "tuning-gains",
		Caption: fmt.Sprintf("Each winner against its own defaults, on the test instances (%s).",
			s.Scope()),
	}
	t.AddNotes("The gap is the winner's mean cost above that of its defaults, so below zero is a gain.")
	for _, g := range gains {
		row := t.AddRow()
		row.Label("variant", "Variant", g.nameCell())
		training := row.Under("Training", "training_")
		training.Number("runs_allowed", "Runs allowed", render.Whole(g.Runs))
		training.Number("runs", "Used", render.Whole(g.Outcome.Runs))
		training.Number("candidates", "Candidates", render.Whole(g.Outcome.Candidates))
		g.addOutcome(row)
		t.AddNotes(g.against.Warnings()...)
		t.AddRemarks(fmt.Sprintf("The tuner was %s, with the seed %d and %s for training. It leaves "+
			"the last runs unused if they are too few for another round. A run that it asks for "+
			"twice counts twice, and is done once.",
			g.Outcome.Tuner, g.Seed, study.Plural(len(g.Instances), "other instance")))
	}
	return t
}

func (g gain) addOutcome(row render.Row) {
	c := g.against
	verdict, p := c.Verdict.String(), c.P
	if c.Verdict.isWithheld() {
		p = study.None
	}
	if g.KeptDefaults() {
		verdict = "kept its defaults"
		AddUnknownTally(row)
	} else {
		AddTally(row, c.Tally)
	}
	row.Number("gap_mean_percent", "Gap, %", render.Percent(study.Mean(c.gaps()), 3))
	row.Number("wilcoxon_holm_p", "p", render.PValue(p))
	row.Label("verdict", "Verdict", render.Text(verdict))
}
