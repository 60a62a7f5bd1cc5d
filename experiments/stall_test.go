package experiments

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// turns are the bodies of a loop. Those with "honest" in their name show progress.
var turns = map[string]func(run *solver.Run, turn int){
	"honest-iterations":   func(run *solver.Run, _ int) { run.Next() },
	"honest-improvements": func(run *solver.Run, turn int) { run.Report(problem.Cost(1e9 - turn)) },
	"honest-own-limit":    func(run *solver.Run, _ int) { run.Elapsed() },

	"silent":           func(*solver.Run, int) {},
	"waits-for-ended":  func(run *solver.Run, _ int) { run.Ended() },
	"never-better":     func(run *solver.Run, _ int) { run.Report(1e9) },
	"ignores-next":     func(run *solver.Run, _ int) { run.Within(solver.Budget{Iterations: 1}, func() { run.Next() }) },
	"ignores-own-time": func(run *solver.Run, _ int) { run.Within(solver.Budget{Time: 1}, func() { run.Ended() }) },
}

// loop ends only if it is honest, and then well after the others have been stopped.
type loop string

func (l loop) Solve(run *solver.Run) (answer solver.Answer, err error) {
	for turn := 0; turn < 70 || !strings.HasPrefix(string(l), "honest"); turn++ {
		turns[string(l)](run, turn)
		time.Sleep(50 * time.Millisecond)
	}
	for e := range run.Instance.Edges() {
		answer.Solution = append(answer.Solution, e)
	}
	return answer, nil
}

func init() {
	for name := range turns {
		solver.Register(name, "", func(*solver.Params) solver.Algorithm { return loop(name) })
	}
}

func TestARunWithoutATimeIsStoppedOnlyIfItMakesNoProgress(t *testing.T) {
	defer func(sleep, stall time.Duration) { longestSleep, longestStall = sleep, stall }(longestSleep, longestStall)
	longestSleep, longestStall = 5*time.Second, 500*time.Millisecond
	variants := strings.Join(slices.Collect(maps.Keys(turns)), ": {iterations: 100}, ") + ": {iterations: 100}"
	var log strings.Builder
	p := newPlan(t, "{instances: a25-1, seeds: 1, variants: {"+variants+"}}")
	runs := mustRun(t, p, Options{Jobs: len(turns), Log: &log}).Runs
	for _, run := range runs {
		wasStopped := run.Status == records.Failed && strings.Contains(run.Message, "without a further iteration")
		if isHonest := strings.HasPrefix(run.Variant, "honest"); run.Solved() != isHonest || wasStopped == isHonest {
			t.Errorf("got the row %s", run.Line())
		}
	}
	if len(runs) != len(turns) || strings.Count(log.String(), "stopped only after") != 1 {
		t.Errorf("got %d rows, and want one warning in\n%s", len(runs), &log)
	}
}
