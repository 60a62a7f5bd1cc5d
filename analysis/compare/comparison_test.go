package compare

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/seeds"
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
	wantColumns(t, verdicts(withCosts("base a", thousands(7), below(7, 1))),
		"wilcoxon_holm_p verdict", "0.0312 better")
	wantColumns(t, verdicts(withCosts("base a b", thousands(7), below(7, 1), below(7, 3))),
		"wilcoxon_p wilcoxon_holm_p verdict", "0.0312 0.0625 not significant", "0.2188 0.2188 not significant")
	wantColumns(t, verdicts(withCosts("base a b", thousands(6), below(6, 0), below(6, 0))),
		"verdict", "too few instances", "too few instances")
}

func TestEachVerdictHasItsWordAndItsSign(t *testing.T) {
	for _, c := range []struct {
		costs []int
		want  string
	}{
		{below(6, 0), "better -1"},
		{below(6, 6), "worse 1"},
		{below(6, 3), "not significant 0"},
		{thousands(6), "no difference 0"},
		{below(5, 0), "too few instances 0"},
		{slices.Repeat([]int{crash}, 6), "worse 1"},
	} {
		verdict := only(withCosts("base new", thousands(len(c.costs)), c.costs)).Verdict
		if got := fmt.Sprint(verdict, " ", verdict.Sign()); got != c.want {
			t.Errorf("%v: got %s, want %s", c.costs, got, c.want)
		}
	}
}

// without returns a study that lacks some runs. They are missing if they were planned.
func without(s *study.Study, arePlanned bool, lacks func(run records.Run) bool) *study.Study {
	if arePlanned {
		names := lists.Collect(s.Variants, study.Variant.String)
		s.Whole.Plan = []records.Block{
			{Instances: study.InstanceNames(s.Instances), Variants: names, Seeds: seeds.Format(s.Seeds)},
		}
	}
	s.Whole.Keep(func(run records.Run) bool { return !lacks(run) })
	return study.New(s.Whole)
}

func TestNoVerdictRestsOnTheRunsThatRemain(t *testing.T) {
	for _, c := range []struct {
		instances, open, sign int
		want                  string
	}{
		// With 12 wins and the largest loss, p is 2 × 88/8192.
		{13, 1, -1, "0.0215 better"},
		{13, 1, 1, "0.0215 worse"},
		{9, 1, -1, " incomplete"},
		{13, 13, -1, " incomplete"},
		// So many open instances would be significant by themselves, against the side that leads.
		{13, 12, -1, " incomplete"},
	} {
		all := studies.Invent(named("base new third"), c.instances, 2, func(run *records.Run, i, v int) {
			setCost(run, 1000+c.sign*(v%2)*(1+i))
		})
		open := study.InstanceNames(all.Instances[:c.open])
		s := without(all, true, func(run records.Run) bool {
			return run.Seed == 2 && run.Variant == "new" && slices.Contains(open, run.Instance)
		})
		table := verdicts(s.Select(study.Selection{Variants: []string{"base", "new"}}))
		wantColumns(t, table, "wilcoxon_holm_p verdict", c.want)
		wantWords(t, table.Notes, fmt.Sprintf("missing or left out on %d instance", c.open))
		if _, hasRanks := rankVariants(s, All(s)); hasRanks {
			t.Errorf("%+v has ranks", c)
		}
		complete := s.Select(study.Selection{Seeds: []int{1}})
		if got := All(complete)[0].Verdict.Sign(); got != c.sign {
			t.Errorf("%+v: the seed that is complete has the sign %d", c, got)
		}
	}
}

func TestTheTablesSayWhichRunsTheyLeaveOut(t *testing.T) {
	s := studies.Invent(named("base new"), 3, 2, func(run *records.Run, _, v int) { setCost(run, 9-v) })
	s = without(s, false, func(run records.Run) bool {
		return run.Variant == "new" && (run.Instance == "net0" || run.Instance == "net1" && run.Seed == 1)
	})
	for _, name := range []string{"comparison", "head-to-head", "wins", "costs"} {
		wantWords(t, studies.Table(t, Variants(s, nil), name).Notes, "new with base leaves out 3 runs")
	}
}

func TestAPlanThatCannotReachAVerdictGetsAWarning(t *testing.T) {
	for _, c := range []struct {
		names     string
		instances int
		want      string
	}{{"base a", 5, "needs 6"}, {"base a", 6, "[]"}, {"base a b", 6, "needs 7"}, {"base a b", 7, "[]"}, {"base", 1, "[]"}} {
		s := studies.Invent(named(c.names), c.instances, 1, func(*records.Run, int, int) {})
		wantWords(t, []string{fmt.Sprint(PlanWarnings(s))}, c.want)
	}
}

func TestTheWarningOfASmallSampleNamesItsRows(t *testing.T) {
	withLight := func(s *study.Study, light int) []string {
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
		notes := verdicts(study.New(s.Whole)).Notes
		return lists.Filter(notes, func(note string) bool { return strings.Contains(note, "too small") })
	}
	tiedOnOne := append([]int{1000}, below(11, 0)...)
	wantWords(t, withLight(withCosts("base a", thousands(12), tiedOnOne), 6),
		"significance on light instances. With 1 variant, that takes 6")
	tiedOnMost := append(thousands(6), 999, 998)
	wantWords(t, withLight(withCosts("base a b", thousands(8), below(8, 0), tiedOnMost), 0), "on all instances for b. With 2 variants, that takes 7")
	if got := withLight(withCosts("base a", thousands(6), below(6, 0)), 0); got != nil {
		t.Errorf("six instances got %q, want no warning", got)
	}
}

func TestTheAnytimeFigureWeighsInstancesAlike(t *testing.T) {
	s := studies.Invent(named("a"), 2, 9, func(run *records.Run, i, _ int) {
		run.Point = records.Point{Cost: "100", Seconds: float64(1 + 99*i)}
	})
	s.Whole.Keep(func(run records.Run) bool { return run.Instance == "net0" || run.Seed == 1 })
	s = study.New(s.Whole)
	a := attainmentOf(s, s.Variants[0], lowestCostsOfAll(s, s.Variants))
	if got := fmt.Sprintf("%.3f %.3f", a.at(10).Y, a.at(100).Y); got != "0.500 1.000" {
		t.Errorf("with nine quick runs on one instance and a slow one on the other, got %s, want a half and all", got)
	}
}

func TestCostsAndBestKnownReadTheRuns(t *testing.T) {
	s := withCosts("base new", []int{10, 30}, []int{20, 5})
	s.Whole.Dir = t.TempDir() + "/mine"
	wantColumns(t, BestKnown(s, nil).Tables[0], "instance best_known variant", "net0 10 base", "net1 5 new")
	wantColumns(t, Costs(s).Tables[0], "group instances", "net0 1", "net1 1")
	known, _ := ReadKnownCosts([]byte("instance,sha256,cost\nnet0,x,7\n"))
	if got := [2]float64{known.bestOn(s, s.Instances[0]), known.bestOn(s, s.Instances[1])}; got != [2]float64{7, 5} {
		t.Errorf("the best-known costs are %v, want 7 and 5", got)
	}
	if got, want := Title(s), "new against base"; got != want {
		t.Errorf("the title is %q, want %q", got, want)
	}
}
