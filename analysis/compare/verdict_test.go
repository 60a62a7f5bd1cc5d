package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// The right values in this file were found by hand or with scipy.

const crash = -1

// withCosts has one seed, and a list of costs for each of the named variants.
func withCosts(names string, costs ...[]int) *study.Study {
	return studies.Invent(named(names), len(costs[0]), 1, func(run *records.Run, i, v int) {
		setCost(run, costs[v][i])
	})
}

func named(names string) []records.Variant {
	return lists.Collect(strings.Fields(names), func(name string) records.Variant {
		return records.Variant{Name: name}
	})
}

func setCost(run *records.Run, cost int) {
	if cost == crash {
		run.Status = records.Failed
		return
	}
	run.Point = records.Point{Cost: studies.Cost(cost), Seconds: 1, Iterations: 10}
	run.Trace = []records.Point{{Cost: run.Cost, Seconds: 0.5, Iterations: 5}}
}

func thousands(count int) []int { return slices.Repeat([]int{1000}, count) }

func wantWords(t *testing.T, texts []string, words ...string) {
	t.Helper()
	for _, want := range words {
		if all := strings.Join(texts, " "); !strings.Contains(all, want) {
			t.Errorf("%q lacks %q", all, want)
		}
	}
}

func figureNames(made render.Section) (names []string) {
	for _, f := range made.Figures {
		names = append(names, f.Name)
	}
	return names
}

func TestTiedGapsGetTheExactTest(t *testing.T) {
	s := withCosts("base new", thousands(8), []int{999, 999, 998, 1003, 996, 995, 994, 993})
	wantColumns(t, verdicts(s), "wilcoxon_p verdict", "0.0469 better")
}

func TestFailuresRankLast(t *testing.T) {
	var base, steady, fragile []int
	for i := range 16 {
		base = append(base, 1000+100*i)
		steady = append(steady, 990+100*i)
		fragile = append(fragile, 980+100*i)
	}
	copy(fragile[7:], slices.Repeat([]int{crash}, 9))
	s := withCosts("base steady fragile", base, steady, fragile)
	r, _ := rankVariants(s, nil)
	if want := []float64{39.0 / 16, 23.0 / 16, 34.0 / 16}; !slices.Equal(r.test.MeanRanks, want) {
		t.Error(r.test.MeanRanks)
	}
	wantColumns(t, r.table(), "failed_runs friedman_statistic friedman_p",
		"0 8.3750 0.0152", "0 8.3750 0.0152", "9 8.3750 0.0152")
	profile := cumulativeShares(r.distances()[2], 16, 9)
	if top := profile[len(profile)-1].Y; top != 7.0/16 {
		t.Error(top)
	}
	wantColumns(t, verdicts(s), "wins losses verdict", "16 0 better", "7 9 worse")
	wantWords(t, Variants(s, nil).Findings, "Runs without a solution decide 9 instances")
}

func TestFailingOnSomeSeedsCountsToo(t *testing.T) {
	s := studies.Invent(named("base fragile"), 8, 3, func(run *records.Run, i, v int) {
		if v == 1 && run.Seed == 3 {
			setCost(run, crash)
		} else {
			setCost(run, 100-v*(i+1))
		}
	})
	made := Variants(s, nil)
	wantColumns(t, studies.Table(t, made, "comparison"), "losses gap_mean_percent verdict",
		"8  worse")
	if r, _ := rankVariants(s, nil); !slices.Equal(r.test.MeanRanks, []float64{1, 2}) {
		t.Error(r.test.MeanRanks)
	}
	wantColumns(t, studies.Table(t, made, "summary"), "vargha_delaney_a", "", "0.667")
	row := studies.Table(t, made, "costs").Rows[0]
	if !row[1].Bold || row[2].Bold || row[2].Text+row[2].Suffix != "99.00*" {
		t.Error(row)
	}
}

func TestAFollowerIsNotBlamedForItsLeadersFailure(t *testing.T) {
	variants := named("base new")
	variants[0].Settings = map[string]string{"same_time_as": "new"}
	s := studies.Invent(variants, 1, 2, func(run *records.Run, _, v int) {
		setCost(run, []int{100 - v, crash}[run.Seed-1])
	})
	wantColumns(t, verdicts(s), "wins ties losses", "0 0 1")
}

func TestVariantsThatAlwaysFailTie(t *testing.T) {
	s := withCosts("base new", []int{crash, 5}, []int{crash, 4})
	wantColumns(t, verdicts(s), "wins ties losses gap_mean_percent", "1 1 0 -20.000")
}

func TestUnequalTimesAreAlsoReadAtTheShorterOne(t *testing.T) {
	for _, slower := range []int{0, 1} {
		s := studies.Invent(named("base new"), 8, 1, func(run *records.Run, i, v int) {
			setCost(run, 1000)
			run.BudgetSeconds = 1
			if v == slower {
				run.Point = records.Point{Cost: studies.Cost(990 - i), Seconds: 10, Iterations: 100}
				run.Trace = append(run.Trace, run.Point)
				run.BudgetSeconds = 10
			}
		})
		for _, texts := range [][]string{Variants(s, nil).Findings, verdicts(s).Notes} {
			wantWords(t, texts, "The times differ", "0 better, 8 tied, 0 worse")
		}
	}
}

func TestTwoVariantsGetOneTestAndNoDiagram(t *testing.T) {
	costs := []int{999, 998, 997, 996, 995, 994, 993, 992, 991, 990, 1040, 1050}
	made := Variants(withCosts("base new", thousands(12), costs), nil)
	wantWords(t, made.Findings, "not significantly different", "mean gap +0.29%; p = 0.2334")
	if names := figureNames(made); slices.Contains(names, "critical-difference") {
		t.Error(names)
	}
}

