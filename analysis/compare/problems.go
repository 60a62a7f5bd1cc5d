package compare

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/records"
)

// Problems returns the section of every run that is missing or failed.
func Problems(s *study.Study) (made render.Section) {
	for _, warning := range s.Whole.Warnings {
		made.AddFindings("Warning: " + warning + ".")
	}
	if isTraining(s) {
		made.AddFindings(trainingNotes(s)...)
		return made
	}
	made.AddFindings(slices.Concat(s.PartNotes(), s.IncompleteWarnings())...)
	flawed := lists.Collect(s.Missing, func(key records.Key) *records.Run {
		return &records.Run{Key: key, Status: "missing"}
	})
	made.AddTables(problemTable(s, append(flawed, lists.Filter(s.Runs, (*records.Run).WentWrong)...)))
	return made
}

// problemTable has a row for each instance, variant and status.
func problemTable(s *study.Study, flawed []*records.Run) render.Table {
	t := render.Table{
		Name:    "problems",
		Caption: fmt.Sprintf("Missing and failed runs of %s.", s.Whole.Name),
		Keys:    2,
	}
	rowOf := func(run *records.Run) [3]string { return [3]string{run.Instance, run.Variant, run.Status} }
	for _, runs := range lists.GroupBy(flawed, rowOf) {
		first := runs[0]
		v, _ := s.Variant(first.Variant)
		list := lists.Collect(runs, func(run *records.Run) int { return run.Seed })
		row := t.AddRow()
		row.Label("instance", "Instance", render.Text(first.Instance))
		AddVariant(row, v)
		row.Label("seeds", "Seeds", render.Text(seeds.Format(lists.SortedSet(list))))
		row.Label("status", "Status", render.Text(first.Status))
		row.Label("message", "First message", render.Text(abridged(first.Message)))
	}
	t.AddRemarks("Running the experiment again does the missing runs, and with --retry-failed the " +
		"failed ones. runs.csv has each message in full.")
	return t
}

// abridged keeps both ends of a long message: what failed, and the program's last words.
func abridged(message string) string {
	letters := []rune(message)
	if len(letters) <= 240 {
		return message
	}
	return string(letters[:100]) + " [...] " + string(letters[len(letters)-130:])
}
