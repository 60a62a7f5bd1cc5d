package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit"
)

// ownModule is a user's module in a folder of its own, which takes twopath from this checkout.
type ownModule struct {
	*testing.T
	dir string
}

func newOwnModule(t *testing.T, files ...string) ownModule {
	const twopath = "github.com/twopath/twopath"
	m := ownModule{t, t.TempDir()}
	for _, path := range append(files, "go.mod", "go.sum") {
		_ = os.WriteFile(filepath.Join(m.dir, filepath.Base(path)), []byte(readFromRoot(t, path)), 0o666)
	}
	m.run("go mod edit -module=example.org/mine -require="+twopath+"@v0.0.0",
		"-replace="+twopath+"="+testkit.Root())
	m.build()
	return m
}

// build leaves out the data for debuggers, which takes half of the linker's time.
func (m ownModule) build() { m.run("go build -ldflags=-w -o mine") }

func (m ownModule) run(words string, more ...string) string {
	m.Helper()
	args := append(strings.Fields(words), more...)
	command := exec.Command(args[0], args[1:]...)
	command.Dir = m.dir
	output, err := command.CombinedOutput()
	if err != nil {
		m.Fatalf("%s: %v\n%s", words, err, output)
	}
	return string(output)
}

func (m ownModule) wantOutput(want, words string) {
	m.Helper()
	if output := m.run(words); !strings.Contains(strings.Join(strings.Fields(output), " "), want) {
		m.Errorf("%s: no %q in\n%s", words, want, output)
	}
}

func TestOwnModuleAddsAMethodThatSharesASearchAndGivesAnEstimate(t *testing.T) {
	t.Parallel()
	m := newOwnModule(t, "examples/own-module/main.go")
	const compare = "./mine compare restarts --iterations=30 --instances=a30-1 --seeds=1 "
	m.wantOutput("Verdict: restarts every=10[tries=0]",
		compare+"--set=every=10 --set=tries=[0,1] --out=out")

	// Two searches would not take the same time to the microsecond.
	results, err := records.Read(m.dir + "/out")
	if err != nil {
		t.Fatal(err)
	}
	results.Sort()
	if a, b := results.Runs[1], results.Runs[2]; a.Trace[0] != b.Trace[0] {
		t.Error(a.Line(), b.Line())
	}
	m.wantOutput("about 17.7 h of CPU time", compare+"--set=every=1000000 --set=tries=1000 --dry-run")

	needIrace(t)
	const tuning = `{instances: a30-1, test_instances: a30-2, tuning_runs: 50, seeds: 1,
  variants: {restarts: {iterations: 20, tune: {every: 2..10}}}}`
	_ = os.WriteFile(m.dir+"/tuning.yaml", []byte(tuning), 0o666)
	m.wantOutput("restarts every 2..10", "./mine tune tuning.yaml")
}

func TestTheIdeasBuildAndRunAsAModuleOfTheirOwn(t *testing.T) {
	t.Parallel()
	const ideas = "examples/ideas/"
	m := newOwnModule(t, ideas+"main.go", ideas+"noisy.go", ideas+"then_hubs.go", ideas+"frequent.go",
		ideas+"cmsa.go", ideas+"local_branching.go")
	const compare = "./mine compare --clock=work --instances=a30-1,a30-2,a30-3,a30-4,a30-5,a30-6 --seeds=1 "
	m.wantOutput("In a work second, noisy did", compare+"noisy --baseline=grasp-rc --time=20ms")
	m.wantOutput("Verdict: then-hubs is better than mdm-grasp-rc", compare+"then-hubs --time=40ms")
	m.run(compare + "cmsa --time=10ms --out=cmsa --strict")
	m.wantOutput("stand", "./mine check cmsa")

	testkit.NeedEngine(t, "auto")
	m.wantOutput("local-branching a25 radius",
		"./mine compare local-branching --instances=a25-1 --seeds=1 --time=300ms --set=radius=2 --name=local-branching --out=lb --strict")
	m.wantOutput("stand", "./mine check lb")

	// The same ranking is built in.
	solution := func(method string) string {
		output := m.run("./mine solve a60-1 --iterations=100 --set=num_fix=60 --set=engine=builtin --json " + method)
		return output[strings.Index(output, `"edges"`):]
	}
	own := solution("--algorithm=frequent")
	if own != solution("--algorithm=mpo --set=ranking=frequency") || own == solution("--algorithm=mpo") {
		t.Error("the example should equal ranking=frequency, and differ from the default ranking")
	}
}

func TestTheExampleAnalysisMakesItsTableAndItsPlot(t *testing.T) {
	t.Parallel()
	m := newOwnModule(t, "examples/own-analysis/main.go")
	table := m.run("./mine", testkit.Root()+"/results/reference/feedback", "plot.pdf")
	plot, _ := os.ReadFile(m.dir + "/plot.pdf")
	// Three variants ran on ten instances.
	if strings.Count(table, "%\n") != 30 || !strings.HasPrefix(string(plot), "%PDF") {
		t.Errorf("got a plot of %d bytes, and\n%s", len(plot), table)
	}
}

func TestAUsersMethodIsCountedAndFreeWorkGetsNoVerdict(t *testing.T) {
	t.Parallel()
	m := newOwnModule(t, "cmd/twopath/testdata/free-work/main.go")
	const compare = "./mine compare padded --clock=work --time=20ms --instances=a60-1 --seeds=1-2 "
	m.wantOutput("Verdict: padded counted=no padding=0 shows no difference",
		compare+"--set=counted=no --set=padding=0")
	m.wantOutput("there is no verdict", compare+"--set=counted=no --set=padding=5")
	m.wantOutput("too few instances", compare+"--set=counted=yes --set=padding=5")
}

func TestAUsersMethodThatWasRebuiltWithChangesIsNotMixedWithItsOldRuns(t *testing.T) {
	t.Parallel()
	m := newOwnModule(t, "examples/own-module/main.go")
	const run = "./mine compare restarts --set=every=1 --iterations=5 --instances=a30-1 --seeds=1 --out=out"
	m.run(run)
	m.build()
	m.wantOutput("nothing to do", run)

	source := strings.Replace(readFromRoot(t, "examples/own-module/main.go"), "16807", "48271", 1)
	_ = os.WriteFile(filepath.Join(m.dir, "main.go"), []byte(source), 0o666)
	m.build()
	refusal := m.run("sh -c", "! "+run)
	if !strings.Contains(refusal, "rebuilt with changes") || !strings.Contains(refusal, "--redo 'restarts every=1'") {
		t.Error(refusal)
	}
	if output := m.run(run, "--redo=restarts every=1"); !strings.Contains(output, "1 runs to do") {
		t.Error(output)
	}
}
