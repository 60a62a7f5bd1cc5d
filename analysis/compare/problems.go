package compare

import (
	"fmt"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/records"
)

// Problems lists every run that is missing or failed, a row for each instance, variant and status.
func Problems(s *report.Study) (made render.Section) {
	for _, warning := range s.Warnings {
		made.Findings = append(made.Findings, "Warning: "+warning+".")
	}
	if isTraining(s) {
		made.Findings = append(made.Findings, trainingNotes(s)...)
		return made
	}
	made.Findings = append(made.Findings, s.IncompleteNote()...)
	flawed := report.Collect(s.MissingRuns, func(key records.Key) records.Run {
		return records.Run{Key: key, Status: "missing"}
	})
	flawed = append(flawed, report.Filter(s.Runs, records.Run.WentWrong)...)
	if len(flawed) > 0 {
		made.Tables = []table.Table{problemTable(s, flawed)}
	}
	return made
}

func problemTable(s *report.Study, flawed []records.Run) table.Table {
	t := table.Table{
		Name:    "problems",
		Caption: fmt.Sprintf("Missing and failed runs of %s.", s.Name),
		Keys:    2,
	}
	t.AddColumns(
		InstanceColumn,
		variantColumn,
		table.Label("seeds", "Seeds"),
		table.Label("status", "Status"),
		table.Wrapped("message", "First message", 60))
	rowOf := func(run records.Run) [3]string { return [3]string{run.Instance, run.Variant, run.Status} }
	for _, runs := range report.GroupBy(flawed, rowOf) {
		first := runs[0]
		v, _ := s.Variant(first.Variant)
		list := report.Collect(runs, func(run records.Run) int { return run.Seed })
		t.AddRow(
			table.Text(first.Instance),
			NameCell(v),
			table.Text(seeds.Format(report.SortedSet(list))),
			table.Text(first.Status),
			table.Text(abridged(first.Message)))
	}
	t.AddNotes("Running the experiment again does the missing runs, and with --retry-failed the " +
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