func TestNoRanksArePartedWithoutASignificantTest(t *testing.T) {
	r := ranking{variants: make([]study.Variant, 3), sides: make([][]study.Side, 99)}
	r.test.P = 0.06
	ranked := []rankedVariant{{rank: 1}, {rank: 2}, {rank: 3}}
	if got := cliques(ranked, r.widestClique()); !slices.Equal(got, []clique{{1, 3}}) {
		t.Error(got)
	}
}

func TestThereIsNoPercentageOfZero(t *testing.T) {
	base, far, near := []int{0}, []int{1}, []int{0}
	for i := 1; i <= 7; i++ {
		base = append(base, 1e6)
		far = append(far, 1e6-1e4*i)
		near = append(near, 1e6-i)
	}
	s := withCosts("base far near", base, far, near)
	wantColumns(t, verdicts(s), "losses gap_mean_percent gap_low_percent gap_high_percent",
		"1 -4.000 -5.998 -2.002", "0 -0.0004 -0.001 -0.0002")
	wantWords(t, Variants(s, nil).Findings, "mean gap -0.0004%", "base costs zero on 1 instance")
}

func TestNoPValueIsZero(t *testing.T) {
	all := func(cost int) []int { return slices.Repeat([]int{cost}, 1600) }
	made := Variants(withCosts("base new third", all(1000), all(990), all(980)), nil)
	wantWords(t, made.Findings, "p < 1e-300")
	wantWords(t, []string{studies.Table(t, made, "ranks").Caption}, "p < 1e-300")
	wantColumns(t, studies.Table(t, made, "comparison"), "wilcoxon_p", "1e-300", "1e-300")
}

func TestStatisticsBesideTheMean(t *testing.T) {
	costs := [][]int{{100, 104, 108}, {100, 100, 106}}
	s := studies.Invent(named("base new"), 1, 3, func(run *records.Run, _, v int) {
		setCost(run, costs[v][run.Seed-1])
	})
	made := Variants(s, KnownCosts{{instance: "net0", cost: 80}})
	// A run's gap is 1 for half a second, and then (cost − 80) ÷ cost for another.
	wantColumns(t, studies.Table(t, made, "statistics"),
		"best mean standard_deviation best_known gap_best_percent gap_mean_percent "+
			"vargha_delaney_a primal_integral",
		"100 104.0 4.00 80 25.00 30.00  0.615",
		"100 102.0 3.46 80 25.00 27.50 0.667 0.608")
}

func TestARunThatHasEndedKeepsItsGapUpToTheHorizon(t *testing.T) {
	run := &records.Run{
		Point: records.Point{Cost: "10", Seconds: 4},
		Trace: []records.Point{{Cost: "20", Seconds: 1}, {Cost: "10", Seconds: 3}},
	}
	if got := fmt.Sprint(primalIntegral(run, 5, 10)); got != "6" {
		t.Error(got)
	}
}

func TestSwappingTheBaselineMirrorsTheVerdict(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cost := rapid.SampledFrom([]int{crash, 0, 1, 50, 100, 101, 200, 400})
		count := rapid.IntRange(2, 60).Draw(t, "instances")
		s := withCosts("a b",
			rapid.SliceOfN(cost, count, count).Draw(t, "a"), rapid.SliceOfN(cost, count, count).Draw(t, "b"))
		wantMirrored(t, s)
	})
	// Each side wins half the instances by the same factor.
	for _, dearer := range []int{101, 400} {
		wantMirrored(t, withCosts("a b",
			slices.Repeat([]int{100, dearer}, 30), slices.Repeat([]int{dearer, 100}, 30)))
	}
}

func wantMirrored(t rapid.TB, s *study.Study) {
	t.Helper()
	s.Whole.Baseline = "a"
	one := All(s)[0]
	s.Whole.Baseline = "b"
	other := All(s)[0]
	mirror := cmp.Or(map[Verdict]Verdict{Better: Worse, Worse: Better}[one.Verdict], one.Verdict)
	oneLow, _ := one.interval()
	otherLow, _ := other.interval()
	if other.Verdict != mirror || other.test.P != one.test.P || (oneLow > 0 && otherLow > 0) {
		t.Fatalf("b is %s with p = %g, from %g; a is %s with p = %g, from %g",
			one.Verdict, one.test.P, oneLow, other.Verdict, other.test.P, otherLow)
	}
}

func TestCopiesOfOneNetworkCountOnce(t *testing.T) {
	s := withCosts("base new third", thousands(7), slices.Repeat([]int{900}, 7), thousands(7))
	for i := range 6 {
		s.Instances[i].SHA256 = "same"
	}
	made := Variants(s, KnownCosts{})
	wantWords(t, made.Findings, "net0, net1, net2, net3, net4, net5 are the same network",
		"too few instances", "2 instances: 2 better")
	wantWords(t, []string{studies.Table(t, made, "ranks").Caption}, "on the 2 instances")
}

func TestTheRanksSayWhereTheyJoinWhatAVerdictParts(t *testing.T) {
	// The verdicts are as clear as eight instances allow, but neighbouring ranks are only 1 apart.
	s := withCosts("base near far", thousands(8), below(8, 0), slices.Repeat([]int{900}, 8))
	got := studies.Table(t, Variants(s, nil), "ranks").Notes
	wantWords(t, got, "The verdicts part near from base (p = 0.0156), and the ranks do not.")
}
