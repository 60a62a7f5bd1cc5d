package runner

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/twopath/twopath/internal/config"
	"github.com/twopath/twopath/internal/plan"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
)

// everything buys every edge, unless the test has given it trouble to meet.
type everything struct{}

var (
	calls   atomic.Int64
	trouble func(*solver.Run) error
)

func (everything) Solve(run *solver.Run) (answer solver.Answer, err error) {
	calls.Add(1)
	for e := range run.Instance.Edges() {
		answer.Solution = append(answer.Solution, e)
	}
	return answer, trouble(run)
}

func init() {
	solver.Register("everything", "", func(*solver.Params) solver.Algorithm { return everything{} })
}

const pair = `
instances: a30-1
seeds: 1-3
variants:
  everything:
  follower: {algorithm: everything, same_time_as: everything}`

func newPlan(t *testing.T, yaml string) *plan.Plan {
	t.Chdir(t.TempDir())
	calls.Store(0)
	trouble = func(*solver.Run) error { return nil }
	_ = os.WriteFile("c.yaml", []byte(yaml), 0o666)
	c, err := config.Load("c.yaml", config.Flags{})
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.New(c, "out", Files{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func mustRun(t *testing.T, p *plan.Plan, o Options) *records.Results {
	t.Helper()
	if err := Run(t.Context(), p, o); err != nil {
		t.Fatal(err)
	}
	results, err := records.Read(p.Dir)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func TestDoesOnlyWhatIsMissing(t *testing.T) {
	p := newPlan(t, pair)
	part := mustRun(t, p, Options{Shard: "2/3"})
	whole := mustRun(t, p, Options{})
	mustRun(t, p, Options{})
	if len(part.Runs) != 2 || !cmp.Equal(part.Runs, whole.Runs[:2]) || whole.Missing() != nil {
		t.Errorf("%d runs, and then %d", len(part.Runs), len(whole.Runs))
	}
	if calls.Load() != 6 {
		t.Errorf("%d calls for 6 runs", calls.Load())
	}
}

func TestAFollowerGetsItsLeadersStoredTime(t *testing.T) {
	results := mustRun(t, newPlan(t, pair), Options{})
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
	p := newPlan(t, pair)
	trouble = func(run *solver.Run) error {
		if run.Seed == 2 {
			panic("unlucky")
		}
		return nil
	}
	runs := mustRun(t, p, Options{Jobs: 1}).Runs
	leader, follower := runs[2], runs[3]
	if !strings.HasPrefix(leader.Message, "panic: unlucky") || follower.Status != records.Failed {
		t.Error(leader.Line(), follower.Line())
	}
	trouble = func(*solver.Run) error { return nil }
	calls.Store(0)
	runs = mustRun(t, p, Options{RetryFailed: true}).Runs
	if len(runs) != 6 || slices.ContainsFunc(runs, records.Run.WentWrong) || calls.Load() != 2 {
		t.Errorf("%d runs after %d calls", len(runs), calls.Load())
	}
}

func TestAFullDiskIsToldByItsCauseAndNotByItsWords(t *testing.T) {
	p := newPlan(t, "{instances: a30-1, seeds: 1, variants: {everything: }}")
	trouble = func(run *solver.Run) error {
		run.Tolerate(fmt.Errorf("the engine: %w", syscall.ENOSPC))
		return nil
	}
	if err := Run(t.Context(), p, Options{}); err == nil {
		t.Error("the experiment went on")
	}
	trouble = func(*solver.Run) error { return errors.New(syscall.ENOSPC.Error()) }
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
	err := Describe(&printed, p, Options{})
	if err != nil || !strings.Contains(printed.String(), "10 runs planned, 0 done") {
		t.Error(printed.String(), err)
	}
	if err := Run(t.Context(), p, Options{}); err == nil {
		t.Error("a missing program passed")
	}
	if _, err := os.Stat("out"); err == nil {
		t.Error("the folder was made")
	}
}
