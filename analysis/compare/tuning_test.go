package compare

import (
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

func tuningOf(variant, winner string) records.Tuning {
	return records.Tuning{
		Variant:    variant,
		Parameters: []records.TunedParameter{{Name: "pool", Default: "10", Low: 2, High: 50, IsWhole: true}},
		Outcome:    &records.TuningOutcome{Winner: map[string]string{"pool": winner}, Elites: []string{variant}},
	}
}

func tested(s *study.Study, tunings ...records.Tuning) *study.Study {
	for i := range s.Variants {
		s.Variants[i].Family = s.Variants[i].Name
	}
	s.Whole.Tunings, s.Whole.Plan = tunings, []records.Block{}
	return s
}

func TestEachQuestionOfATuningIsCorrectedByItself(t *testing.T) {
	dearer := slices.Repeat([]int{1100}, 6)
	s := tested(withCosts("base new base-default new-default", thousands(6), below(6, 0), dearer, dearer),
		tuningOf("base", "3"), tuningOf("new", "4"))
	wantColumns(t, verdicts(s), "variant wilcoxon_holm_p verdict",
		"new 0.0312 better", "base-default 0.0625 too few instances", "new-default 0.0625 too few instances")
	wantColumns(t, studies.Table(t, Tuning(s, nil), "tuning-gains"), "variant wilcoxon_holm_p verdict",
		"base 0.0312 better", "new 0.0312 better")
}

func TestWhatATuningGained(t *testing.T) {
	for _, c := range []struct {
		winner string
		costs  []int
		want   string
	}{
		{"10", thousands(7), "Tuning gained nothing for new: irace found no values"},
		{"3", below(7, 0), "Tuning improved new"},
		{"3", below(7, 7), "the winner is worse than the defaults"},
		{"3", thousands(7), "the winner is no better than the defaults"},
		{"3", below(7, 2), "the winner is not significantly better"},
		{"3", below(4, 0), "on too few test instances"},
	} {
		others := thousands(len(c.costs))
		s := tested(withCosts("base new new-default", others, c.costs, others), tuningOf("new", c.winner))
		made := Tuning(s, nil)
		if !strings.Contains(made.Findings[0], c.want) {
			t.Errorf("%v: got %s, want %s", c.costs, made.Findings[0], c.want)
		}
		wantWords(t, made.Findings, "only the challenger was tuned (new)")
		wantWords(t, Variants(s, nil).Findings, "with only one side tuned")
		wantColumns(t, studies.Table(t, made, "tuned-values"), "range default tuned", "2..50 10 "+c.winner)
	}
}

func TestTheCandidatesGetAFigureIfTheTrainingIsAtHand(t *testing.T) {
	tuning := tuningOf("new", "3")
	test := tested(withCosts("new new-default", below(6, 0), thousands(6)), tuning)
	candidate := records.Variant{Name: "new", Family: "new", Settings: map[string]string{"pool": "3"}}
	training := studies.Invent([]records.Variant{candidate}, 2, 1, func(run *records.Run, i, _ int) {
		setCost(run, []int{100, crash}[i])
	})
	training.Whole.Tunings = test.Whole.Tunings
	if got := figureNames(Tuning(test, []*study.Study{training})); !slices.Equal(got, []string{"tuning"}) {
		t.Errorf("got the figures %v, want that of the tuning", got)
	}
	wantWords(t, trainingNotes(training), "Of the training's 2 runs, 1 gave no solution")
}
