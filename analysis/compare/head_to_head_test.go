package compare

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// generated has instances with names such as a100-1, on which the baseline costs 10,000 and the
// variant as much more as a function says.
func generated(names string, seeds int, excess func(instance, seed int) int) *study.Study {
	list := strings.Fields(names)
	s := studies.Invent(named("base new"), len(list), seeds, func(run *records.Run, i, v int) {
		run.Instance = list[i]
		setCost(run, 10_000+v*excess(i, run.Seed))
	})
	for i, name := range list {
		in := &s.Whole.Instances[i]
		in.Name, in.Generated = name, true
		_, _ = fmt.Sscanf(strings.TrimLeft(name, "abcdefghijklmnopqrstuvwxyz"), "%d", &in.Nodes)
	}
	return study.New(s.Whole)
}

func TestAnyVariantGetsTables3And4(t *testing.T) {
	excess := [][]int{
		{-10, -10, -10, -10, -20, -60}, // a significant win
		{-10, -10, -10, 5, 5, 2},       // a win
		{1, 1, 1, 1, 1, -11},           // a win of one seed, which five lost
		{9, 9, 9, 9, 9, 9},             // a significant loss
		{0, 0, 0, 0, 0, 0},
	}
	s := generated("a100-1 a100-2 a100-3 a200-1 a200-2", 6, func(i, seed int) int { return excess[i][seed-1] })
	made := Variants(s, nil)
	// With two methods, Friedman's statistic is (wins − losses)² over their sum.
	wantColumns(t, studies.Table(t, made, "head-to-head"),
		"instance variant baseline seconds best mean baseline_best baseline_mean gap_percent p",
		"a100-1 new base 1.00 9940 9980.0 10000 10000.0 -0.20 0.0143",
		"a100-2 new base 1.00 9990 9997.0 10000 10000.0 -0.03 1.0000",
		"a100-3 new base 1.00 9989 9999.0 10000 10000.0 -0.01 0.1025",
		"a200-1 new base 1.00 10009 10009.0 10000 10000.0 0.09 0.0143",
		"a200-2 new base 1.00 10000 10000.0 10000 10000.0 0.00 1.0000")
	wantColumns(t, studies.Table(t, made, "wins"), "group variant baseline wins significant baseline_wins baseline_significant",
		"a100 new base 3 1 0 0", "a200 new base 0 0 1 1")
	wantWords(t, []string{studies.Table(t, made, "head-to-head").Markdown()}, "**9940**", "**10000.0** | 10009 |",
		"| V 0.0143 |", "| -0.01 | B 0.1025 |", "| 0.00 | 1.0000 |")
	wantWords(t, []string{studies.Table(t, made, "wins").Markdown()}, "| base | 0 (0) | **1 (1)** |", "| new | **3 (1)** | 0 (0) |")
}

func TestTheTestOnAnInstanceSuitsItsRuns(t *testing.T) {
	source := func(names string, costs func(v, seed int) int) study.Source {
		s := studies.Invent(named(names), 1, 10, func(run *records.Run, _, v int) { setCost(run, costs(v, run.Seed)) })
		return study.Source{Results: s.Whole, Label: names}
	}
	overlapping := func(v, seed int) int { return 100 + 10*seed - v }
	shifted := func(by int) func(int, int) int { return func(_, seed int) int { return overlapping(by, seed) } }
	failingOnThree := func(v, seed int) int { return map[bool]int{true: crash, false: 100 - v}[seed > 7] }
	// The p-values are those of R's friedman.test and wilcox.test.
	for want, sources := range map[string][]study.Source{
		"0.0016 1":  {source("base new", overlapping)},
		"0.0082 1":  {source("base new", failingOnThree)},
		"0.7394 0":  {source("base", shifted(0)), source("new", shifted(1))},
		"1.1e-05 1": {source("base", shifted(0)), source("new", shifted(95))},
	} {
		s, _ := study.Combine(sources, "base")
		table := headToHeadTable(s, All(s))
		if got := studies.Rows(table)[0]["p"] + " " + studies.Rows(winsTable(s, All(s)))[0]["significant"]; got != want {
			t.Errorf("got p and the significant wins %s, want %s", got, want)
		}
		wantWords(t, table.Notes, []string{"Friedman's test", "The rank-sum test"}[len(sources)-1])
	}
}

func TestSeveralVariantsStandSideBySide(t *testing.T) {
	titles := func(s *study.Study) string {
		table := headToHeadTable(s, All(s))
		groups := lists.Collect(table.Spans(), func(span render.Span) string { return span.Title })
		return fmt.Sprint(len(table.Rows), " ", len(studies.Rows(table)), groups)
	}
	s := studies.Invent(named("base a b"), 2, 2, func(run *records.Run, _, v int) {
		setCost(run, []int{500, 400, 600}[v]+run.Seed)
	})
	wantWords(t, []string{titles(s)}, "2 4 [ base a b]")
	wantWords(t, []string{headToHeadTable(s, All(s)).Markdown()}, "| 501 | 501.5 | **401** | **401.5** |")
	// The baseline has another mean beside a variant that lacks a seed.
	s = without(s, false, func(run records.Run) bool { return run.Variant == "b" && run.Seed == 2 })
	wantWords(t, []string{titles(s)}, "2 4 [ base a base b]")
}

func TestManyGroupsOfWinsAreRows(t *testing.T) {
	for instances, want := range map[int]int{6: 2, 7: 7} {
		s := withCosts("base new", thousands(instances), below(instances, 0))
		if got := len(winsTable(s, All(s)).Rows); got != want {
			t.Errorf("%d groups: got %d rows, want %d", instances, got, want)
		}
	}
}

