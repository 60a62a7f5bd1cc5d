package study_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// source has a leader and its follower, with two seeds from the given one on.
func source(label string, firstSeed int, time string) study.Source {
	variants := []records.Variant{
		{Name: "base", Settings: map[string]string{"same_time_as": "new"}},
		{Name: "new", Settings: map[string]string{"time": time}},
	}
	results := studies.InventResults(variants, 1, 2, func(run *records.Run, _, _ int) {
		run.Seed += firstSeed - 1
		run.Cost = studies.Cost(run.Seed)
	})
	results.Instances[0].SHA256 = "same"
	return study.Source{Results: results, Path: label, Label: label}
}

func TestOnlyTheSameVariantWithOtherRunsIsPooled(t *testing.T) {
	for want, second := range map[string]study.Source{
		"base, new; new 8":                  source("b", 3, "1s"),
		"base, new, base@b, new@b; new@b 8": source("b", 2, "1s"),
		"base, new, base@c, new@c; new@c 8": source("c", 3, "9s"),
	} {
		s, err := study.Combine([]study.Source{source("a", 1, "1s"), second}, "")
		if err != nil {
			t.Fatal(err)
		}
		leader := s.Variants[len(s.Variants)-2].Leader()
		if got := fmt.Sprint(study.Names(s.Variants), "; ", leader, " ", len(s.Runs)); got != want {
			t.Errorf("%s, want %s", got, want)
		}
	}
}

func TestRunsPairOnlyIfBothSidesAreFromTheSameSources(t *testing.T) {
	pooled, _ := study.Combine([]study.Source{source("a", 1, "1s"), source("b", 3, "1s")}, "")
	if m, _ := pooled.Match(pooled.Instances[0], pooled.Variants[0], pooled.Variants[1]); len(m.Seeds) != 4 {
		t.Errorf("two shards have %d pairs, want 4", len(m.Seeds))
	}
	s, _ := study.Combine([]study.Source{source("a", 1, "1s"), source("b", 2, "2s")}, "new")
	m, bothRan := s.Match(s.Instances[0], s.Variants[1], s.Variants[3])
	if !bothRan || m.Seeds != nil || m.Variant.Mean() != 1.5 || m.Baseline.Mean() != 2.5 {
		t.Errorf("two sources that share the seed 2 got %+v, want all runs and no pairs", m)
	}
	if m, _ := s.Match(s.Instances[0], s.Variants[2], s.Variants[3]); len(m.Seeds) != 2 {
		t.Errorf("the two variants of one source have %d pairs, want 2", len(m.Seeds))
	}
}

func TestABaselineIsChosenByAnyOfItsNames(t *testing.T) {
	for name, want := range map[string]string{"Ours": "new", "new": "new", "base": "base", "Our": ""} {
		one := source("a", 1, "1s")
		one.Variants[1].Family, one.Variants[1].Label = "new", "Ours"
		s, err := study.Combine([]study.Source{one}, name)
		if (err != nil) != (want == "") || err == nil && s.Whole.Baseline != want {
			t.Errorf("%s: got %s and %v, want %q", name, s.Whole.Baseline, err, want)
		}
	}
}

func TestCombineRefusesAnotherInstanceOfTheSameName(t *testing.T) {
	other := source("b", 1, "1s")
	other.Instances[0].SHA256 = "other"
	_, err := study.Combine([]study.Source{source("a", 1, "1s"), other}, "")
	if err == nil || !strings.Contains(err.Error(), `b: its instance "net0" has another checksum`) {
		t.Error(err)
	}
}

func TestNamesThatLookAlikeGetAWarning(t *testing.T) {
	other := source("b", 1, "1s")
	other.Instances[0].Name = "NET0."
	s, _ := study.Combine([]study.Source{source("a", 1, "1s"), other}, "")
	const want = `["net0" and "NET0." look alike, but count as two instances]`
	if got := fmt.Sprint(s.Whole.Warnings); got != want {
		t.Error(got)
	}
}
