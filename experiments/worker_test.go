package experiments

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/base/cputime"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/host"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
)

const helperTime = 30 * time.Millisecond

// help spends CPU time on another goroutine.
func help() {
	var helper sync.WaitGroup
	helper.Go(func() {
		watch := cputime.Start()
		defer watch.Release()
		for watch.Elapsed() < helperTime {
		}
	})
	helper.Wait()
}

func spinner() *exec.Cmd {
	process := exec.Command("sh", "-c", "echo $$ >pid; while :; do :; done")
	_ = process.Start()
	return process
}

var troubles = map[string]func(*solver.Run) error{
	"a panic":     func(*solver.Run) error { panic("unlucky") },
	"a full disk": func(run *solver.Run) error { run.Tolerate(fmt.Errorf("cbc: %w", syscall.ENOSPC)); return nil },
	"its words":   func(*solver.Run) error { return errors.New(syscall.ENOSPC.Error()) },

	"a goroutine":          func(*solver.Run) error { help(); return nil },
	"one that it declares": func(run *solver.Run) error { help(); run.Charge(time.Hour); return nil },
	"a process that lives": func(run *solver.Run) error {
		defer spinner().Process.Kill() //nolint:errcheck // The worker's end does the same.
		for !run.Ended() {
			time.Sleep(time.Millisecond)
		}
		return nil
	},

	"a goroutine's panic": func(*solver.Run) error { go panic("unlucky"); select {} },
	"an exit":             func(*solver.Run) error { fmt.Println("giving up"); os.Exit(0); return nil },
	"a kill": func(*solver.Run) error {
		for spinner(); !safe.IsFile("pid"); {
		}
		return syscall.Kill(os.Getpid(), syscall.SIGKILL)
	},
	"a loop": func(*solver.Run) error {
		for {
			help()
		}
	},
	"a sleep": func(*solver.Run) error { select {} },

	"a wait for its end": func(run *solver.Run) error {
		for !run.Ended() {
			run.AddWork(time.Second)
		}
		return nil
	},

	"a goroutine left behind": func(*solver.Run) error {
		go func() {
			for {
				help()
			}
		}()
		return nil
	},
}

func TestARunPaysForAllThatItCausesAndForNothingElse(t *testing.T) {
	for _, name := range []string{"a goroutine", "one that it declares", "a process that lives"} {
		p := newPlan(t, "{instances: a30-1, seeds: 1-2, variants: {everything: {time: 60ms}}}")
		planTrouble(name, "1")
		for _, run := range mustRun(t, p, Options{Jobs: 2}).Runs {
			pays := run.Seconds >= helperTime.Seconds()
			if pays != (run.Seed == 1) || run.Seconds > 60 || run.Status != records.Complete {
				t.Errorf("%s on the seed 1: got the row %s", name, run.Line())
			}
		}
	}
}

func TestARunThatEndsBadlyIsARowAndStopsNoOther(t *testing.T) {
	defer func(grace, sleep time.Duration) { leastGrace, longestSleep = grace, sleep }(leastGrace, longestSleep)
	leastGrace, longestSleep = 100*time.Millisecond, 100*time.Millisecond
	for _, c := range []struct{ trouble, budget, want string }{
		{"a goroutine's panic", "time: 1s", "ended with exit status 2; it printed: panic: unlucky"},
		{"an exit", "time: 1s", "ended with exit status 0; it printed: giving up"},
		{"a kill", "time: 1s", "ended with signal: killed"},
		{"a loop", "time: 1ms", "far beyond its time of 1ms"},
		{"a sleep", "iterations: 1", "stopped after 100ms of sleep"},
	} {
		p := newPlan(t, "{instances: a30-1, seeds: 1-2, variants: {everything: {"+c.budget+"}}}")
		planTrouble(c.trouble, "1")
		runs := mustRun(t, p, Options{Jobs: 1}).Runs
		if runs[0].Status != records.Failed || !strings.Contains(runs[0].Message, c.want) || !runs[1].Solved() {
			t.Errorf("%s: got\n%s%swant %s", c.trouble, runs[0].Line(), runs[1].Line(), c.want)
		}
		if pid, err := os.ReadFile("pid"); err == nil {
			stat, _ := os.ReadFile("/proc/" + strings.TrimSpace(string(pid)) + "/stat")
			if len(pid) > 0 && strings.Contains(string(stat), ") R ") {
				t.Errorf("%s: its process lives on", c.trouble)
			}
		}
	}
}

