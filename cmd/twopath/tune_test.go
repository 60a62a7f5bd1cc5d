package main

import (
	"context"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/twopath/twopath/experiments/tune/irace"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit"
)

var findIrace = sync.OnceValue(func() error {
	tuning := records.Tuning{Parameters: []records.TunedParameter{{Name: "x", High: 1}}}
	process, err := irace.Start(context.Background(), tuning, map[string]string{"x": "0"})
	if err == nil {
		process.Close()
	}
	return err
})

func needIrace(t *testing.T) {
	if err := findIrace(); err != nil {
		testkit.Lacks(t, err)
	}
}

const twoTunings = `
instances: [a40-1, a40-2]
test_instances: [a40-3]
tuning_runs: 100
seeds: 1
clock: work
variants:
  mpo:          {time: 4ms, tune: {num_fix: 30.0..90, ranking: [ratio, uses]}}
  mdm-grasp-rc: {time: 4ms, tune: {pool: 2..50 log}}
`

func TestATuningThatIsKilledGoesOnToTheSameWinnersWithAnyJobs(t *testing.T) {
	t.Parallel()
	needIrace(t)
	s := newSandbox(t, twoTunings)
	finish := func(flags string) {
		if output, err := s.command("twopath tune c.yaml " + flags).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
	}
	finish("--out unbroken --jobs 1")

	var kept []map[string]string
	for round, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		program := s.start("twopath tune c.yaml --out broken --jobs 3")
		s.await("more runs", func() bool { return len(readRuns(s.dir+"/broken/training")) > 30*(round+1) })
		_ = program.Process.Signal(signal)
		_ = program.Wait()
		kept = readRuns(s.dir + "/broken/training")
		if _, err := os.Stat(s.dir + "/broken/test"); err == nil {
			t.Fatal("the test began before the winners were fixed")
		}
	}
	finish("--out broken --jobs 4")
	s.awaitCleanScratch()

	// A run that was repeated would have another CPU time.
	rows := readRuns(s.dir + "/broken/training")
	if !slices.EqualFunc(kept, rows[:len(kept)], maps.Equal) {
		t.Error("a stored run was changed")
	}
	if want := len(readRuns(s.dir + "/unbroken/training")); len(rows) != want {
		t.Errorf("got %d runs, want the %d of the unbroken tuning", len(rows), want)
	}
	got, _ := os.ReadFile(s.dir + "/broken/tuned.yaml")
	want, _ := os.ReadFile(s.dir + "/unbroken/tuned.yaml")
	if string(got) != string(want) || !strings.Contains(string(got), "num_fix") {
		t.Errorf("got the winners\n%s\nwant\n%s", got, want)
	}
}
