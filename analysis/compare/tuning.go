package compare

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// IsTuningTest is true of the study in which a tuning's winners are judged. That of its training
// has no plan.
func IsTuningTest(s *report.Study) bool { return s.Tunings != nil && s.Plan != nil }

func isTraining(s *report.Study) bool { return s.Tunings != nil && s.Plan == nil }

// Tuning says what the tunings found, and what that gained on the test instances. Its figure needs
// the training among the report's other studies.
func Tuning(test *report.Study, beside []*report.Study) (made render.Section) {
	gains := gainsOf(test)
	warning := untunedWarning(test)
	gained := gainTable(test, gains)
	gained.AddNotes(warning...)
	made.AddTables(tunedValuesTable(gains), gained)
	for _, g := range gains {
		made.Findings = append(made.Findings, g.sentence())
	}
	made.Findings = append(made.Findings, warning...)
	for _, training := range beside {
		if isTrainingOf(training, test) {
			made.AddFigures(candidatesFigure(training, gains))
		}
	}
	return made
}

func isTrainingOf(training, test *report.Study) bool {
	return isTraining(training) && filepath.Dir(training.Dir) == filepath.Dir(test.Dir)
}

// trainingNotes do not list the failed runs, since finding candidates that fail is part of tuning.
func trainingNotes(s *report.Study) []string {
	notes := s.RevisionNote()
	for _, t := range s.Tunings {
		if t.Outcome == nil {
			notes = append(notes, "The tuning of "+t.Variant+" has not ended. Run the same "+
				"`twopath tune` again for the rest.")
		}
	}
	unsolved := report.Filter(s.Runs, func(run records.Run) bool { return !run.Solved() })
	if unsolved != nil {
		notes = append(notes, fmt.Sprintf("Of the training's %s, %d gave no solution and counted "+
			"against their candidates. Its runs.csv has the reasons.",
			report.Plural(len(s.Runs), "run"), len(unsolved)))
	}
	return notes
}

// gain is a tuning's winner against its defaults.
type gain struct {
	records.Tuning
	// comparison is empty if the winner kept its defaults.
	comparison
}

// gainsOf corrects no p-value for the others, since each tuning is a question of its own.
func gainsOf(s *report.Study) (gains []gain) {
	for _, t := range s.Tunings {
		winner, isSelected := ofFamily(s, t.Variant)
		if t.Outcome == nil || !isSelected {
			continue
		}
		defaults, _ := ofFamily(s, t.DefaultVariant())
		gains = append(gains, gain{t, newComparison(s, s.Instances, winner, defaults)})
	}
	return gains
}

func isDefaultOfTuning(s *report.Study, v records.Variant) bool {
	return slices.ContainsFunc(s.Tunings, func(t records.Tuning) bool {
		return t.DefaultVariant() == v.Family
	})
}

func ofFamily(s *report.Study, family string) (v records.Variant, found bool) {
	at := slices.IndexFunc(s.Variants, func(v records.Variant) bool { return v.Family == family })
	if at < 0 {
		return v, false
	}
	return s.Variants[at], true
}

// name is the variant's label or name, without the mark of a winner.
func (g gain) name() string { return strings.TrimSuffix(g.variant.Name, records.TunedMark) }

func (g gain) nameCell() table.Cell {
	return table.Cell{Text: g.name(), ForPeople: strings.TrimSuffix(g.variant.Shown(), records.TunedMark)}
}

func (g gain) sentence() string {
	if g.KeptDefaults() {
		return "Tuning gained nothing for " + g.name() + ": irace found no values that beat its " +
			"defaults."
	}
	looksBetter := g.outcomes.Wins > g.outcomes.Losses
	var words string
	switch v := g.verdict(); {
	case v == noData, v == unfairWork:
		return fmt.Sprintf(v.clause+".", g.variant.Name, "its defaults")
	case v == better:
		words = "Tuning improved %s: on the test instances, the winner is better than the defaults"
	case v == worse:
		words = "Tuning gained nothing for %s: on the test instances, the winner is worse than the " +
			"defaults"
	case !looksBetter:
		words = "Tuning gained nothing for %s: on the test instances, the winner is no better than " +
			"the defaults"
	case v == tooFew:
		words = "Tuning gained nothing that can be shown for %s: the winner differs from the " +
			"defaults on too few test instances for a significant result"
	default:
		words = "Tuning gained nothing that can be shown for %s: on the test instances, the winner " +
			"is not significantly better than the defaults"
	}
	words = fmt.Sprintf(words, g.name()) + g.cpuClause() + " (" + strings.Join(g.figures(), "; ") + ")."
	return withSentences(words, g.timeNotes()...)
}

