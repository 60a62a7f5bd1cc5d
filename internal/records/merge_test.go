package records

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	_ "github.com/twopath/twopath/solver/star"
)

func smallManifest() Manifest {
	return Manifest{
		Instances: []Instance{{Name: "i"}, {Name: "j"}},
		Variants:  []Variant{{Name: "v"}, {Name: "star", Algorithm: "star"}},
		Plan: []Block{
			{Instances: []string{"i", "j"}, Variants: []string{"v", "star"}, Seeds: "1-3"},
		},
	}
}

func solved(key Key, cost int) Run {
	end := Point{Cost: Amount(fmt.Sprint(cost)), Seconds: 0.25, Iterations: key.Seed}
	return Run{Key: key, Point: end, Status: Complete, Trace: []Point{{Cost: "99.5"}, end}}
}

// open reconciles a folder with a manifest, and saves it, as a run does at its start.
func open(t rapid.TB, dir string, m Manifest, redo Redo) (*Locked, *Results) {
	locked, err := Lock(dir)
	if err != nil {
		t.Fatal(err)
	}
	stored, err := ReadIfAny(dir)
	if err != nil {
		t.Fatal(err)
	}
	keep, replace, err := Reconcile(stored, m, redo)
	if err != nil {
		t.Fatal(err)
	}
	if err := locked.Save(keep, replace); err != nil {
		t.Fatal(err)
	}
	return locked, keep
}

// store writes a folder as a run would. Each solution is its run's key.
func store(t rapid.TB, dir string, m Manifest, runs ...Run) string {
	locked, results := open(t, dir, m, Redo{})
	defer locked.Close()
	writer := locked.Writer(results)
	for _, run := range runs {
		if err := writer.Append(run, []byte(run.Key.String())); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestMergingUndoesSharding(test *testing.T) {
	m := smallManifest()
	rapid.Check(test, func(t *rapid.T) {
		root := test.TempDir()
		var all []Run
		shards := make([][]Run, rapid.IntRange(1, 3).Draw(t, "shards"))
		for _, key := range m.Planned() {
			run := solved(key, rapid.IntRange(0, 9).Draw(t, "cost"))
			shard := rapid.IntRange(0, len(shards)-1).Draw(t, "shard")
			all = append(all, run)
			shards[shard] = append(shards[shard], run)
		}
		var folders []string
		for i, runs := range shards {
			folders = append(folders, store(t, fmt.Sprint(root, "/", i), m, runs...))
		}
		// The second merge finds every run there already.
		for range 2 {
			if _, err := Merge([]Merger{{folders, root + "/all"}}, false); err != nil {
				t.Fatal(err)
			}
		}
		merged, err := Read(root + "/all")
		if err != nil || !cmp.Equal(merged.Runs, all) || merged.CheckComplete() != nil {
			t.Fatal(err, cmp.Diff(merged.Runs, all))
		}
		for _, run := range all {
			solution, _ := os.ReadFile(filepath.Join(merged.Dir, run.SolutionFile()))
			if string(solution) != run.Key.String() {
				t.Fatalf("%s has the solution %q", run.Key, solution)
			}
		}
	})
}

func TestMergeRefusesWhatDoesNotBelongTogether(t *testing.T) {
	run := solved(Key{"i", "v", 1}, 5)
	first := store(t, t.TempDir(), smallManifest(), run)
	otherInstance := smallManifest()
	otherInstance.Instances[0].SHA256 = "other"
	otherSetting := smallManifest()
	otherSetting.Variants[0].Settings = map[string]string{"time": "1s"}
	withFollower := smallManifest()
	withFollower.Variants[1] = Variant{Name: "f", Settings: map[string]string{"same_time_as": "v"}}
	for cause, second := range map[string]string{
		"repeated: i, v, seed 1":  store(t, t.TempDir(), smallManifest(), run),
		"instance i has changed":  store(t, t.TempDir(), otherInstance),
		"time was unset and is":   store(t, t.TempDir(), otherSetting),
		"did not get the time of": store(t, t.TempDir(), withFollower, solved(Key{"i", "f", 1}, 5)),
	} {
		out := t.TempDir()
		_, err := Merge([]Merger{{[]string{first, second}, out}}, false)
		if err == nil || !strings.Contains(err.Error(), cause) || IsFolder(out) {
			t.Errorf("want %s, got %v", cause, err)
		}
	}
}

func TestSealingKeepsTheBestSolutionsAndThoseOfAnyPossibleKeeper(t *testing.T) {
	m := smallManifest()
	m.Variants[0].Command = []string{"program"}
	m.Variants = append(m.Variants, Variant{Name: "unknown", Algorithm: "unknown"})
	m.Plan[0].Variants = append(m.Plan[0].Variants, "unknown")
	var runs []Run
	for _, key := range m.Planned() {
		runs = append(runs, solved(key, map[string]int{"v": 5, "star": 9, "unknown": 9}[key.Variant]))
	}
	out := t.TempDir()
	source := store(t, t.TempDir(), m, runs...)
	if _, err := Merge([]Merger{{[]string{source}, out}}, true); err != nil {
		t.Fatal(err)
	}
	if sealed, err := Read(out); err != nil || !cmp.Equal(sealed.Runs, runs) {
		t.Error("the rows or traces changed", err)
	}
	for _, run := range runs {
		want := run.Variant != "v" || run.Seed == 1
		if exists(filepath.Join(out, run.SolutionFile())) != want {
			t.Errorf("%s: its solution should be kept: %t", run.Key, want)
		}
	}
	if _, err := Lock(out); err == nil {
		t.Error("a sealed folder took more runs")
	}
}

func TestOneWriterAtATime(t *testing.T) {
	dir := t.TempDir()
	first, err := Lock(dir)
	if err != nil {
		t.Fatal(err)
	}
	defer first.Close()
	if _, err := Lock(dir); err == nil || !strings.Contains(err.Error(), "in use") {
		t.Error(err)
	}
}
