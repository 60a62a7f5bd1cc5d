package tune

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

func TestMain(m *testing.M) {
	experiments.WorkIfAsked()
	m.Run()
}

// picky buys every edge, and fails on the seed that its parameter names.
type picky int

func (p picky) Solve(run *solver.Run) (answer solver.Answer, err error) {
	if run.Seed == int(p) {
		return answer, fmt.Errorf("it cannot do the seed %d", p)
	}
	for e := range run.Instance.Edges() {
		answer.Solution = append(answer.Solution, e)
	}
	return answer, nil
}

func init() {
	solver.Register("picky", "", func(p *solver.Params) solver.Algorithm {
		return picky(p.Int("hates", 1, 1, 9, ""))
	})
}

// fakeIrace puts an Rscript on PATH that speaks the lines of a script. A line `run SEED HATES` asks
// for a run, and `wait` for the costs, which it then logs.
func fakeIrace(t *testing.T, script string) {
	dir := t.TempDir()
	const start = `#!/bin/sh
[ "$1" = --vanilla ] || exit 0
run() { echo "@twopath run 1 $1 $2"; }
wait() { echo "@twopath wait"; read -r costs; echo "told $costs"; }
elites() { for hates; do echo "@twopath elite $hates"; done; echo "@twopath end"; }
echo "@twopath version 0.1"
`
	if err := os.WriteFile(filepath.Join(dir, "Rscript"), []byte(start+script), 0o777); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir)
}

func tuningOf(t *testing.T, testInstances int, otherVariants string) *Tuning {
	var names []string
	for i := range testInstances {
		names = append(names, fmt.Sprint("light10-", 2+i))
	}
	yaml := fmt.Sprintf("instances: light10-1\ntest_instances: [%s]\ntuning_runs: 50\nseeds: 1\n"+
		"variants:\n  picky: {tune: {hates: 1..9}}\n%s", strings.Join(names, ", "), otherVariants)
	tuning, err := load(t, yaml, experiments.Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	return tuning
}

func TestWhoWins(t *testing.T) {
	const givesUp = "echo 'Error: irace tried 100 times to sample from the model'"
	for _, c := range []struct{ name, script, want string }{
		{"the first elite", "run 5 2; run 5 3; wait; elites 3 2 3", "hates: 3"},
		{"not one that fails alone in its step", "run 5 2; wait; run 5 5; wait; elites 5 2", "hates: 2"},
		{"nor one whose trial is solved later", "run 5 5; wait; run 5 2; wait; elites 5 2", "hates: 2"},
		{"one that fails where nobody else has run", "run 4 5; run 4 2; wait; run 5 5; wait; elites 5 2", "hates: 5"},
		{"the longest survivor, if irace gives up", "run 5 5; run 5 2; run 5 3; wait; run 6 3; wait; " + givesUp, "hates: 3"},
		{"the same with irace 3.5", "run 5 5; run 5 2; wait; echo 'Error: All configurations have been immediately rejected'", "hates: 2"},
		{"nobody, if all fail", "run 2 2; run 2 3; run 3 2; run 3 3; wait; elites 2", "there is no winner"},
		{"nobody, if nothing runs", strings.Repeat("run 1 1; wait; ", 5), "none of its first 5 runs gave a solution"},
		{"nobody, if R fails", "run 5 2; wait; echo 'Error: out of memory'", "Error: out of memory"},
		{"nobody, with too few runs", `echo "'maxExperiments' of at least '180'"`, "irace needs at least 180"},
	} {
		t.Run(c.name, func(t *testing.T) {
			tuning := tuningOf(t, 1, "")
			fakeIrace(t, c.script)
			_, err := tuning.Run(t.Context(), experiments.Options{Jobs: 1})
			winners, _ := os.ReadFile(tuning.WinnersFile())
			if got := fmt.Sprint(string(winners), err); !strings.Contains(got, c.want) {
				t.Errorf("%s gave %s, want %s", c.script, got, c.want)
			}
		})
	}
}

func runOf(candidate string, seed int, cost records.Amount) records.Run {
	return records.Run{Key: records.Key{Variant: candidate, Seed: seed}, Point: records.Point{Cost: cost}}
}

func TestWhatIraceIsTold(t *testing.T) {
	s := newScores()
	for _, step := range []struct {
		runs []records.Run
		want []float64
	}{
		{[]records.Run{runOf("a", 1, "7"), runOf("b", 1, "")}, []float64{7, math.Inf(1)}},
		{[]records.Run{runOf("c", 1, "")}, []float64{math.Inf(1)}},
		{[]records.Run{runOf("a", 2, ""), runOf("d", 2, "")}, []float64{1e20, 1e20}},
		{[]records.Run{runOf("e", 2, "9"), runOf("a", 3, "5")}, []float64{9, math.Inf(1)}},
	} {
		s.add(step.runs)
		if got := s.costsOf(step.runs); !slices.Equal(got, step.want) {
			t.Errorf("%v: got %v, want %v", step.runs, got, step.want)
		}
	}
}

func TestOfTwoSurvivorsThatLastedAlikeTheCheaperWins(t *testing.T) {
	s := newScores()
	s.add([]records.Run{runOf("a", 1, "9"), runOf("b", 1, "7"), runOf("c", 1, "8")})
	if got := s.survivors(nil); !slices.Equal(got, []string{"b"}) {
		t.Errorf("got %v, want b", got)
	}
}

func TestADryRunWarnsOfATestThatCannotReachAVerdict(t *testing.T) {
	const one, two = "  x: {algorithm: picky}\n", "  y: {algorithm: picky}\n"
	for _, c := range []struct {
		instances    int
		others, want string
	}{
		{5, "", "fewer than 6 test instances, and it has 5"},
		{6, one, ""},
		{6, one + "  star: {algorithm: picky, once: true}\n", ""},
		{6, one + two, "fewer than 7 test instances, and it has 6"},
		{7, one + two, ""},
	} {
		tuning := tuningOf(t, c.instances, c.others)
		fakeIrace(t, "run 1 1; wait")
		var printed, log strings.Builder
		err := tuning.Describe(t.Context(), &printed, experiments.Options{Log: &log})
		if got := log.String(); err != nil || !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%d instances with %q: got %q and %v, want %q", c.instances, c.others, got, err, c.want)
		}
	}
}

func TestRsOwnReasonReachesTheUser(t *testing.T) {
	for script, want := range map[string]string{
		`echo "@twopath missing"`:              "no Rscript on PATH has it",
		`echo "Error: R6 could not be loaded"`: "R6 could not be loaded",
	} {
		tuning, dir := tuningOf(t, 6, ""), t.TempDir()
		_ = os.WriteFile(filepath.Join(dir, "Rscript"), []byte("#!/bin/sh\n"+script), 0o777)
		t.Setenv("PATH", dir)
		_, err := tuning.Run(t.Context(), experiments.Options{})
		var printed, log strings.Builder
		dryErr := tuning.Describe(t.Context(), &printed, experiments.Options{Log: &log})
		if !strings.Contains(fmt.Sprint(err), want) || !strings.Contains(log.String(), want) || dryErr != nil {
			t.Errorf("%s: got %v, and in a dry run %q and %v; want %s", script, err, &log, dryErr, want)
		}
	}
}
