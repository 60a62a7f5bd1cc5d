package slurm

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/twopath/twopath/experiments"
)

func TestMain(m *testing.M) {
	experiments.WorkIfAsked()
	m.Run()
}

const threeRuns = `
instances: a30-1
seeds: 1-3
slurm: {shards: 4, partition: short}
variants: {grasp: {iterations: 1}}`

func write(name, content string) { _ = os.WriteFile(name, []byte(content), 0o777) }

func mock(name string, lines ...string) { write(name, "#!/bin/sh\n"+strings.Join(lines, "\n")+"\n") }

// cluster puts stand-ins for Slurm's commands on PATH. sbatch notes its arguments in the file
// calls, and squeue prints the file queue.
func cluster(t *testing.T, out string) *experiments.Plan {
	dir := t.TempDir()
	t.Chdir(dir)
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	write("c.yaml", threeRuns)
	write("queue", "")
	mock("sbatch", `printf '%s\n' "$*" >>calls`, `grep -c . calls`)
	mock("squeue", "cat queue")
	mock("scontrol", "exit 1")
	mock("show", `printf '<%s>' "$@" "$PWD" "$PATH"`)
	p, err := experiments.Load("c.yaml", experiments.Overrides{Out: out})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func calls() []string {
	data, _ := os.ReadFile("calls")
	return strings.Split(strings.TrimSpace(string(data)), "\n")
}

func mustSubmit(t *testing.T, p *experiments.Plan, o Options) {
	t.Helper()
	if err := Submit(t.Context(), p, o); err != nil {
		t.Fatal(err)
	}
}

func wantIn(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %s", text, part)
		}
	}
}

func TestSubmitsOnlyTheShardsThatHaveWork(t *testing.T) {
	p := cluster(t, "out")
	if err := p.Run(t.Context(), experiments.Options{Shard: "2/4"}); err != nil {
		t.Fatal(err)
	}
	mustSubmit(t, p, Options{Sbatch: []string{"--reservation=course", "-C", "gpu"}})
	wantIn(t, calls()[0], "--export=ALL", "--partition=short --reservation=course -C gpu --array=1,3 ")
	wantIn(t, calls()[1], "--reservation=course", "--dependency=afterany:1 ")
}

func TestRefusesWhileItsJobsAreQueuedWhateverTheProfileSays(t *testing.T) {
	p := cluster(t, "out")
	mustSubmit(t, p, Options{})
	write("queue", "22\n2\n")
	t.Setenv("SQUEUE_STATES", "RUNNING")
	mock("squeue", `[ -n "$SQUEUE_STATES" ] || cat queue`)
	err := Submit(t.Context(), p, Options{})
	if err == nil || !strings.HasPrefix(err.Error(), "job 2 ") || len(calls()) != 2 {
		t.Error(err, calls())
	}
}

func TestOnlyTheHarmlessVariablesReachSbatch(t *testing.T) {
	p := cluster(t, "out")
	for _, name := range []string{"SBATCH_ACCOUNT", "SBATCH_WAIT", "SBATCH_ARRAY_INX"} {
		t.Setenv(name, "1")
	}
	mock("sbatch", "env | grep ^SBATCH_ >calls; echo 7")
	mustSubmit(t, p, Options{})
	if got := strings.Join(calls(), " "); got != "SBATCH_ACCOUNT=1" {
		t.Error(got)
	}
}

func TestFindsTheJobInAnyReply(t *testing.T) {
	cluster(t, "out")
	write("queue", "CLUSTER: east\n67108901\n")
	for reply, want := range map[string]string{
		"7\n":                                    "7",
		"Down on 14 March\n7\nUsed: 80 of 100\n": "7",
		"\x1b[1m7\x1b[0m\r\n":                    "7",
		"67108901;east\n":                        "67108901;east",
		"Submitted batch job 7 on cluster east\n": "7;east",
		"Call\n4711\n67108901\nIn\n2026\n":        "67108901",
		"Welcome\n":                               "",
	} {
		if got, err := submittedJob(t.Context(), reply); got.String() != want || (err != nil) != (want == "") {
			t.Errorf("%q: %s, %v", reply, got, err)
		}
	}
}

func TestTheMergingJobAndTheQueueAreThoseOfTheArraysCluster(t *testing.T) {
	p := cluster(t, "out")
	mock("sbatch", `echo "$*" >>calls; echo "$(grep -c . calls);east"`)
	mock("squeue", `case "$*" in *--clusters=east*) echo 1; esac`)
	mustSubmit(t, p, Options{})
	wantIn(t, calls()[1], "--clusters=east --dependency=afterany:1 ")
	if Submit(t.Context(), p, Options{}) == nil {
		t.Error("submitted twice")
	}
}

func TestAnArrayFitsTheSitesLimitOrIsRefusedWithAdvice(t *testing.T) {
	p := cluster(t, "out")
	mock("scontrol", "echo 'MaxArraySize            = 3'")
	mustSubmit(t, p, Options{})
	wantIn(t, calls()[0], "--array=1,2 ")
	mock("sbatch", "echo 'sbatch: error: QOSMaxSubmitJobPerUserLimit' >&2; exit 1")
	wantIn(t, Submit(t.Context(), p, Options{}).Error(), "--shards")
}

func TestLogsGoToTheirFolderWhateverItsName(t *testing.T) {
	for dir, want := range map[string]string{
		"/80%all":  "/80%%all/run-%j.log",
		`/80%a\ll`: `/80%a\\ll/run.log`,
	} {
		if got := logPattern(dir, "run"); got != want {
			t.Error(got)
		}
	}
}

func TestATaskGetsItsArgumentsItsFolderAndItsPathFromNothing(t *testing.T) {
	const out = "it's $HOME"
	p := cluster(t, out)
	mustSubmit(t, p, Options{Program: "show"})
	dir, _ := os.Getwd()
	task := exec.Command("/bin/sh", dir+"/"+out+"/slurm/run.sh")
	task.Dir, task.Env = "/", []string{"SLURM_ARRAY_TASK_ID=3"}
	got, _ := task.CombinedOutput()
	wantIn(t, string(got),
		"<--><"+out+"/slurm/config.yaml>", "<--shard><3/4>", "<"+out+"/shards/3-of-4>", "<"+dir+"><"+os.Getenv("PATH"))
}
