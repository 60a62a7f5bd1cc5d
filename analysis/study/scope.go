package study

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/seeds"
)

// Scope words the instances, the seeds and the budgets, for a caption.
func (s *Study) Scope() string { return s.scopeWith(s.budgets()) }

// Extent is the Scope without the budgets, for a caption that has its own words for those.
func (s *Study) Extent() string { return s.scopeWith(nil) }

func (s *Study) scopeWith(budgets []string) string {
	if len(s.Seeds) == 0 {
		return "no runs"
	}
	parts := append([]string{Plural(len(s.Instances), "instance"), s.seedWords()}, budgets...)
	if s.OnWorkClock() {
		parts = append(parts, "on the work clock")
	}
	if s.Cut > 0 {
		parts = append(parts, "with each run's cost"+s.When())
	}
	return strings.Join(parts, ", ")
}

func (s *Study) seedWords() string {
	const longestList = 40
	switch list := seeds.Format(s.Seeds); {
	case len(s.Seeds) == 1:
		return "seed " + list
	case len(list) <= longestList:
		return "seeds " + list
	}
	return Plural(len(s.Seeds), "seed")
}

// budgets has a clause for each budget that some contenders had.
func (s *Study) budgets() (clauses []string) {
	const mostNamed = 2
	groups := lists.GroupBy(s.Contenders(), s.budgetOf)
	for _, variants := range groups {
		budget := s.budgetOf(variants[0])
		switch {
		case budget == "":
		case len(groups) == 1:
			clauses = append(clauses, budget+" for each run")
		case len(variants) <= mostNamed:
			clauses = append(clauses, budget+" for "+strings.Join(Titles(variants), " and "))
		default:
			clauses = append(clauses, budget+" for "+Plural(len(variants), "variant"))
		}
	}
	return clauses
}

// budgetOf words a variant's limits, such as "1000 iterations or 20ms".
func (s *Study) budgetOf(v Variant) string {
	return strings.Join(lists.Collect(v.Limits(), func(limit string) string {
		key, value, _ := strings.Cut(limit, "=")
		switch key {
		case "iterations":
			count, _ := strconv.Atoi(value)
			return Plural(count, "iteration")
		case "target":
			return "the target " + value
		case "same_time_as":
			return s.timeOfLeader(v)
		}
		return shortTime(value) + strings.ReplaceAll(strings.TrimPrefix(key, "time"), "_", " ")
	}), " or ")
}

// timeOfLeader names the leader, unless it is one of a sweep, which would make a long caption.
func (s *Study) timeOfLeader(v Variant) string {
	leader, isSelected := s.Variant(v.Leader())
	if !isSelected || leader.sweptValues() != "" {
		return "another variant's time"
	}
	return "the time of " + leader.Title
}

// shortTime writes 0.037s as 37ms.
func shortTime(stored string) string {
	duration, err := time.ParseDuration(stored)
	if err != nil || duration >= time.Second {
		return stored
	}
	return duration.String()
}

// wordsForPartOf says how much of another study this one covers.
func (s *Study) wordsForPartOf(whole *Study) string {
	var shares []string
	add := func(own, all int, noun string) {
		if own < all {
			shares = append(shares, fmt.Sprintf("%d of %s", own, Plural(all, noun)))
		}
	}
	add(len(s.Instances), len(whole.Instances), "instance")
	add(len(s.Variants), len(whole.Variants), "variant")
	add(len(s.Seeds), len(whole.Seeds), "seed")
	add(s.plannedRuns(), whole.plannedRuns(), "run")
	return "This covers only a part of the experiment: " + strings.Join(shares, ", ") + "."
}

// PartNotes say what the selection has left out, if anything.
func (s *Study) PartNotes() []string { return s.partNotes }
