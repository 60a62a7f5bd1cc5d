package compare

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// IsTuningTest is true of the study in which a tuning's winners are judged. That of its training
// has no plan.
func IsTuningTest(s *study.Study) bool { return s.Whole.Tunings != nil && s.Whole.Plan != nil }

func isTraining(s *study.Study) bool { return s.Whole.Tunings != nil && s.Whole.Plan == nil }

// Tuning says what the tunings found, and what that gained on the test instances. Its figure needs
// the training among the report's other studies.
func Tuning(test *study.Study, beside []*study.Study) (made render.Section) {
	gains := gainsOf(test)
	warning := untunedWarning(test)
	gained := gainTable(test, gains)
	gained.AddNotes(warning...)
	made.AddTables(tunedValuesTable(gains), gained)
	for _, g := range gains {
		made.AddFindings(g.findings()...)
	}
	made.AddFindings(warning...)
	for _, training := range beside {
		if isTrainingOf(training, test) {
			made.AddFigures(candidatesFigure(training, gains))
		}
	}
	return made
}

func isTrainingOf(training, test *study.Study) bool {
	return isTraining(training) && filepath.Dir(training.Whole.Dir) == filepath.Dir(test.Whole.Dir)
}

// trainingNotes do not list the failed runs, since finding candidates that fail is part of tuning.
func trainingNotes(s *study.Study) []string {
	notes := s.RevisionWarnings()
	for _, t := range s.Whole.Tunings {
		if t.Outcome == nil {
			notes = append(notes, "The tuning of "+t.Variant+" has not ended. Run the same "+
				"`twopath tune` again for the rest.")
		}
	}
	unsolved := lists.Filter(s.Runs, func(run *records.Run) bool { return !run.Solved() })
	if unsolved != nil {
		notes = append(notes, fmt.Sprintf("Of the training's %s, %d gave no solution and counted "+
			"against their candidates. Its runs.csv has the reasons.",
			study.Plural(len(s.Runs), "run"), len(unsolved)))
	}
	return notes
}

// gain is a tuning's winner against its defaults.
type gain struct {
	records.Tuning
	// against has no matches if the winner kept its defaults.
	against Comparison
}

// gainsOf corrects no p-value for the others, since each tuning is a question of its own.
func gainsOf(s *study.Study) (gains []gain) {
	for _, t := range s.Whole.Tunings {
		winner, hasWinner := ofFamily(s, t.Variant)
		defaults, hasDefaults := ofFamily(s, t.DefaultVariant())
		if t.Outcome != nil && hasWinner && (hasDefaults || t.KeptDefaults()) {
			c := newComparison(s, s.Instances, winner, defaults)
			judgeTogether(&c)
			gains = append(gains, gain{t, c})
		}
	}
	return gains
}

func isDefaultOfTuning(s *study.Study, v study.Variant) bool {
	return slices.ContainsFunc(s.Whole.Tunings, func(t records.Tuning) bool {
		return t.DefaultVariant() == v.Family
	})
}

func ofFamily(s *study.Study, family string) (study.Variant, bool) {
	return lists.Find(s.Variants, func(v study.Variant) bool { return v.Family == family })
}

// nameCell has the variant's label or name, without the mark of a winner.
func (g gain) nameCell() render.Cell {
	return render.Cell{
		Text:      strings.TrimSuffix(g.against.Variant.String(), records.TunedMark),
		ForPeople: strings.TrimSuffix(g.against.Variant.Title, records.TunedMark),
	}
}

func (g gain) findings() []string {
	c, name := g.against, g.nameCell().Text
	if g.KeptDefaults() {
		return []string{"Tuning gained nothing for " + name + ": irace found no values that beat its " +
			"defaults."}
	}
	looksBetter := c.Tally.Wins > c.Tally.Losses
	var words string
	switch {
	case c.Verdict.isWithheld():
		return []string{fmt.Sprintf(verdictWords[c.Verdict].clause+".", c.Variant, "its defaults")}
	case c.Verdict == Better:
		words = "Tuning improved %s: on the test instances, the winner is better than the defaults"
	case c.Verdict == Worse:
		words = "Tuning gained nothing for %s: on the test instances, the winner is worse than the " +
			"defaults"
	case !looksBetter:
		words = "Tuning gained nothing for %s: on the test instances, the winner is no better than " +
			"the defaults"
	case c.Verdict == TooFew:
		words = "Tuning gained nothing that can be shown for %s: the winner differs from the " +
			"defaults on too few test instances for a significant result"
	default:
		words = "Tuning gained nothing that can be shown for %s: on the test instances, the winner " +
			"is not significantly better than the defaults"
	}
	sentence := fmt.Sprintf(words, name) + c.cpuClause() + " (" + c.figures() + ")."
	return append([]string{sentence}, c.Warnings()...)
}

func isTuned(s *study.Study, v study.Variant) bool {
	_, found := s.Whole.TuningOf(v.Family)
	return found
}

// favoursTuned is true of a tuned variant against a baseline that nobody tuned.
func (c Comparison) favoursTuned() bool {
	return isTuned(c.study, c.Variant) && !isTuned(c.study, c.Baseline)
}

func untunedWarning(s *study.Study) []string {
	var favoured []string
	var baseline string
	for _, c := range All(s) {
		isOwnDefault := c.Baseline.Family == records.Tuning{Variant: c.Variant.Family}.DefaultVariant()
		if c.favoursTuned() && !isOwnDefault {
			favoured = append(favoured, c.Variant.Family)
			baseline = c.Baseline.String()
		}
	}
	if favoured == nil {
		return nil
	}
	return []string{fmt.Sprintf("Warning: only the challenger was tuned (%s), and the baseline %s "+
		"was not. That favours the challenger. For a fair Comparison, give the baseline the key "+
		"tune too.", strings.Join(favoured, ", "), baseline)}
}
