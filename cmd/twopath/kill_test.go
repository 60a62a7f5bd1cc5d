package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit"
)

type sandbox struct {
	*testing.T
	dir, scratch string
}

func newSandbox(t *testing.T, config string) sandbox {
	s := sandbox{t, t.TempDir(), t.TempDir()}
	if err := os.WriteFile(s.dir+"/c.yaml", []byte(config), 0o666); err != nil {
		t.Fatal(err)
	}
	return s
}

func (s sandbox) command(script string) *exec.Cmd {
	command := exec.Command("sh", "-c", script)
	command.Dir, command.Env = s.dir, append(os.Environ(), "TMPDIR="+s.scratch)
	return command
}

func (s sandbox) start(script string) *exec.Cmd {
	command := s.command("exec " + script)
	if err := command.Start(); err != nil {
		s.Fatal(err)
	}
	return command
}

func (s sandbox) await(what string, done func() bool) {
	s.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.Fatal("gave up waiting for ", what)
		}
	}
}

func (s sandbox) awaitCleanScratch() {
	s.await("the temporary files to go", func() bool {
		left, _ := os.ReadDir(s.scratch)
		return len(left) == 0
	})
}

const pairs = `
instances: [a40-1, a40-2]
seeds: 1-60
variants:
  mpo: {iterations: 40, num_fix: 85}
  mdm-grasp-rc: {same_time_as: mpo}
`

// checkComplete finishes the plan, and checks it against the rows that were on disk before.
func (s sandbox) checkComplete(kept []map[string]string) {
	if output, err := s.command("twopath run c.yaml --out out").CombinedOutput(); err != nil {
		s.Fatalf("%v\n%s", err, output)
	}
	rows := readRuns(s.dir + "/out")
	if len(rows) != 240 || !slices.EqualFunc(kept, rows[:len(kept)], maps.Equal) {
		s.Fatalf("%d rows, of which the first %d should be unchanged", len(rows), len(kept))
	}
	results, err := records.Read(s.dir + "/out")
	if err != nil || len(results.Missing()) > 0 {
		s.Fatal(err)
	}
	for _, run := range results.Runs {
		leader, _ := results.Run(records.Key{Instance: run.Instance, Variant: "mpo", Seed: run.Seed})
		gotLeadersTime := run.BudgetSeconds == leader.Seconds && run.Iterations >= 40
		if run.Variant != "mpo" && !gotLeadersTime || leader.Status != records.Optimal {
			s.Errorf("%s disagrees with %s", run.Line(), leader.Line())
		}
		solution, _ := os.ReadFile(filepath.Join(results.Dir, run.SolutionFile()))
		falls := slices.IsSortedFunc(run.Trace, func(a, b records.Point) int {
			return int(b.Cost.Float() - a.Cost.Float())
		})
		ownTrace := falls && run.Trace[len(run.Trace)-1].Cost == run.Cost
		ownSolution := strings.HasPrefix(string(solution), fmt.Sprintf("# cost: %s\n", run.Cost))
		if !ownTrace || !ownSolution {
			s.Errorf("%s has another run's trace or solution", run.Key)
		}
	}
	s.awaitCleanScratch()
}

func TestKilledAtRandomMoments(t *testing.T) {
	testkit.NeedEngine(t, "auto")
	s, random := newSandbox(t, pairs), rand.New(rand.NewPCG(1, 2))
	var kept []map[string]string
	for round := range 60 {
		program := s.start("twopath run c.yaml --out out --jobs 2")
		if round%2 == 1 {
			s.await("another run", func() bool {
				return len(readRuns(s.dir+"/out")) > min(len(kept), 239)
			})
		}
		time.Sleep(time.Duration(random.IntN(40_000)) * time.Microsecond)
		signals := []syscall.Signal{syscall.SIGKILL, syscall.SIGKILL, syscall.SIGTERM, syscall.SIGINT}
		_ = program.Process.Signal(signals[random.IntN(len(signals))])
		_ = program.Wait()
		rows := readRuns(s.dir + "/out")
		if len(rows) < len(kept) || !slices.EqualFunc(kept, rows[:len(kept)], maps.Equal) {
			t.Fatalf("round %d lost or changed a finished run", round)
		}
		kept = rows
	}
	s.checkComplete(kept)
}

func TestWritesThatFailLoseNothing(t *testing.T) {
	testkit.NeedEngine(t, "auto")
	s := newSandbox(t, pairs)
	// A limit on the size of files fails a write in the middle of a line, as a full disk does.
	output, err := s.command("ulimit -f 60; twopath run c.yaml --out out").CombinedOutput()
	kept := readRuns(s.dir + "/out")
	if err == nil || !strings.Contains(string(output), "finished runs are safe") || len(kept) == 0 {
		t.Fatalf("%v, %d rows\n%s", err, len(kept), output)
	}
	s.checkComplete(kept)
}

func TestNoChildOutlivesAKillAndNoSecondWriterGetsIn(t *testing.T) {
	s := newSandbox(t, `
instances: a30-1
seeds: 1
variants: {hang: {command: [sh, -c, "sleep 1000 & echo $! > pid; wait", "{solution}"]}}`)
	program, pid := s.start("twopath run c.yaml --out out"), 0
	s.await("the child", func() bool {
		text, _ := os.ReadFile(s.dir + "/pid")
		pid, _ = strconv.Atoi(strings.TrimSpace(string(text)))
		return pid > 0
	})
	output, err := s.command("twopath run c.yaml --out out").CombinedOutput()
	if err == nil || !strings.Contains(string(output), "another twopath is writing") {
		t.Errorf("%v\n%s", err, output)
	}
	_ = program.Process.Kill()
	_ = program.Wait()
	s.await("the child to die", func() bool {
		stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		return syscall.Kill(pid, 0) != nil || strings.Contains(string(stat), ") Z ")
	})
	s.awaitCleanScratch()
}

func TestInterruptedSolveGivesItsBest(t *testing.T) {
	s := newSandbox(t, "")
	program := s.start("twopath solve a100-1 --time 1h --json --out made/solution.txt >result.json")
	s.await("the search", func() bool { _, err := os.Stat(s.dir + "/made"); return err == nil })
	_ = program.Process.Signal(os.Interrupt)
	_ = program.Wait()
	var result struct {
		Cost   int
		Status string
	}
	data, _ := os.ReadFile(s.dir + "/result.json")
	verdict, _ := s.command("twopath verify a100-1 made/solution.txt").CombinedOutput()
	err := json.Unmarshal(data, &result)
	verifies := strings.HasPrefix(string(verdict), fmt.Sprint("feasible: cost ", result.Cost))
	if err != nil || result.Status != "interrupted" || !verifies {
		t.Errorf("%v, %+v, %s", err, result, verdict)
	}
}
