package compare

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/render"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// generated has instances with names such as a100-1, on which the baseline costs 10,000 and the
// variant as much more as a function says.
func generated(names string, seeds int, excess func(instance, seed int) int) *report.Study {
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
	return report.New(s.Whole, report.Selection{})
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
	made := Comparison(s, nil)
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
	wantWords(t, []string{studies.Table(t, made, "head-to-head").Markdown()}, "**9940**", "**10000.0** | 10009 |")
}

func TestAWinIsSignificantOnlyInTheDirectionOfItsMean(t *testing.T) {
	d := HeadToHead{Variant: report.Score{Costs: []float64{1}}, Baseline: report.Score{Costs: []float64{2}}}
	for seeds, want := range map[[2]float64]Wins{{1, 2}: {1, 1}, {2, 1}: {1, 0}} {
		d.Seeds = nil
		for range 9 {
			d.Seeds = append(d.Seeds, seeds[:])
		}
		if got, _ := WinsIn([]HeadToHead{d}); got != want {
			t.Errorf("with nine seeds like %v, got %v, want %v", seeds, got, want)
		}
	}
}

func TestTheTerminalHasTheTwoTablesAndTheVerdict(t *testing.T) {
	s := generated("a100-1 a100-2 a100-3 a100-4 a100-5 a100-6 light100-1", 1, func(i, _ int) int { return -1 - i })
	got := render.Text([]render.Section{Comparison(s, nil)}, 100)
	wantWords(t, []string{got}, "Best and mean cost", "6 (0)", "Verdict: new is better")
	for _, absent := range []string{"Average ranks", "best known", "too few", "too small"} {
		if strings.Contains(got, absent) {
			t.Errorf("the terminal has %q:\n%s", absent, got)
		}
	}
	wantColumns(t, verdictTable(s), "instances", "all", "paper", "light")
}

func TestAVerdictSaysWhetherTheGapDependsOnTheSize(t *testing.T) {
	const names = "a100-1 a100-2 a100-3 a200-1 a200-2 a200-3 a300-1 a300-2 a300-3 a400-1 a400-2 a400-3"
	for _, c := range []struct {
		bySize [4]int
		noise  int
		want   string
	}{
		{[4]int{-50, -90, -100, 60}, 5, "changes its sign with the size, from -0.50% at 100 nodes to +0.60% at 400 nodes: new loses its lead from 400 nodes on."},
		{[4]int{100, -20, -30, -50}, 5, "new leads only from 200 nodes on."},
		{[4]int{-200, -100, -50, -20}, 5, "has a clear trend with the size, from -2.00% at 100 nodes to -0.20% at 400 nodes."},
		{[4]int{-50, -52, -49, -50}, 5, ""},
		{[4]int{-3, -2, 2, 3}, 50, ""},
		{[4]int{-50, 50, 50, -50}, 5, ""},
	} {
		s := generated(names, 1, func(i, _ int) int { return c.bySize[i/3] + c.noise*(i%3-1) })
		got := Comparison(s, nil).Findings[0]
		if !strings.Contains(got, c.want) || strings.Contains(got, "with the size") != (c.want != "") {
			t.Errorf("%v: got %s, want %q", c.bySize, got, c.want)
		}
	}
	made := Comparison(generated("a100-1 a100-2 a200-1 light50-1", 1, func(i, _ int) int { return 100 * i }), nil)
	wantColumns(t, studies.Table(t, made, "by-size"), "variant baseline family nodes instances gap_mean_percent",
		"new base light 50 1 3.000", "new base paper 100 2 0.500", "new base paper 200 1 2.000")
	if got := made.Figures[0]; got.Name != "by-size" || len(got.Panels[0]) != 1 {
		t.Errorf("got the figure %s with %d panels, want by-size with one", got.Name, len(got.Panels[0]))
	}
}

func TestThePlanSaysWhetherToAddSeedsOrInstances(t *testing.T) {
	const names = "a100-1 a100-2 a100-3 a100-4 a100-5 a100-6 a100-7 a100-8"
	alternating := func(n int) int { return n%2*2 - 1 }
	for _, c := range []struct {
		seeds, ofSeeds, ofInstances, gap int
		want                             string
	}{
		{2, 100, 30, -10, "The seeds cause 100% of the variance, so add seeds."},
		{2, 10, 100, -10, "The seeds cause 1% of the variance; add instances."},
		{1, 0, 100, -10, "One seed cannot show whether more would help."},
		{2, 10, 10, -100, ""},
	} {
		s := generated(names, c.seeds, func(i, seed int) int {
			return c.gap + c.ofSeeds*alternating(seed) + c.ofInstances*alternating(i)
		})
		got := Comparison(s, nil).Findings[0]
		if !strings.Contains(got, c.want) || strings.Contains(got, "a fresh experiment") != (c.want != "") {
			t.Errorf("%+v: got %s", c, got)
		}
	}
	// The gap is −1%. The variance is 2 within an instance, and 8/7 × 4 − 2/2 between them.
	s := generated(names, 2, func(i, seed int) int { return -100 + 100*alternating(seed) + 200*alternating(i) })
	wantColumns(t, studies.Table(t, Comparison(s, nil), "sample-size"), "seeds seed_share_percent instances_needed",
		"1 35.9 49", "2 21.9 41", "4 12.3 36", "8 6.5 34")
}
