package study_test

import (
	"fmt"
	"strings"
	"testing"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// source has a leader and its follower, with two seeds from the given one on.
func source(label string, firstSeed int, time string) report.Source {
	variants := []records.Variant{
		{Name: "base", Settings: map[string]string{"same_time_as": "new"}},
		{Name: "new", Settings: map[string]string{"time": time}},
	}
	results := studies.Invent(variants, 1, 2, func(run *records.Run, _, _ int) {
		run.Seed += firstSeed - 1
		run.Cost = studies.Cost(run.Seed)
	}).Whole
	results.Instances[0].SHA256 = "same"
	return report.Source{Results: results, Path: label, Label: label}
}

func TestOnlyTheSameVariantWithOtherRunsIsPooled(t *testing.T) {
	for want, second := range map[string]report.Source{
		"[base new] new 8":                source("b", 3, "1s"),
		"[base new base@b new@b] new@b 8": source("b", 2, "1s"),
		"[base new base@c new@c] new@c 8": source("c", 3, "9s"),
	} {
		s, err := report.Combine([]report.Source{source("a", 1, "1s"), second}, "")
		if err != nil {
			t.Fatal(err)
		}
		leader := s.Variants[len(s.Variants)-2].Leader()
		if got := fmt.Sprint(report.Names(s.Variants), " ", leader, " ", len(s.Runs)); got != want {
			t.Errorf("%s, want %s", got, want)
		}
	}
}

func TestSeedsOfDifferentSourcesAreNotPaired(t *testing.T) {
	s, _ := report.Combine([]report.Source{source("a", 1, "1s"), source("b", 7, "2s")}, "new")
	sides, bothRan := s.Standings(s.Instances[0], s.Variants[1], s.Variants[3])
	if !bothRan || sides[0].Mean() != 1.5 || sides[1].Mean() != 7.5 {
		t.Error(sides)
	}
}

func TestCombineRefusesAnotherInstanceOfTheSameName(t *testing.T) {
	other := source("b", 1, "1s")
	other.Instances[0].SHA256 = "other"
	_, err := report.Combine([]report.Source{source("a", 1, "1s"), other}, "")
	if err == nil || !strings.Contains(err.Error(), `b: its instance "net0" has another checksum`) {
		t.Error(err)
	}
}

func TestNamesThatLookAlikeGetAWarning(t *testing.T) {
	other := source("b", 1, "1s")
	other.Instances[0].Name = "NET0."
	s, _ := report.Combine([]report.Source{source("a", 1, "1s"), other}, "")
	const want = `["net0" and "NET0." look alike, but count as two instances]`
	if got := fmt.Sprint(s.Warnings); got != want {
		t.Error(got)
	}
}
