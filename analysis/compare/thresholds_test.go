package compare

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// These tests hold the rules of a comparison at the points where they turn.

func only(s *study.Study) Comparison { return All(s)[0] }

func TestAPlainComparisonHasNoNotesAndTwoInstancesGiveAnInterval(t *testing.T) {
	c := only(withCosts("base new", thousands(2), []int{990, 970}))
	// t.test(c(-1, -3))
	if low, high := c.interval(); fmt.Sprintf("%.2f %.2f", low, high) != "-14.71 10.71" {
		t.Errorf("got the interval from %v to %v", low, high)
	}
	if notes := c.Warnings(); notes != nil {
		t.Errorf("got the notes %q, want none", notes)
	}
}

func TestAVerdictOfTiesHasNoFigures(t *testing.T) {
	s := withCosts("base new", thousands(6), thousands(6))
	wantWords(t, []string{only(s).Sentence()}, "Verdict: new shows no difference from base.")
}

func TestOnlyAVerdictThatFoundSomethingIsBold(t *testing.T) {
	s := withCosts("base a b c", thousands(8), below(8, 0), below(8, 8), below(8, 5))
	wantWords(t, []string{verdicts(s).Markdown()},
		"| **better** |", "| **worse** |", "| not significant |", "over the variants, and the level")
}

func TestEqualCostsAreNotBold(t *testing.T) {
	same := study.Side{Costs: []float64{1, 3}}
	var table render.Table
	AddCosts(table.AddRow(), same, same)
	if cells := table.Rows[0]; cells[0].Bold || cells[1].Bold {
		t.Errorf("got %+v", cells)
	}
}

func TestTheWinsNameEachRivalOfTheBaselineAndWarnOfFewSeeds(t *testing.T) {
	for _, c := range []struct {
		names    string
		seeds    int
		firstRow string
		warns    bool
	}{{"base a", 4, "base", true}, {"base a b", 5, "base, against a", false}} {
		s := studies.Invent(named(c.names), 1, c.seeds, func(run *records.Run, _, v int) { setCost(run, 9-v) })
		got := winsTable(s, All(s))
		if got.Rows[0][0].Text != c.firstRow || (got.Notes != nil) != c.warns {
			t.Errorf("%+v: got the row %v and the notes %q", c, got.Rows[0], got.Notes)
		}
	}
}

func TestALongTableOfInstancesStaysOffTheTerminal(t *testing.T) {
	for instances, want := range map[int]render.Level{71: render.Main, 72: render.More} {
		s := withCosts("base new", thousands(instances), thousands(instances))
		if got := headToHeadTable(s, All(s)).Level; got != want {
			t.Errorf("%d instances: got %v, want %v", instances, got, want)
		}
	}
}

func TestWhatASeedDoesToBothSidesIsNoVariance(t *testing.T) {
	s := studies.Invent(named("base new"), 2, 2, func(run *records.Run, i, v int) {
		setCost(run, 850+100*run.Seed-v*(10+20*i))
	})
	p, isKnown := only(s).spread()
	// The gaps are −1% and −3% with either seed.
	if got := fmt.Sprintf("%v %.2f %.2f", isKnown, p.variances.Within, p.variances.Between); got != "true 0.00 2.00" {
		t.Errorf("got %s", got)
	}
}

func TestThePlanTriesOtherNumbersOfSeedsOnlyIfItKnowsTheirVariance(t *testing.T) {
	const names = "a100-1 a100-2 a100-3 a100-4 a100-5 a100-6"
	excess := func(i, seed int) int { return -10 + 200*(seed%2) - 100 + 60*(i%2) - 30 }
	one, two := generated(names, 1, excess), generated(names, 2, excess)
	wantColumns(t, sampleSizeTable(one, All(one)), "seeds", "1")
	got := sampleSizeTable(two, All(two))
	wantWords(t, []string{got.Markdown()}, "| 1 |", "| **2** |")
}

func TestEachFurtherFamilyRaisesTheBarForATrend(t *testing.T) {
	const paper = "a100-1 a100-2 a100-3 a200-1 a200-2 a200-3"
	// The slope has p = 0.036.
	excess := []int{-60, -50, -40, -29, -19, -9, -1, -1}
	for names, want := range map[string]bool{paper: true, paper + " light300-1 light400-1": false} {
		got := only(generated(names, 1, func(i, _ int) int { return excess[i] })).sizeSentences()
		if (got != nil) != want {
			t.Errorf("%s: got %q", names, got)
		}
	}
}

func TestSizesRiseWhateverTheOrderOfTheInstances(t *testing.T) {
	s := generated("a100-1 a200-1 a300-1", 1, func(i, _ int) int { return i })
	reversed := slices.Clone(s.Instances)
	slices.Reverse(reversed)
	course := allOn(s, reversed)[0].sizeCourses()[0]
	if got := fmt.Sprint(course.sizes); !strings.HasSuffix(got, "+0.02% at 300 nodes]") {
		t.Errorf("got %s", got)
	}
	wantWords(t, []string{course.instances()}, "the paper instances")
	if got := only(withCosts("base new", thousands(2), below(2, 0))).sizeCourses(); got != nil {
		t.Errorf("instances of unknown size got %v", got)
	}
}

func TestFreeWorkIsMeasuredAtTheOtherSidesRate(t *testing.T) {
	variants := []records.Variant{{Name: "base", OnWorkClock: true}, {Name: "new", OnWorkClock: true}}
	// This machine takes four CPU seconds for a second of work.
	for seconds, want := range map[float64]bool{7: false, 9: true} {
		s := studies.Invent(variants, 1, 1, func(run *records.Run, _, v int) {
			setCost(run, 1)
			run.OnWorkClock, run.WorkSeconds, run.Seconds = true, 1, []float64{4, seconds}[v]
		})
		if got := only(s).workIsUnfair(); got != want {
			t.Errorf("%g s against 4 s: got %v, want %v", seconds, got, want)
		}
	}
}
