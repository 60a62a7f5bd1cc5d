package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/records"
)

// SealedNote marks whatever is made from a sealed folder.
const SealedNote = "From the published reference run, not from a run of your own."

// Scope words the instances and seeds, for a caption.
func (s *Study) Scope() string {
	if len(s.Seeds) == 0 {
		return "no runs"
	}
	const longestList = 40
	list := seeds.Format(s.Seeds)
	words := "seeds " + list
	switch {
	case len(s.Seeds) == 1:
		words = "seed " + list
	case len(list) > longestList:
		words = Plural(len(s.Seeds), "seed")
	}
	if s.OnWorkClock() {
		words += ", on the work clock"
	}
	if s.Cut != nil {
		words += ", with each run's cost" + s.When()
	}
	return Plural(len(s.Instances), "instance") + ", " + words
}

// IncompleteNote counts the missing and the failed runs.
func (s *Study) IncompleteNote() []string {
	missing := len(s.MissingRuns)
	failed := Count(s.Runs, records.Failed)
	if missing+failed == 0 {
		return nil
	}
	return []string{fmt.Sprintf("Incomplete: of %d planned runs, %d are missing and %d failed.",
		len(s.Runs)+missing, missing, failed)}
}

// Caveats go under each of the study's tables.
func (s *Study) Caveats() []string {
	notes := slices.Concat(s.CutNotes(), s.IncompleteNote())
	if n := Count(s.Runs, records.EngineFailure); n > 0 {
		notes = append(notes, "The MIP engine failed in "+Plural(n, "run")+
			", which count with the best solution found before it.")
	}
	for _, v := range s.Variants {
		notes = append(notes, OverrunNote(v, s.RunsOf(v))...)
	}
	notes = slices.Concat(notes, s.ProofNote(), s.RevisionNote(), s.UnverifiedNote(), s.OwnLogNotes())
	if s.Sealed {
		notes = append(notes, SealedNote)
	}
	return notes
}

// OwnLogNotes mark the variants whose traces nobody could measure, and say where those were flawed.
func (s *Study) OwnLogNotes() (notes []string) {
	logging := Filter(s.Variants, func(v records.Variant) bool { return v.LogsItsTrace })
	if logging == nil {
		return nil
	}
	notes = []string{"The traces of " + strings.Join(Names(logging), ", ") + " are the program's " +
		"own log. They were checked only against each run's final cost and time."}
	for _, v := range logging {
		isDoubted := func(run records.Run) bool { return run.Solved() && run.Message != "" }
		if doubted := Filter(s.RunsOf(v), isDoubted); doubted != nil {
			notes = append(notes, fmt.Sprintf("Warning: the log of %s is flawed in %s. In the "+
				"first, %s.", v.Name, Plural(len(doubted), "run"), doubted[0].Message))
		}
	}
	return notes
}

// OverrunNote counts those of a variant's runs that took clearly more time than they were given.
func OverrunNote(v records.Variant, runs []records.Run) []string {
	over := Filter(runs, func(run records.Run) bool { return run.Solved() && run.Overran() })
	if over == nil {
		return nil
	}
	factors := Collect(over, func(run records.Run) float64 {
		return run.Time() / run.BudgetSeconds
	})
	return []string{fmt.Sprintf(
		"Warning: %s overran its budget in %d of %s, by a factor of up to %.1f.",
		v.Name, len(over), Plural(len(runs), "run"), slices.Max(factors))}
}

// ProofNote counts the proved and the unproved runs, where there are both.
func (s *Study) ProofNote() []string {
	withModel := Filter(s.Runs, func(run records.Run) bool { return run.Engine != "" })
	proved := Count(withModel, records.Optimal)
	if proved == 0 || proved == len(withModel) {
		return nil
	}
	return []string{fmt.Sprintf(
		"Of the %d runs that solve a model, %d proved its optimum and %d did not.",
		len(withModel), proved, len(withModel)-proved)}
}

// Mixtures warns of times that cannot be compared.
func (s *Study) Mixtures() (warnings []string) {
	dependsOnTime := func(run records.Run) bool {
		return run.BudgetSeconds > 0 || run.Status == records.TimeLimit
	}
	isTimed := s.HasTargets() || slices.ContainsFunc(s.Runs, dependsOnTime)
	if !isTimed || s.OnWorkClock() {
		return nil
	}
	warnOf := func(what string, values []string) {
		if len(values) > 1 {
			warnings = append(warnings, fmt.Sprintf(
				"Warning: these timed results come from different %s: %s.",
				what, strings.Join(values, ", ")))
		}
	}
	warnOf("machines", s.distinct(func(run records.Run) string { return run.Machine }))
	warnOf("MIP engines", s.Engines())
	return warnings
}

// Engines lists those that the runs used.
func (s *Study) Engines() []string {
	return s.distinct(func(run records.Run) string { return run.Engine })
}

// distinct lists the values other than "" that the runs have, in order.
func (s *Study) distinct(value func(records.Run) string) []string {
	return Filter(SortedSet(Collect(s.Runs, value)), func(text string) bool { return text != "" })
}

// LacksTraces is true if a solved run's trace was lost.
func (s *Study) LacksTraces() bool {
	return slices.ContainsFunc(s.Runs, func(run records.Run) bool {
		return run.Solved() && len(run.Trace) == 0
	})
}