func TestTheTablesForAPaperSayThatTheTimesDiffered(t *testing.T) {
	s := studies.Invent(named("base new"), 6, 1, func(run *records.Run, _, v int) {
		setCost(run, 9-v)
		run.Seconds, run.BudgetSeconds = float64(1+19*v), float64(1+19*v)
	})
	for _, name := range []string{"comparison", "head-to-head", "wins", "costs"} {
		wantWords(t, studies.Table(t, Variants(s, nil), name).Notes, "took 20.0 s on average, and one of base 1.00 s")
	}
}

func TestTheTerminalHasTheTwoTablesAndTheVerdict(t *testing.T) {
	s := generated("a100-1 a100-2 a100-3 a100-4 a100-5 a100-6 light100-1", 1, func(i, _ int) int { return -1 - i })
	got := render.Terminal([]render.Section{Variants(s, nil)}, 100)
	wantWords(t, []string{got}, "Best and mean cost", "6 (0)", "Verdict: new is better")
	for _, absent := range []string{"Average ranks", "best known", "too few", "too small"} {
		if strings.Contains(got, absent) {
			t.Errorf("the terminal has %q:\n%s", absent, got)
		}
	}
	wantColumns(t, verdicts(s), "instances", "all", "paper", "light")
}

func TestAVerdictSaysWhetherTheGapDependsOnTheSize(t *testing.T) {
	const names = "a100-1 a100-2 a100-3 a200-1 a200-2 a200-3 a300-1 a300-2 a300-3 a400-1 a400-2 a400-3"
	for _, c := range []struct {
		bySize [4]int
		noise  int
		want   string
	}{
		{[4]int{-50, -90, -100, 60}, 5, "changes its sign with the size, from -0.50% at 100 nodes to +0.60% at 400 nodes."},
		{[4]int{100, -20, -30, -50}, 5, "the gap of new changes its sign"},
		{[4]int{0, -40, -70, -90}, 5, "has a clear trend"},
		{[4]int{-200, -100, -50, -20}, 5, "has a clear trend with the size, from -2.00% at 100 nodes to -0.20% at 400 nodes."},
		{[4]int{-50, -52, -49, -50}, 5, ""},
		{[4]int{-3, -2, 2, 3}, 50, ""},
		{[4]int{-50, 50, 50, -50}, 5, ""},
	} {
		s := generated(names, 1, func(i, _ int) int { return c.bySize[i/3] + c.noise*(i%3-1) })
		got := strings.Join(Variants(s, nil).Findings, " ")
		if !strings.Contains(got, c.want) || strings.Contains(got, "with the size") != (c.want != "") {
			t.Errorf("%v: got %s, want %q", c.bySize, got, c.want)
		}
	}
	made := Variants(generated("a100-1 a100-2 a200-1 light50-1", 1, func(i, _ int) int { return 100 * i }), nil)
	wantColumns(t, studies.Table(t, made, "by-size"), "variant baseline family nodes instances gap_mean_percent",
		"new base light 50 1 3.000", "new base paper 100 2 0.500", "new base paper 200 1 2.000")
	if got := made.Figures[0]; got.Name != "by-size" || len(got.Panels[0]) != 1 {
		t.Errorf("got the figure %s with %d panels, want by-size with one", got.Name, len(got.Panels[0]))
	}
}

func TestThePlanShowsWhetherMoreSeedsHelp(t *testing.T) {
	const names = "a100-1 a100-2 a100-3 a100-4 a100-5 a100-6 a100-7 a100-8"
	alternating := func(n int) int { return n%2*2 - 1 }
	needed := func(excess func(i, seed int) int) (counts []float64) {
		p, _ := only(generated(names, 2, excess)).spread()
		return lists.Collect(p.seedCounts(), p.instancesNeeded)
	}
	ofSeeds := needed(func(i, seed int) int { return -30 + 20*(i-4) + 100*alternating(seed+i) })
	ofInstances := needed(func(i, seed int) int { return -30 + 20*(i-4) + alternating(seed+i) })
	if ofSeeds[0] <= ofSeeds[1] || ofSeeds[3] >= ofSeeds[1] || ofInstances[1] != ofInstances[3] {
		t.Errorf("noisy seeds need %v instances, and steady ones %v", ofSeeds, ofInstances)
	}
	// The gap is −1%. The variance is 2 within an instance, and 8/7 × 4 − 2/2 between them.
	s := generated(names, 2, func(i, seed int) int { return -100 + 100*alternating(seed) + 200*alternating(i) })
	wantColumns(t, sampleSizeTable(s, All(s)), "seeds seed_share_percent", "1 35.9", "2 21.9", "4 12.3", "8 6.5")
}

func TestThePlanIsForTheVerdictsOwnTest(t *testing.T) {
	s := withCosts("base new", thousands(7), []int{1001, 1002, 1003, 1004, 1005, 1006, 9000})
	wantColumns(t, sampleSizeTable(s, All(s)), "seeds seed_share_percent instances_needed", "1  6")
}

func TestATableWithNothingToSayIsLeftOut(t *testing.T) {
	made := Variants(generated("a100-1", 1, func(int, int) int { return 1 }), nil)
	got := fmt.Sprint(lists.Collect(made.Tables, func(table render.Table) string { return table.Name }))
	if want := "[head-to-head wins comparison costs summary statistics]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
