package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/records"
)

// smallPlan has a pair, a run that depends on no seed, and a program that fails while the file
// broken exists, with a follower that then cannot run.
const smallPlan = `
instances: [a30-1, a30-2]
seeds: 1-3
variants:
  grasp: {iterations: 20}
  follower: {algorithm: grasp-rc, same_time_as: grasp}
  star: {once: true}
  fragile: {command: [sh, fragile.sh, "{solution}"], time: 5s}
  after-fragile: {algorithm: grasp, same_time_as: fragile}
`

const (
	smallPlanRuns = 2 * (4*3 + 1)
	fragileScript = `[ -e broken ] && exit 1; seq 2 30 | sed 's/^/1 /' >"$1"`
)

// history remembers every row that each folder has had.
type history struct {
	sandbox
	random *rand.Rand
	rows   map[string]map[string]map[string]string
	steps  []string
}

var sequenceFolders = []string{"a", "b", "c"}

func (h *history) pick(words ...string) string { return words[h.random.IntN(len(words))] }

// randomRun uses a shard, even the only one, because that makes no report.
func (h *history) randomRun(out string) string {
	return strings.Join([]string{
		"twopath run c.yaml --out", out,
		"--shard", h.pick("1/1", "1/1", "1/2", "2/2", "2/3"),
		h.pick("", "", "--seeds 1", "--seeds 2-3", "--instances a30-2"),
		h.pick("", "", "--retry-failed"),
		h.pick("", "", "", "--after "+h.pick(sequenceFolders...)),
	}, " ")
}

func (h *history) step() {
	out, other := h.pick(sequenceFolders...), h.pick(sequenceFolders...)
	_ = h.command(h.pick("touch broken", "rm -f broken", "rm -f broken")).Run()
	switch kind := h.pick("run", "run", "kill", "kill", "merge", "merge", "seal"); kind {
	case "run":
		h.do(h.randomRun(out))
	case "kill":
		script := h.pick(h.randomRun(out), h.randomRun(out), "twopath merge "+other+" --out "+out)
		h.steps = append(h.steps, script+" (killed)")
		program := h.start(script)
		time.Sleep(time.Duration(h.random.IntN(80_000)) * time.Microsecond)
		_ = program.Process.Kill()
		_ = program.Wait()
	case "merge":
		h.merge(other, out, "")
	case "seal":
		h.merge(other, h.pick("sealed", out), " --seal")
	}
	for _, dir := range append(sequenceFolders, "sealed") {
		h.check(dir)
	}
}

func (h *history) do(script string) (output string) {
	h.steps = append(h.steps, script)
	printed, _ := h.command(script).CombinedOutput()
	return string(printed)
}

func (h *history) merge(from, to, flags string) {
	if !strings.Contains(h.do("twopath merge "+from+" --out "+to+flags), "merged 1 folders") {
		return
	}
	merged := h.read(to)
	for key, row := range h.read(from) {
		if !maps.Equal(merged[key], row) && (row["variant"] != "star" || merged[key] == nil) {
			h.fail("the merge left out", row)
		}
	}
}

func (h *history) fail(what string, evidence any) {
	h.Fatalf("%s: %v\nafter\n%s", what, evidence, strings.Join(h.steps, "\n"))
}

func (h *history) read(dir string) map[string]map[string]string {
	rows := map[string]map[string]string{}
	for _, row := range readRuns(filepath.Join(h.dir, dir)) {
		key := fmt.Sprint(row["instance"], row["variant"], row["seed"])
		if rows[key] != nil {
			h.fail("repeated in "+dir, row)
		}
		rows[key] = row
	}
	return rows
}

// check lets only a failed row go, and only to the replaced runs.
func (h *history) check(dir string) {
	now := h.read(dir)
	for key, row := range h.rows[dir] {
		if !maps.Equal(now[key], row) && (row["status"] != records.Failed || !h.wasKept(dir, key, row)) {
			h.fail("lost or changed in "+dir, row)
		}
	}
	h.rows[dir] = now
	if !records.IsFolder(filepath.Join(h.dir, dir)) {
		return
	}
	results, err := records.Read(filepath.Join(h.dir, dir))
	if err != nil {
		h.fail("unreadable", err)
	}
	if results.Sealed && results.Missing() != nil {
		h.fail("sealed without", results.Missing())
	}
	for _, run := range results.Runs {
		if run.Solved() && (run.Trace == nil || run.Trace[len(run.Trace)-1].Cost != run.Cost) {
			h.fail("no trace in "+dir, run.Line())
		}
	}
}

func (h *history) wasKept(dir, key string, row map[string]string) bool {
	archives, _ := os.ReadDir(filepath.Join(h.dir, dir, "replaced"))
	for _, archive := range archives {
		if maps.Equal(h.read(filepath.Join(dir, "replaced", archive.Name()))[key], row) {
			return true
		}
	}
	return false
}

func TestNoSequenceOfCommandsLosesChangesOrRepeatsARow(t *testing.T) {
	for seed := range uint64(12) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			h := history{
				sandbox: newSandbox(t, smallPlan),
				random:  rand.New(rand.NewPCG(seed, 11)),
				rows:    map[string]map[string]map[string]string{},
			}
			_ = os.WriteFile(h.dir+"/fragile.sh", []byte(fragileScript), 0o666)
			for range 15 {
				h.step()
			}
			// Whatever happened, the folder can be finished, or says why not.
			output := h.do("rm -f broken; twopath run c.yaml --out a --shard 1/1 --retry-failed --strict")
			h.check("a")
			saysWhy := strings.Contains(output, "reference run") || strings.Contains(output, "--redo")
			if len(h.rows["a"]) != smallPlanRuns && !saysWhy {
				h.fail("not finished", output)
			}
		})
	}
}
