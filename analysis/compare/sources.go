package compare

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// This file says how the sources of a combined study differ.

const notKnown = "not known"

// sourceWarnings say where the machines or the budgets of the contenders differ.
func sourceWarnings(s *study.Study) []string {
	if !s.IsCombined() {
		return nil
	}
	variants := lists.Filter(s.Contenders(), func(v study.Variant) bool { return s.RunsOf(v) != nil })
	budgets := warnIfDifferent("budgets", variants, budgetOf)
	if s.OnWorkClock() {
		return budgets
	}
	machinesOf := func(v study.Variant) string { return describeMachines(s, s.RunsOf(v)) }
	return append(warnIfDifferent("machines", variants, machinesOf), budgets...)
}

func describeMachines(s *study.Study, runs []*records.Run) string {
	described := lists.Collect(study.Machines(runs), func(id string) string {
		for _, invocation := range s.Whole.Invocations {
			if invocation.Machine.ID == id {
				return id + " (" + invocation.Machine.CPU + ")"
			}
		}
		return id
	})
	return cmp.Or(strings.Join(described, " and "), notKnown)
}

func budgetOf(v study.Variant) string {
	if v.Imported() {
		return notKnown
	}
	limits := v.Limits()
	if v.OnWorkClock {
		limits = append(limits, "clock=work")
	}
	return cmp.Or(strings.Join(limits, " "), "none")
}

func warnIfDifferent(
	what string, variants []study.Variant, value func(study.Variant) string,
) []string {
	groups := lists.GroupBy(variants, value)
	if len(groups) < 2 {
		return nil
	}
	clauses := lists.Collect(groups, func(group []study.Variant) string {
		return value(group[0]) + " for " + study.Names(group)
	})
	verb := "differ"
	if lists.Count(groups, func(group []study.Variant) bool { return value(group[0]) != notKnown }) < 2 {
		verb = "may differ"
	}
	return []string{fmt.Sprintf("Warning: the %s %s: %s.", what, verb, strings.Join(clauses, "; "))}
}