func TestTheNextRunGetsAnotherProcessOnlyIfItMust(t *testing.T) {
	t.Chdir(t.TempDir())
	in, _ := Pack(testkit.Named(t, "a30-1"))
	for trouble, wantsAnother := range map[string]bool{"a panic": false, "an exit": true, "a goroutine left behind": true} {
		planTrouble(trouble, "1")
		worker := Worker{Instance: in}
		defer worker.Close()
		_, _ = worker.Do(t.Context(), Task{Algorithm: "everything", Seed: 1})
		first := worker.process
		next, err := worker.Do(t.Context(), Task{Algorithm: "everything", Seed: 2, Budget: solver.Budget{Target: new(0.0)}})
		if err != nil || !next.Row.Solved() || (worker.process != first) != wantsAnother {
			t.Errorf("after %s, got %s and %v, want another process: %v", trouble, next.Row.Line(), err, wantsAnother)
		}
	}
}

func TestATargetOutOfReachEndsALoopThatNeverAsksForAnIteration(t *testing.T) {
	p := newPlan(t, "{instances: a30-1, seeds: 1, clock: work, variants: {everything: {target: 1}}}")
	planTrouble("a wait for its end", "1")
	if run := mustRun(t, p, Options{}).Runs[0]; !run.Solved() || run.WorkSeconds != 60 || run.BudgetSeconds != 0 {
		t.Errorf("got the row %s", run.Line())
	}
}

func TestTheDeadlineLeavesRoomForEveryHonestRun(t *testing.T) {
	small, large := solver.Size{Nodes: 100, Demands: 1000}, solver.Size{Nodes: 5000, Demands: 50_000}
	second, target := solver.Budget{Time: time.Second}, solver.Budget{Target: new(1.0)}
	for name, c := range map[string]struct {
		task        Task
		size        solver.Size
		least, most time.Duration
	}{
		"a plain run":      {Task{Budget: second}, small, 5 * time.Second, 10 * time.Second},
		"a large set-up":   {Task{Budget: second}, large, 2 * time.Minute, time.Hour},
		"a slow machine":   {Task{Budget: solver.Budget{Time: time.Second, Clock: solver.WorkClock}}, small, 102 * time.Second, time.Hour},
		"a long trace":     {Task{Budget: second, Leader: &host.Leader{FurtherIterations: 100_000}}, small, 10 * time.Minute, time.Hour},
		"the longest time": {Task{Budget: solver.Budget{Time: 1e17, Clock: solver.WorkClock}}, large, 1e17, math.MaxInt64},
		"no time":          {Task{}, small, 0, 0},
		"only a target":    {Task{Algorithm: "grasp", Budget: target}, small, time.Minute, 2 * time.Minute},
		"an ignored one":   {Task{Algorithm: "exact", Budget: target}, small, 0, 0},
		"a program's":      {Task{Program: &Command{}, Budget: target}, small, time.Hour, 2 * time.Hour},
	} {
		if got := c.task.deadline(c.size).Grace; got < c.least || got > c.most {
			t.Errorf("%s: got a grace of %s, want %s to %s", name, got, c.least, c.most)
		}
	}
	ofSmall, ofLarge := Task{}.deadline(small).LongestStall, Task{}.deadline(large).LongestStall
	if ofSmall <= time.Hour || ofLarge < 2*ofSmall {
		t.Errorf("an iteration may take %s, and on a large instance %s", ofSmall, ofLarge)
	}
}

// polish does a search, and then counts further iterations that cost nothing.
type polish struct{ ofSearch int }

func (polish) BuildsOn() string { return grasp.DefaultOptions().Key() }

func (p polish) Solve(run *solver.Run) (solver.Answer, error) {
	whole := run.Budget
	run.Budget.Iterations = p.ofSearch
	search := grasp.SearchShared(run, grasp.DefaultOptions())
	run.Budget = whole
	for run.Next() {
	}
	return search.Answer(), nil
}

func init() {
	solver.Register("polish", "", func(p *solver.Params) solver.Algorithm {
		return polish{p.Int("of_search", 1, 1, math.MaxInt32, "")}
	})
}

func TestAFollowerTakesOverOnlyTheIterationsOfTheSearch(t *testing.T) {
	for _, c := range []struct{ ofSearch, inAll int }{{20, 20}, {20, 3000}} {
		results := mustRun(t, newPlan(t, fmt.Sprintf(`
instances: a30-1
seeds: 1
clock: work
variants:
  polish: {iterations: %d, of_search: %d}
  mdm-grasp-rc: {same_time_as: polish}`, c.inAll, c.ofSearch)), Options{})
		if got := results.Runs[1].Iterations; got < c.ofSearch-1 || got > c.ofSearch {
			t.Errorf("%+v: the baseline did %d iterations in the time of the search", c, got)
		}
	}
}

func TestOnlyOurOwnMethodsAreBuiltIn(t *testing.T) {
	ours := testkit.Algorithm(t, "grasp")
	type wrapper struct{ solver.Algorithm }
	for _, method := range []solver.Algorithm{ours, wrapper{ours}, &wrapper{ours}, everything{}, nil} {
		if got, want := IsBuiltIn(method), method == ours; got != want {
			t.Errorf("%T: got %v, want %v", method, got, want)
		}
	}
}
