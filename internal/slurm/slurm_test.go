package slurm

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/config"
	"github.com/twopath/twopath/internal/plan"
	"github.com/twopath/twopath/internal/runner"
)

const threeRuns = `
instances: a30-1
seeds: 1-3
slurm: {shards: 4, partition: short}
variants: {grasp: {iterations: 1}}`

// cluster puts stand-ins for Slurm's commands on PATH. sbatch notes its arguments in the file
// calls, and squeue prints the file queue.
func cluster(t *testing.T, out string) *plan.Plan {
	dir := t.TempDir()
	t.Chdir(dir)
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	for name, content := range map[string]string{
		"c.yaml": threeRuns,
		"queue":  "",
		"sbatch": script(`echo "$@" >>calls`, `echo "$(grep -c . calls);cluster"`),
		"squeue": script("cat queue"),
		"show":   script(`printf '<%s>' "$@"`),
	} {
		_ = os.WriteFile(name, []byte(content), 0o777)
	}
	c, err := config.Load("c.yaml", config.Flags{})
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.New(c, out, runner.Files{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func calls() []string {
	data, _ := os.ReadFile("calls")
	return strings.Split(strings.TrimSpace(string(data)), "\n")
}

func TestSubmitsOnlyTheShardsThatHaveWork(t *testing.T) {
	p := cluster(t, "out")
	if err := runner.Run(t.Context(), p, runner.Options{Shard: "2/4"}); err != nil {
		t.Fatal(err)
	}
	if err := Submit(t.Context(), p, Options{}); err != nil {
		t.Fatal(err)
	}
	array, merge := calls()[0], calls()[1]
	if !strings.Contains(array, "--partition=short --array=1,3 ") {
		t.Error(array)
	}
	if !strings.Contains(merge, "--dependency=afterany:1 ") {
		t.Error(merge)
	}
}

func TestRefusesWhileItsJobsAreQueued(t *testing.T) {
	p := cluster(t, "out")
	if err := Submit(t.Context(), p, Options{}); err != nil {
		t.Fatal(err)
	}
	_ = os.WriteFile("queue", []byte("22\n2\n"), 0o666)
	err := Submit(t.Context(), p, Options{})
	if err == nil || !strings.HasPrefix(err.Error(), "job 2 ") || len(calls()) != 2 {
		t.Error(err, calls())
	}
}

func TestATaskGetsItsArgumentsAsText(t *testing.T) {
	const out = "it's $HOME"
	p := cluster(t, out)
	if err := Submit(t.Context(), p, Options{Program: "show", Args: []string{"a `b`"}}); err != nil {
		t.Fatal(err)
	}
	t.Setenv("SLURM_ARRAY_TASK_ID", "3")
	got, err := exec.Command("sh", out+"/slurm/run.sh").Output()
	for _, want := range []string{"<a `b`>", "<--shard><3/4>", "<" + out + "/shards/3-of-4>"} {
		if err != nil || !strings.Contains(string(got), want) {
			t.Errorf("%s lacks %s; %v", got, want, err)
		}
	}
}
