package testkit

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// Algorithm builds a registered method, which is followed by its settings, as in "mpo num_fix=90".
func Algorithm(t testing.TB, method string) solver.Algorithm {
	t.Helper()
	words := strings.Fields(method)
	settings := map[string]string{}
	for _, word := range words[1:] {
		key, value, _ := strings.Cut(word, "=")
		settings[key] = value
	}
	found, err := solver.Lookup(words[0])
	if err != nil {
		t.Fatal(err)
	}
	algorithm, _, err := found.New(settings)
	if err != nil {
		t.Fatal(err)
	}
	return algorithm
}

// Solve runs such a method.
func Solve(
	t testing.TB, method string, in *problem.Instance, seed int, budget solver.Budget,
) solver.Result {
	t.Helper()
	job := solver.Job{Instance: in, Seed: seed, Budget: budget}
	result, err := solver.Solve(t.Context(), Algorithm(t, method), job)
	if err != nil {
		t.Fatalf("%s on %s, seed %d: %v", method, in.Name(), seed, err)
	}
	return result
}

// NeedEngine skips a test without the engine, except in CI, where it fails.
func NeedEngine(t testing.TB, name string) {
	t.Helper()
	if err := FindEngine(name); err != nil {
		Lacks(t, err)
	}
}

// FindEngine fails if a MIP engine is not installed.
func FindEngine(name string) error {
	if name == "auto" && FindEngine("highs") == nil {
		return nil
	}
	_, err := exec.LookPath(strings.Replace(name, "auto", "cbc", 1))
	return err
}

// Lacks skips a test for want of something, except in CI, where it fails.
func Lacks(t testing.TB, err error) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(err)
	}
	t.Skip(err)
}

// packageDir is where `go test` starts a test, which may then change its directory.
var packageDir, _ = os.Getwd()

// Root is the repository's folder. The paths of source files cannot tell it under -trimpath.
func Root() string {
	for dir := packageDir; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	panic("no go.mod above " + packageDir)
}

// Expected is a run of an independent implementation: 1000 iterations, then MPO at 80%.
type Expected struct {
	Instance                                                           string
	Seed, HeuristicCost, RemovedEdges, FixedCost, OpenDemands, MPOCost int
}

// ExpectedRuns gives all 150 if TWOPATH_FULL is set, and otherwise those that quick takes.
func ExpectedRuns(t testing.TB, quick func(Expected) bool) (runs []Expected) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(Root(), "solver", "testdata", "expected-runs.csv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Fields(string(data))[1:] {
		var e Expected
		_, err := fmt.Sscan(strings.ReplaceAll(line, ",", " "), &e.Instance, &e.Seed,
			&e.HeuristicCost, &e.RemovedEdges, &e.FixedCost, &e.OpenDemands, &e.MPOCost)
		if err != nil {
			t.Fatal(err)
		}
		if quick(e) || os.Getenv("TWOPATH_FULL") != "" {
			runs = append(runs, e)
		}
	}
	return runs
}

// Method makes an algorithm of a function.
type Method func(*solver.Run) (solver.Answer, error)

// Solve calls the function.
func (m Method) Solve(run *solver.Run) (solver.Answer, error) { return m(run) }
