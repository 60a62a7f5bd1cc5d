package study_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// ofRuns has one instance. Each variant has a word for each seed: a cost, x for a failure, or - for
// no run.
func ofRuns(variants []records.Variant, runs ...string) *study.Study {
	results := studies.InventResults(variants, 1, len(strings.Fields(runs[0])), func(run *records.Run, _, v int) {
		if word := strings.Fields(runs[v])[run.Seed-1]; word == "x" {
			run.Status = records.Failed
		} else {
			run.Cost = records.Amount(word)
		}
	})
	results.Keep(func(run records.Run) bool { return run.Cost != "-" })
	return study.New(results)
}

func TestTheRuleOfPairing(t *testing.T) {
	plain := records.Variant{Name: "b"}
	once := records.Variant{Name: "b", Settings: map[string]string{"once": "true"}}
	follower := func(leader string) records.Variant {
		return records.Variant{Name: "b", Settings: map[string]string{"same_time_as": leader}}
	}
	for _, c := range []struct {
		what     string
		baseline records.Variant
		a, b, c  string
		// want has the order of each seed, each side's costs and failures, and the difference.
		want string
	}{
		{"a missing seed shifts no other", plain, "- 19 29", "10 20 30", "- - -", "[-1 -1] [19 29] 0 [20 30] 0 -4"},
		{"a failure on a seed that the other lacks", plain, "9 x", "10 -", "- -", "[-1] [9] 0 [10] 0 -10"},
		{"a failure loses", plain, "9 x", "10 10", "- -", "[-1 1] [9] 1 [10 10] 0 +Inf"},
		{"two failures tie", plain, "10 x", "8 x", "- -", "[1 0] [10] 1 [8] 1 20"},
		{"only failures", plain, "x", "x", "-", "[0] [] 1 [] 1 0"},
		{"a yardstick meets every seed", once, "- 9 11", "10 - -", "- - -", "[-1 1] [9 11] 0 [10] 0 0"},
		{"no shared seed", plain, "9 - -", "- 10 x", "- - -", "[] [9] 0 [10] 1 -Inf"},
		{"a leader that failed its follower", follower("a"), "9 x", "10 x", "- -", "[-1 1] [9] 1 [10] 0 +Inf"},
		{"a follower that another failed", follower("c"), "9 99", "10 x", "1 x", "[-1] [9] 0 [10] 0 -10"},
		{"a follower that failed by itself", follower("a"), "9 9", "10 x", "- -", "[-1 -1] [9 9] 0 [10] 1 -Inf"},
		{"a baseline that costs nothing", plain, "1", "0", "-", "[1] [1] 0 [0] 0 100"},
		{"one side has not run", plain, "9", "-", "-", "no match"},
	} {
		s := ofRuns([]records.Variant{{Name: "a"}, c.baseline, {Name: "c"}}, c.a, c.b, c.c)
		got := "no match"
		if m, bothRan := s.Match(s.Instances[0], s.Variants[0], s.Variants[1]); bothRan {
			got = fmt.Sprint(lists.Collect(m.Seeds, study.Seed.Order),
				m.Variant.Costs, m.Variant.Failures, m.Baseline.Costs, m.Baseline.Failures, m.Difference())
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.what, got, c.want)
		}
	}
}

func TestSeveralSidesHaveTheSeedsThatAllRan(t *testing.T) {
	s := ofRuns([]records.Variant{{Name: "a"}, {Name: "b"}, {Name: "c"}}, "1 2 3", "4 5 -", "- 8 9")
	sides, _ := s.Sides(s.Instances[0], s.Variants...)
	if got := fmt.Sprint(lists.Collect(sides, study.Side.Mean)); got != "[2 5 8]" {
		t.Error(got)
	}
}

func TestSwappingTheSidesMirrorsAMatch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		runs := rapid.SliceOfN(rapid.SampledFrom([]string{"x", "-", "0", "7", "9"}), 4, 4)
		s := ofRuns([]records.Variant{{Name: "a"}, {Name: "b"}},
			strings.Join(runs.Draw(t, "a"), " "), strings.Join(runs.Draw(t, "b"), " "))
		one, _ := s.Match(s.Instances[0], s.Variants[0], s.Variants[1])
		other, _ := s.Match(s.Instances[0], s.Variants[1], s.Variants[0])
		if one.Difference() != -other.Difference() || len(one.Seeds) != len(other.Seeds) {
			t.Fatalf("got %+v and %+v", one, other)
		}
	})
}
