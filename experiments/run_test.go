package experiments

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

func TestMain(m *testing.M) {
	WorkIfAsked()
	m.Run()
}

// everything buys every edge. It notes each call in the file calls, and first meets the trouble that
// the file trouble names, if that has the run's seed in it.
type everything struct{ isSpared bool }

func (e everything) Solve(run *solver.Run) (answer solver.Answer, err error) {
	calls, _ := os.OpenFile("calls", os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o666)
	defer calls.Close()
	_, _ = calls.WriteString(".")
	for e := range run.Instance.Edges() {
		answer.Solution = append(answer.Solution, e)
	}
	planned, _ := os.ReadFile("trouble")
	name, seeds, _ := strings.Cut(string(planned), ":")
	if strings.Contains(seeds, strconv.Itoa(run.Seed)) && !e.isSpared {
		err = troubles[name](run)
	}
	return answer, err
}

func init() {
	solver.Register("everything", "", func(p *solver.Params) solver.Algorithm {
		return everything{p.Int("spared", 0, 0, 1, "") == 1}
	})
}

func planTrouble(name, seeds string) { _ = os.WriteFile("trouble", []byte(name+":"+seeds), 0o666) }

// takeCalls returns their number since it was last asked.
func takeCalls() int {
	calls, _ := os.ReadFile("calls")
	_ = os.Remove("calls")
	return len(calls)
}

const followed = `
instances: a30-1
seeds: 1-3
variants:
  everything:
  follower: {algorithm: everything, same_time_as: everything, spared: 1}`

func newPlan(t *testing.T, yaml string) *Plan {
	t.Chdir(t.TempDir())
	_ = os.WriteFile("c.yaml", []byte(yaml), 0o666)
	p, err := Load("c.yaml", Overrides{Out: "out"})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func mustRun(t *testing.T, p *Plan, o Options) *records.Results {
	t.Helper()
	if err := p.Run(t.Context(), o); err != nil {
		t.Fatal(err)
	}
	results, err := records.Read(p.Dir)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func TestDoesOnlyWhatIsMissing(t *testing.T) {
	p := newPlan(t, followed)
	part := mustRun(t, p, Options{Shard: "2/3"})
	whole := mustRun(t, p, Options{})
	mustRun(t, p, Options{})
	if len(part.Runs) != 2 || !cmp.Equal(part.Runs, whole.Runs[:2]) || whole.Missing() != nil {
		t.Errorf("%d runs, and then %d", len(part.Runs), len(whole.Runs))
	}
	if calls := takeCalls(); calls != 6 {
		t.Errorf("%d calls for 6 runs", calls)
	}
}

func TestAFollowerGetsItsLeadersStoredTime(t *testing.T) {
	results := mustRun(t, newPlan(t, followed), Options{})
	for seed := 1; seed <= 3; seed++ {
		key := records.Key{Instance: "a30-1", Variant: "follower", Seed: seed}
		follower, _ := results.Run(key)
		key.Variant = "everything"
		leader, _ := results.Run(key)
		if follower.BudgetSeconds == 0 || follower.BudgetSeconds != leader.Seconds {
			t.Error(leader.Line(), follower.Line())
		}
	}
}

func TestAFailureIsARowThatCanBeRetried(t *testing.T) {
	p := newPlan(t, followed)
	planTrouble("a panic", "2")
	runs := mustRun(t, p, Options{Jobs: 1}).Runs
	leader, follower := runs[2], runs[3]
	if !strings.HasPrefix(leader.Message, "panic: unlucky") || follower.Status != records.Failed {
		t.Error(leader.Line(), follower.Line())
	}
	planTrouble("", "")
	takeCalls()
	runs = mustRun(t, p, Options{RetryFailed: true}).Runs
	if calls := takeCalls(); len(runs) != 6 || slices.ContainsFunc(runs, records.Run.WentWrong) || calls != 2 {
		t.Errorf("%d runs after %d calls", len(runs), calls)
	}
}

func TestAFullDiskIsToldByItsCauseAndNotByItsWords(t *testing.T) {
	p := newPlan(t, "{instances: a30-1, seeds: 1, variants: {everything: }}")
	planTrouble("a full disk", "1")
	if err := p.Run(t.Context(), Options{}); err == nil {
		t.Error("the experiment went on")
	}
	planTrouble("its words", "1")
	if runs := mustRun(t, p, Options{}).Runs; len(runs) != 1 || runs[0].Status != records.Failed {
		t.Error(runs)
	}
}

func TestAnOutsideProgramGetsItsPlaceholders(t *testing.T) {
	p := newPlan(t, `
instances: a30-1
seeds: 7
variants:
  all:   {command: [sh, -c, 'sed 1d "$0" | cut -d" " -f1,2 >"$1"', "{edges}", "{solution}"]}
  crash: {command: [sh, -c, 'echo why; echo "$0" >&2; exit 3', "{seed} {word}", "{solution}"], word: $HOME}`)
	runs := mustRun(t, p, Options{Jobs: 1}).Runs
	if !runs[0].Solved() || runs[1].Message != "exit status 3; standard output: why; standard error: 7 $HOME" {
		t.Error(runs[0].Line(), runs[1].Line())
	}
}

func TestDescribingAndRefusingWriteNothing(t *testing.T) {
	p := newPlan(t, "{instances: a30-1, variants: {gone: {command: [./gone, '{solution}']}}}")
	var printed strings.Builder
	err := p.Describe(&printed, Options{})
	if err != nil || !strings.Contains(printed.String(), "10 runs planned, 0 done") {
		t.Error(printed.String(), err)
	}
	if err := p.Run(t.Context(), Options{}); err == nil {
		t.Error("a missing program passed")
	}
	if _, err := os.Stat("out"); err == nil {
		t.Error("the folder was made")
	}
}
