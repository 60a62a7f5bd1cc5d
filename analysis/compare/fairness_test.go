package compare

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// atEqualWork has a variant that wins on eight instances, with a second of work on both sides.
func atEqualWork(baseCPU, newCPU float64, newMachine string) *study.Study {
	variants := []records.Variant{{Name: "base", OnWorkClock: true}, {Name: "new", OnWorkClock: true}}
	return studies.Invent(variants, 8, 1, func(run *records.Run, i, v int) {
		run.Point = records.Point{Cost: studies.Cost(100 - v*(i+1)), WorkSeconds: 1}
		run.OnWorkClock, run.BudgetSeconds = true, 1
		run.Seconds = []float64{baseCPU, newCPU}[v]
		run.Machine = []string{"", newMachine}[v]
	})
}

func TestTheVerdictsSentenceSaysWhoHadOverAQuarterMoreCPUTime(t *testing.T) {
	for _, c := range []struct {
		base, own               float64
		machine, ratio, verdict string
	}{
		{1, 1.25, "", "1.25", "new is better than base (8"},
		{1, 1.26, "", "1.26", "new is better than base, and new had 26% more CPU time (8"},
		{1, 1.63, "", "1.63", "new is better than base, and new had 63% more CPU time (8"},
		{1.25, 1, "", "0.80", "new is better than base (8"},
		{1.5, 1, "", "0.67", "new is better than base, and base had 50% more CPU time (8"},
		{1, 2, "", "2.00", "new is better than base, and new had 2.0 times the CPU time (8"},
		{1, 2.1, "", "2.10", "new cannot be compared with base on the work clock"},
		{2.1, 1, "", "0.48", "new cannot be compared with base on the work clock"},
		{1, 3, "other", "3.00", "new is better than base, and new had 3.0 times the CPU time (8"},
		{0.001, 0.006, "", "6.00", "new is better than base, and new had 6.0 times the CPU time (8"},
	} {
		s := atEqualWork(c.base, c.own, c.machine)
		wantColumns(t, verdicts(s), "cpu_ratio", c.ratio)
		if got := Variants(s, nil).Findings[0]; !strings.HasPrefix(got, "Verdict: "+c.verdict) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
	wantColumns(t, verdicts(atEqualWork(2, 3, "")), "cpu_seconds baseline_cpu_seconds", "3.00 2.00")
	wantWords(t, verdicts(atEqualWork(1, 3, "other")).Notes, "ran on different machines")
	wantWords(t, verdicts(atEqualWork(1, 4, "")).Notes, "new counts 0.25 s of work and base 1.00 s")
}

func TestAVerdictNamesWhatElseWasUnequal(t *testing.T) {
	for want, v := range map[string]records.Variant{
		"better":                      {Name: "new"},
		"better, on different clocks": {Name: "new", OnWorkClock: true},
		"better, on unverified rows":  {Name: "new", Algorithm: records.ImportedAlgorithm},
	} {
		s := studies.Invent([]records.Variant{{Name: "base"}, v}, 8, 1, func(run *records.Run, i, v int) {
			setCost(run, 100-v*(i+1))
		})
		wantColumns(t, verdicts(s), "verdict", want)
	}
}

func TestCombinedSourcesSayWhereTheyDiffer(t *testing.T) {
	source := func(name, machine, time string) study.Source {
		v := records.Variant{Name: name, Settings: map[string]string{"time": time, "pool": name}}
		s := studies.Invent([]records.Variant{v}, 2, 1, func(run *records.Run, _, _ int) {
			setCost(run, 100)
			run.Machine = machine
		})
		return study.Source{Results: s.Whole, Label: name}
	}
	for _, c := range []struct{ machine, time, want string }{
		{"m1", "1s", "[]"},
		{"m2", "1s", "[Warning: the machines differ: m1 for a; m2 for b.]"},
		{"", "1s", "[Warning: the machines may differ: m1 for a; not known for b.]"},
		{"m1", "2s", "[Warning: the budgets differ: time=1s for a; time=2s for b.]"},
	} {
		s, err := study.Combine([]study.Source{source("a", "m1", "1s"), source("b", c.machine, c.time)}, "a")
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(sourceWarnings(s)); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
