package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
)

const referenceNote = "From the published reference run, not from a run of your own."

// problems lists every run that is missing or failed, a row for each instance, variant and cause.
func problems(s *study) section {
	flawed := collect(s.missing, func(key records.Key) records.Run { return records.Run{Key: key, Status: "missing"} })
	for _, run := range s.Runs {
		if run.Status == records.Failed || run.Status == records.EngineFailure {
			flawed = append(flawed, run)
		}
	}
	made := section{findings: collect(s.Warnings, func(warning string) string { return "Warning: " + warning + "." })}
	if len(flawed) == 0 {
		return made
	}
	t := table.Table{
		Name: "problems", Caption: fmt.Sprintf("Missing and failed runs of %s.", s.Name),
		Columns: slices.Concat(instanceColumn, []table.Column{
			label("variant", "Variant"), label("seeds", "Seeds"), label("status", "Status"), {Key: "message", Title: "First message", Left: true, Width: 60},
		}),
		Notes: []string{"Running the experiment again does the missing runs, and with --retry-failed the failed ones. runs.csv has each message in full."},
	}
	for _, runs := range groupBy(flawed, func(run records.Run) string { return run.Instance + "\n" + run.Variant + "\n" + run.Status }) {
		list, first := collect(runs, func(run records.Run) int { return run.Seed }), runs[0]
		slices.Sort(list)
		message := []rune(first.Message)
		if len(message) > 240 {
			message = slices.Concat(message[:100], []rune(" [...] "), message[len(message)-130:])
		}
		t.Rows = append(t.Rows, []table.Cell{text(first.Instance), text(first.Variant), text(seeds.Format(list)), text(first.Status), text(string(message))})
	}
	made.tables = []table.Table{t}
	return made
}

func (s *study) lacksTraces() bool {
	return slices.ContainsFunc(s.Runs, func(run records.Run) bool { return run.Solved() && len(run.Trace) == 0 })
}

// mixtures warns of times that cannot be compared.
func (s *study) mixtures() (warnings []string) {
	timed := s.hasTargets() || slices.ContainsFunc(s.Runs, func(run records.Run) bool { return run.BudgetSeconds > 0 || run.Status == records.TimeLimit })
	if machines := s.distinct(func(run records.Run) string { return run.Machine }); timed && len(machines) > 1 {
		warnings = append(warnings, "Warning: these timed results come from different machines: "+strings.Join(machines, ", ")+".")
	}
	if engines := s.distinct(func(run records.Run) string { return run.Engine }); timed && len(engines) > 1 {
		warnings = append(warnings, "Warning: these timed results come from different MIP engines: "+strings.Join(engines, ", ")+".")
	}
	return warnings
}
