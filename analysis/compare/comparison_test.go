package compare

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// below has costs under a thousand by 1, 2 and so on, except for the first, which lie as far above.
func below(count, above int) (costs []int) {
	for i := 1; i <= count; i++ {
		if i <= above {
			costs = append(costs, 1000+i)
		} else {
			costs = append(costs, 1000-i)
		}
	}
	return costs
}

func TestHolmsCorrectionDecidesTheVerdict(t *testing.T) {
	// With one loss, the smallest, in seven instances, p is 4/128.
	wantColumns(t, verdictTable(withCosts("base a", thousands(7), below(7, 1))),
		"wilcoxon_holm_p verdict", "0.0312 better")
	wantColumns(t, verdictTable(withCosts("base a b", thousands(7), below(7, 1), below(7, 3))),
		"wilcoxon_p wilcoxon_holm_p verdict", "0.0312 0.0625 not significant", "0.2188 0.2188 not significant")
	wantColumns(t, verdictTable(withCosts("base a b", thousands(6), below(6, 0), below(6, 0))),
		"verdict", "too few instances", "too few instances")
}

func TestOutcomesAreTheVerdictsOfTheReport(t *testing.T) {
	for _, c := range []struct {
		costs []int
		want  string
	}{
		{below(6, 0), "better -1 true -0.1"},
		{below(6, 6), "worse 1 true 0.1"},
		{below(6, 3), "not significant 0 true 0.1"},
		{thousands(6), "no difference 0 true 0.0"},
		{below(5, 0), "too few instances 0 false -0.1"},
		{slices.Repeat([]int{crash}, 6), "worse 1 true 100.0"},
	} {
		o := Outcomes(withCosts("base new", thousands(len(c.costs)), c.costs))[0]
		if got := fmt.Sprintf("%s %d %v %.1f", o.Verdict, o.Sign, o.CouldDecide, o.Gaps["net0"]); got != c.want {
			t.Errorf("%v: got %s, want %s", c.costs, got, c.want)
		}
	}
}

func TestWhoIsTheBaseline(t *testing.T) {
	plain := func(name string) records.Variant { return records.Variant{Name: name, Family: name} }
	follower := func(family, leader string) records.Variant {
		settings := map[string]string{"same_time_as": leader}
		return records.Variant{Name: family + "[" + leader + "]", Family: family, Settings: settings}
	}
	timed := func(family, time string) records.Variant {
		return records.Variant{Name: family + time, Family: family, Settings: map[string]string{"time": time}}
	}
	const mdm = "mdm-grasp-rc"
	for _, c := range []struct {
		named    string
		variants []records.Variant
		want     string
	}{
		{"", []records.Variant{plain("a"), plain("b")}, "b against a"},
		{"", []records.Variant{plain("a"), plain(mdm)}, "a against mdm-grasp-rc"},
		{"a", []records.Variant{plain(mdm), plain("a")}, "mdm-grasp-rc against a"},
		{"", []records.Variant{plain("a"), plain("b"), follower(mdm, "a"), follower(mdm, "b")},
			"a against mdm-grasp-rc[a], b against mdm-grasp-rc[b]"},
		{"x", []records.Variant{plain("a"), plain("b"), follower("x", "a"), follower("x", "b"), follower("y", "b")},
			"a against x[a], b against x[b], y[b] against x[b]"},
		{"x", []records.Variant{timed("a", "1s"), timed("a", "2s"), timed("x", "2s"), timed("x", "1s"), follower("y", "a1s")},
			"a1s against x1s, a2s against x2s, y[a1s] against x1s"},
	} {
		s := studies.Invent(c.variants, 1, 1, func(run *records.Run, _, _ int) { setCost(run, 1) })
		s.Baseline = c.named
		pairs := report.Collect(Outcomes(s), func(o Outcome) string { return o.Variant + " against " + o.Baseline })
		if got := strings.Join(pairs, ", "); got != c.want {
			t.Errorf("with the baseline %q: got %s, want %s", c.named, got, c.want)
		}
	}
}

func TestTheWarningOfASmallSampleNamesItsRows(t *testing.T) {
	withLight := func(s *report.Study, light int) []string {
		for i := range s.Whole.Instances {
			in := &s.Whole.Instances[i]
			name := fmt.Sprint(map[bool]string{false: "a40-", true: "light40-"}[i < light], i+1)
			for j := range s.Whole.Runs {
				if run := &s.Whole.Runs[j]; run.Instance == in.Name {
					run.Instance = name
				}
			}
			in.Name, in.Generated = name, true
		}
		s.Whole.Index()
		notes := verdictTable(report.New(s.Whole, report.Selection{})).Notes
		return report.Filter(notes, func(note string) bool { return strings.Contains(note, "too small") })
	}
	wantWords(t, withLight(withCosts("base a", thousands(8), below(8, 0)), 2), "significance on light instances. One")
	tiedOnMost := append(thousands(6), 999, 998)
	wantWords(t, withLight(withCosts("base a b", thousands(8), below(8, 0), tiedOnMost), 0), "on all instances for b. One")
	if got := withLight(withCosts("base a", thousands(6), below(6, 0)), 0); got != nil {
		t.Errorf("six instances got %q, want no warning", got)
	}
}

func TestTheAnytimeFigureWeighsInstancesAlike(t *testing.T) {
	s := studies.Invent(named("a"), 2, 9, func(run *records.Run, i, _ int) {
		run.Point = records.Point{Cost: "100", Seconds: float64(1 + 99*i)}
	})
	s.Whole.Keep(func(run records.Run) bool { return run.Instance == "net0" || run.Seed == 1 })
	s = report.New(s.Whole, report.Selection{})
	a := attainmentOf(s, s.Variants[0], lowestCostsOfAll(s, s.Variants))
	if got := fmt.Sprintf("%.3f %.3f", a.at(10).Y, a.at(100).Y); got != "0.500 1.000" {
		t.Errorf("with nine quick runs on one instance and a slow one on the other, got %s, want a half and all", got)
	}
}

func TestCostsAndBestKnownReadTheRuns(t *testing.T) {
	s := withCosts("base new", []int{10, 30}, []int{20, 5})
	s.Dir = t.TempDir() + "/mine"
	wantColumns(t, BestKnown(s).Tables[0], "instance best_known variant", "net0 10 base", "net1 5 new")
	wantColumns(t, Costs(s).Tables[0], "group instances", "net0 1", "net1 1")
	known, _ := ReadKnownCosts([]byte("instance,sha256,cost\nnet0,x,7\n"))
	if got := [2]float64{known.bestOn(s, s.Instances[0]), known.bestOn(s, s.Instances[1])}; got != [2]float64{7, 5} {
		t.Errorf("the best-known costs are %v, want 7 and 5", got)
	}
	if got, want := Title(s), "new against base"; got != want {
		t.Errorf("the title is %q, want %q", got, want)
	}
}
