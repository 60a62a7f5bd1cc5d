package runner

import (
	"fmt"
	"math"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/base/cputime"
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

func TestARunPaysForAllThatItCauses(t *testing.T) {
	for name, c := range map[string]struct {
		do    func(*solver.Run)
		least time.Duration
		// oddSeedsOnly leaves the other runs with nothing to pay for.
		oddSeedsOnly bool
	}{
		"a goroutine":          {do: func(*solver.Run) { help() }, least: helperTime},
		"in some of its runs":  {do: func(*solver.Run) { help() }, least: helperTime, oddSeedsOnly: true},
		"one that it declares": {do: func(run *solver.Run) { help(); run.Charge(helperTime) }, least: helperTime},
		"a process": {least: helperTime / 6, do: func(*solver.Run) {
			_ = exec.Command("sh", "-c", "i=0; while [ $i -lt 30000 ]; do i=$((i+1)); done").Run()
		}},
		"goroutines that it only waits for": {least: 2 * helperTime, do: func(run *solver.Run) {
			for !run.Ended() {
				help()
			}
		}},
	} {
		p := newPlan(t, "{instances: a30-1, seeds: 1-3, variants: {everything: {time: 60ms}}}")
		pays := func(seed int) bool { return !c.oddSeedsOnly || seed%2 == 1 }
		trouble = func(run *solver.Run) error {
			if pays(run.Seed) {
				c.do(run)
			}
			return nil
		}
		for _, run := range mustRun(t, p, Options{Jobs: 2}).Runs {
			if pays(run.Seed) && run.Seconds < 0.9*c.least.Seconds() || run.Status != records.Complete {
				t.Errorf("%s: got the row %s, want a complete run of %s or more", name, run.Line(), c.least)
			}
		}
	}
}

func TestAMethodThatMustRunAloneIsNamedOnce(t *testing.T) {
	p := newPlan(t, "{instances: a30-1, seeds: 1-3, variants: {everything: }}")
	trouble = func(*solver.Run) error { help(); return nil }
	var log strings.Builder
	mustRun(t, p, Options{Jobs: 2, Log: &log})
	if got := strings.Count(log.String(), "everything spends CPU time outside its own goroutine"); got != 1 {
		t.Errorf("got %d notes, want one:\n%s", got, &log)
	}
}

func TestASingleRunPaysForItsGoroutines(t *testing.T) {
	trouble = func(*solver.Run) error { help(); return nil }
	job := solver.Job{Instance: testkit.Named(t, "a30-1"), Seed: 1}
	if got, err := SolveAlone(t.Context(), everything{}, job); err != nil || got.CPU < helperTime {
		t.Errorf("got %s and the error %v, want %s or more", got.CPU, err, helperTime)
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
