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

func wantColumns(t *testing.T, got render.Table, keys string, want ...string) {
	t.Helper()
	if lines := studies.Columns(got, strings.Fields(keys)...); !slices.Equal(lines, want) {
		t.Errorf("%s: %q, want %q", keys, lines, want)
	}
}

func verdicts(s *study.Study) render.Table { return verdictTable(s, All(s)) }

// fourVariants has one that is always below the baseline, one equal to it, and one on either side.
func fourVariants(instances int) *study.Study {
	variants := []records.Variant{{Name: "base"}, {Name: "lower"}, {Name: "same"}, {Name: "mixed"}}
	return studies.Invent(variants, instances, 30, func(run *records.Run, i, v int) {
		offset := []int{0, -2 - i, 0, (1 + i) * (i%2*2 - 1)}[v]
		run.Cost = studies.Cost(1000 + run.Seed + offset)
		run.BudgetSeconds = 1
		run.Machine = fmt.Sprint("m", v%2)
	})
}

func TestTheInstanceIsTheUnit(t *testing.T) {
	for instances, want := range map[int][]string{
		5: {"too few instances", "no difference", "too few instances"},
		8: {"better", "no difference", "not significant"},
	} {
		table := verdicts(fourVariants(instances))
		wantColumns(t, table, "verdict", want...)
		notes := fmt.Sprint(table.Notes)
		warnsOfSize := strings.Contains(notes, "too small")
		if !strings.Contains(notes, "different machines") || warnsOfSize != (instances == 5) {
			t.Error(notes)
		}
	}
}

func TestRanksAndMeans(t *testing.T) {
	made := Variants(fourVariants(2), nil)
	wantColumns(t, studies.Table(t, made, "costs"), "mean:base mean:lower",
		"1015.5 1013.5", "1015.5 1012.5")
	wantColumns(t, studies.Table(t, made, "ranks"), "variant mean_rank",
		"base 3.00", "lower 1.00", "same 3.00", "mixed 3.00")
}

func TestCliquesLieInsideNoOther(t *testing.T) {
	ranked := []rankedVariant{{rank: 1}, {rank: 1.5}, {rank: 2}, {rank: 2.75}, {rank: 5}}
	if got := cliques(ranked, 1); !slices.Equal(got, []clique{{1, 2}, {2, 2.75}}) {
		t.Error(got)
	}
}

func TestTimeToTargetReadsTheTraceAndCountsCappedRuns(t *testing.T) {
	variants := []records.Variant{{Name: "v", Settings: map[string]string{"target": "5"}}}
	s := studies.Invent(variants, 1, 3, func(run *records.Run, _, _ int) {
		run.Point = records.Point{Cost: studies.Cost(3 + run.Seed), Seconds: 9}
		run.Trace = []records.Point{{Cost: run.Cost, Seconds: float64(run.Seed)}}
	})
	wantColumns(t, TimeToTarget(s, Races(s)).Tables[0], "runs capped median_seconds", "3 1 2.000")
}

func TestProblemsAreGroupedBySeed(t *testing.T) {
	s := studies.Invent([]records.Variant{{Name: "v"}}, 1, 3, func(run *records.Run, _, _ int) {
		run.Status = records.Failed
		run.Message = fmt.Sprint("crash", run.Seed)
	})
	wantColumns(t, Problems(s).Tables[0], "seeds status message", "1-3 failed crash1")
}

func TestAVerdictSaysWhenASideHadMoreTime(t *testing.T) {
	for _, c := range []struct {
		budget, seconds float64
		verdict, words  string
	}{
		{1, 1.05, "better", "p = 0.0078)."},
		{1, 0.2, "better", "The times differ"},
		{1, 3, "better at unequal time", "new overran its budget in 8 of 8 runs, by a factor of up to 3.0."},
		{10, 10, "better at unequal time", "a run of new took 10.0 s on average, and one of base 1.00 s."},
		{0.1, 0.1, "better at unequal time", "The times differ"},
	} {
		variants := []records.Variant{{Name: "base"}, {Name: "new"}}
		s := studies.Invent(variants, 8, 1, func(run *records.Run, i, v int) {
			run.Cost = studies.Cost(100 - v*(i+1))
			run.BudgetSeconds = []float64{1, c.budget}[v]
			run.Seconds = []float64{1, c.seconds}[v]
		})
		wantColumns(t, verdicts(s), "verdict", c.verdict)
		wantWords(t, Variants(s, nil).Findings, c.words)
	}
}
