package compare

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// This file says how the sources of a combined study differ.

const notKnown = "not known"

// origin is where one variant's runs in one source were made, and on what terms.
type origin struct {
	source          string
	variant         records.Variant
	runs            []records.Run
	machine, budget string
}

func origins(s *report.Study) (all []origin) {
	for _, source := range s.Sources {
		for _, v := range source.Variants {
			isOwn := func(run records.Run) bool { return run.Variant == v.Name }
			runs := report.Filter(source.Runs, isOwn)
			all = append(all, origin{source.Label, v, runs, machinesOf(source, runs), budgetOf(v)})
		}
	}
	return all
}

func machinesOf(source report.Source, runs []records.Run) string {
	ids := report.Collect(runs, func(run records.Run) string { return run.Machine })
	described := report.Collect(report.SortedSet(ids), func(id string) string {
		for _, invocation := range source.Invocations {
			if invocation.Machine.ID == id {
				return id + " (" + invocation.Machine.CPU + ")"
			}
		}
		return id
	})
	return cmp.Or(strings.Join(described, " and "), notKnown)
}

func budgetOf(v records.Variant) string {
	if v.Imported() {
		return notKnown
	}
	limits := v.Limits()
	if v.OnWorkClock {
		limits = append(limits, "clock=work")
	}
	return cmp.Or(strings.Join(limits, " "), "none")
}

func sourcesTable(s *report.Study) table.Table {
	t := table.Table{Name: "sources", Caption: "Where each variant's runs come from."}
	t.AddColumns(
		variantColumn,
		table.Label("source", "Source"),
		table.Number("instances", "Instances"),
		table.Number("runs", "Runs"),
		table.Label("budget", "Budget"),
		table.Wrapped("machine", "Machine", 40),
		verifiedColumn(s))
	for _, o := range origins(s) {
		instances := report.GroupBy(o.runs, func(run records.Run) string { return run.Instance })
		shown, _ := s.Variant(o.variant.Name)
		t.AddRow(
			NameCell(shown),
			table.Text(o.source),
			table.Whole(len(instances)),
			table.Whole(len(o.runs)),
			table.Text(o.budget),
			table.Text(o.machine),
			verifiedCell(o.variant))
	}
	t.AddNotes("Seeds are not paired: on each instance, all runs of each variant count.")
	return t
}

// sourceWarnings say where the machines or the budgets of the contenders differ.
func sourceWarnings(s *report.Study) []string {
	contends := func(o origin) bool { return !o.variant.Once() && o.runs != nil }
	all := report.Filter(origins(s), contends)
	budgets := warnIfDifferent("budgets", all, func(o origin) string { return o.budget })
	if s.OnWorkClock() {
		return budgets
	}
	machines := warnIfDifferent("machines", all, func(o origin) string { return o.machine })
	return append(machines, budgets...)
}

func warnIfDifferent(what string, all []origin, value func(origin) string) []string {
	groups := report.GroupBy(all, value)
	if len(groups) < 2 {
		return nil
	}
	known := 0
	var clauses []string
	for _, group := range groups {
		if value(group[0]) != notKnown {
			known++
		}
		names := report.Collect(group, func(o origin) string { return o.variant.Name })
		list := strings.Join(report.SortedSet(names), ", ")
		clauses = append(clauses, value(group[0])+" for "+list)
	}
	verb := "differ"
	if known < 2 {
		verb = "may differ"
	}
	return []string{fmt.Sprintf("Warning: the %s %s: %s.", what, verb, strings.Join(clauses, "; "))}
}
