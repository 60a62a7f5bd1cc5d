package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Warnings returns what changes the meaning of each of the study's tables.
func (s *Study) Warnings() []string {
	warnings := slices.Concat(s.partNotes, s.cutWarnings, s.IncompleteWarnings())
	if n := Count(s.Runs, records.EngineFailure); n > 0 {
		warnings = append(warnings, "The MIP engine failed in "+Plural(n, "run")+
			", which count with the best solution found before it.")
	}
	return slices.Concat(
		warnings, s.OverrunWarnings(s.Variants...), s.RevisionWarnings(), s.UnverifiedWarnings())
}

// SealedRemark marks whatever is made from a sealed folder.
const SealedRemark = "From the published reference run, not from a run of your own."

// Remarks returns what else a reader of any of the study's tables may want to know.
func (s *Study) Remarks() []string {
	remarks := slices.Concat(s.planningRemarks(), s.ProofRemarks(), s.ownLogRemarks())
	if s.Whole.Sealed {
		remarks = append(remarks, SealedRemark)
	}
	return remarks
}

// IncompleteWarnings count the missing and the failed runs.
func (s *Study) IncompleteWarnings() []string {
	failed := Count(s.Runs, records.Failed)
	if len(s.Missing)+failed == 0 {
		return nil
	}
	return []string{fmt.Sprintf("Incomplete: of %d planned runs, %d are missing and %d failed.",
		s.plannedRuns(), len(s.Missing), failed)}
}

// OverrunWarnings count the runs that took clearly more time than they were given.
func (s *Study) OverrunWarnings(variants ...Variant) (warnings []string) {
	for _, v := range variants {
		var factors []float64
		for _, run := range s.ofVariant[v.Name] {
			if run.Solved() && run.Overran() {
				factors = append(factors, run.Time()/run.BudgetSeconds)
			}
		}
		if factors != nil {
			warnings = append(warnings, fmt.Sprintf(
				"Warning: %s overran its budget in %d of %s, by a factor of up to %.1f.",
				v, len(factors), Plural(len(s.ofVariant[v.Name]), "run"), slices.Max(factors)))
		}
	}
	return warnings
}

// RevisionWarnings say if some runs were made by today's revision of their method, as the folder
// knows it, and others were not.
func (s *Study) RevisionWarnings() []string {
	var others []string
	hasCurrent := false
	for _, v := range s.Variants {
		if v.Algorithm == records.CommandAlgorithm || v.Imported() {
			continue
		}
		all := s.RunsOf(v)
		for _, runs := range lists.GroupBy(all, func(run *records.Run) string { return run.Revision }) {
			revision := runs[0].Revision
			if revision != "" && revision == v.Revision {
				hasCurrent = true
				continue
			}
			others = append(others, fmt.Sprintf("%d of the %s of %s from %s",
				len(runs), Plural(len(all), "run"), v, records.DescribeRevision(revision)))
		}
	}
	if others == nil || !hasCurrent {
		return nil
	}
	return []string{"Warning: this folder mixes revisions of the methods, whose results or " +
		"timing may differ. Beside the current ones it has " + strings.Join(others, ", ") + "."}
}

// UnverifiedWarnings name the variants whose rows came from a plain table.
func (s *Study) UnverifiedWarnings() []string {
	imported := lists.Filter(s.Variants, Variant.Imported)
	if imported == nil {
		return nil
	}
	return []string{"The rows of " + Names(imported) + " are unverified: they come from a plain " +
		"table, with no solutions to check."}
}

// ownLogRemarks mark the variants whose traces nobody could measure, and say where those were
// flawed.
func (s *Study) ownLogRemarks() []string {
	logging := lists.Filter(s.Variants, func(v Variant) bool { return v.LogsItsTrace })
	if logging == nil {
		return nil
	}
	remarks := []string{"The traces of " + Names(logging) + " are the program's own log. They " +
		"were checked only against each run's final cost and time."}
	for _, v := range logging {
		isDoubted := func(run *records.Run) bool { return run.Solved() && run.Message != "" }
		if doubted := lists.Filter(s.RunsOf(v), isDoubted); doubted != nil {
			remarks = append(remarks, fmt.Sprintf("Warning: the log of %s is flawed in %s. In the "+
				"first, %s.", v, Plural(len(doubted), "run"), doubted[0].Message))
		}
	}
	return remarks
}

// ProofRemarks count the proved and the unproved runs, where there are both.
func (s *Study) ProofRemarks() []string {
	withModel := lists.Count(s.Runs, func(run *records.Run) bool { return run.Engine != "" })
	proved := Count(s.Runs, records.Optimal)
	if proved == 0 || proved >= withModel {
		return nil
	}
	return []string{fmt.Sprintf(
		"Of the %d runs that solve a model, %d proved its optimum and %d did not.",
		withModel, proved, withModel-proved)}
}

// MixtureWarnings say where times cannot be compared.
func (s *Study) MixtureWarnings() (warnings []string) {
	dependsOnTime := func(run *records.Run) bool {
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
	warnOf("machines", Machines(s.Runs))
	warnOf("MIP engines", s.Engines())
	return warnings
}

// Machines returns the IDs of those on which some runs were made.
func Machines(runs []*records.Run) []string {
	return distinct(runs, func(run *records.Run) string { return run.Machine })
}

// Engines returns those that the runs used.
func (s *Study) Engines() []string {
	return distinct(s.Runs, func(run *records.Run) string { return run.Engine })
}

// distinct returns the values other than "" that some runs have, in order.
func distinct(runs []*records.Run, value func(*records.Run) string) []string {
	values := lists.SortedSet(lists.Collect(runs, value))
	return lists.Filter(values, func(text string) bool { return text != "" })
}