func isTuned(s *report.Study, v records.Variant) bool {
	_, found := s.TuningOf(v.Family)
	return found
}

// favoursTuned is true of a tuned variant against a baseline that nobody tuned.
func (c comparison) favoursTuned(s *report.Study) bool {
	return isTuned(s, c.variant) && !isTuned(s, c.baseline)
}

func untunedWarning(s *report.Study) []string {
	var favoured []string
	var baseline string
	for _, c := range comparisonsOn(s, s.Instances) {
		isOwnDefault := c.baseline.Family == records.Tuning{Variant: c.variant.Family}.DefaultVariant()
		if c.favoursTuned(s) && !isOwnDefault {
			favoured = append(favoured, c.variant.Family)
			baseline = c.baseline.Name
		}
	}
	if favoured == nil {
		return nil
	}
	return []string{fmt.Sprintf("Warning: only the challenger was tuned (%s), and the baseline %s "+
		"was not. That favours the challenger. For a fair comparison, give the baseline the key "+
		"tune too.", strings.Join(favoured, ", "), baseline)}
}

func tunedValuesTable(gains []gain) table.Table {
	t := table.Table{
		Name:    "tuned-values",
		Caption: "The values that the tuning chose, beside the defaults.",
		Keys:    2,
	}
	t.AddColumns(
		variantColumn,
		table.Label("parameter", "Parameter"),
		table.Wrapped("range", "Range or choices", 40),
		table.Label("default", "Default"),
		table.Label("tuned", "Tuned"))
	for _, g := range gains {
		for _, p := range g.Parameters {
			value := g.Outcome.Winner[p.Name]
			t.AddRow(
				g.nameCell(),
				table.Text(p.Name),
				table.Text(p.Space()),
				table.Text(p.Default),
				table.Text(value).BoldIf(value != p.Default))
		}
	}
	return t
}

func gainTable(s *report.Study, gains []gain) table.Table {
	t := table.Table{
		Name: "tuning-gains",
		Caption: fmt.Sprintf("Each winner against its own defaults, on the test instances (%s).",
			s.Scope()),
	}
	t.AddColumns(variantColumn, table.Label("", "Verdict"))
	t.AddGroup("Training", "training_",
		table.Number("runs_allowed", "Runs allowed"),
		table.Number("runs", "Used"),
		table.Number("candidates", "Candidates"))
	t.Fold()
	t.AddColumns(TallyColumns...)
	t.AddColumns(
		table.Number("gap_mean_percent", "Gap, %"),
		table.Number("wilcoxon_holm_p", "p"),
		table.Label("verdict", ""))
	for _, g := range gains {
		t.AddRow(g.cells()...)
	}
	if gains != nil {
		first := gains[0]
		t.Explain(fmt.Sprintf("The tuner was %s, with the seed %d and %s for training. It leaves "+
			"the last runs unused if they are too few for another round. A run that it asks for "+
			"twice counts twice, and is done once. The gap is the winner's mean cost above that of "+
			"its defaults, so below zero is a gain.",
			first.Outcome.Tuner, first.Seed, report.Plural(len(first.Instances), "other instance")))
	}
	return t
}

func (g gain) cells() []table.Cell {
	word := table.Text(g.verdict().word)
	figures := append(TallyCells(g.outcomes),
		table.Percent(report.Mean(g.gaps), 3), table.PValue(g.adjusted))
	if g.KeptDefaults() {
		word = table.Text("kept its defaults")
		clear(figures)
	}
	training := []table.Cell{
		table.Whole(g.Runs), table.Whole(g.Outcome.Runs), table.Whole(g.Outcome.Candidates),
	}
	return slices.Concat([]table.Cell{g.nameCell(), word}, training, figures, []table.Cell{word})
}
