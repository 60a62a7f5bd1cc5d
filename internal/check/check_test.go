package check

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

func TestMain(m *testing.M) {
	experiments.WorkIfAsked()
	m.Run()
}

const pairOnClock = `
instances: light20-1
seeds: 1
clock: %s
further_iterations: 30
variants:
  mpo:          {iterations: 4, engine: builtin, effort: 1}
  mdm-grasp-rc: {same_time_as: mpo}
  lower-bound:  {once: true, iterations: 3}`

// Each check lists these columns as not checked, in these words. The column clock is never read.
var uncheckedColumns = map[string]string{
	"seconds": "measured times", "solver_seconds": "measured times", "proof_seconds": "measured times",
	"machine": "machines", "engine": "engines", "message": "messages", "clock": "",
	"reference_iteration_seconds": "reference speed",
}

func TestEveryCellIsVerifiedOrListedAsNotChecked(t *testing.T) {
	if testing.Short() {
		t.Skip("it makes a hundred checks")
	}
	var dirs []string
	for _, clock := range []string{"work", "cpu"} {
		dir := stored(t, fmt.Sprintf(pairOnClock, clock), experiments.Options{})
		clean, _ := checked(t, dir, Options{All: true})
		wantWords(t, clock, clean, "3 runs: the solution is feasible", "The results stand.")
		dirs = append(dirs, dir)
	}
	rapid.Check(t, func(r *rapid.T) {
		dir := dirs[rapid.IntRange(0, 1).Draw(r, "clock")]
		name := rapid.SampledFrom([]string{"runs.csv", "traces.csv", "before_proof.csv", "trace_ends.csv"}).Draw(r, "file")
		file := readCSV(t, dir, name)
		row := rapid.IntRange(1, len(file.rows)-1).Draw(r, "row")
		column := rapid.IntRange(0, len(file.rows[0])-1).Draw(r, "column")
		heading, old := file.rows[0][column], file.rows[row][column]
		defer file.with(row, column, altered(heading, old))()

		got, stand := checked(t, dir, Options{All: true})
		words, isListed := uncheckedColumns[heading]
		// An end that no longer belongs to its run is not read, and the reports do without it.
		isDropped := name == "trace_ends.csv" && slices.Index(file.rows[0], "cost") > column
		if stand && !isDropped && !(isListed && strings.Contains(got, words)) {
			r.Errorf("%s, %s of %v: got\n%s", name, heading, file.rows[row], got)
		}
	})
}

func altered(heading, cell string) string {
	number, err := strconv.ParseFloat(cell, 64)
	switch {
	case heading == "status":
		return "optimal"
	case err == nil:
		return strconv.FormatFloat(number+1, 'f', -1, 64)
	}
	return cell + "1"
}

func TestEachKindOfDamageIsNamed(t *testing.T) {
	whole := stored(t, "{instances: light20-1, seeds: 1-2, variants: {mdm-grasp-rc: {iterations: 2}}}", experiments.Options{})
	const solution = "solutions/light20-1/mdm-grasp-rc/1.txt"
	for want, damage := range map[string]func(in func(string) string){
		"its solution " + solution + " is missing": func(in func(string) string) { os.Remove(in(solution)) },
		"its solution fails verification":          func(in func(string) string) { _ = os.WriteFile(in(solution), []byte("1 2\n"), 0o666) },
		"but its solution costs":                   func(in func(string) string) { readCSV(t, in(""), "runs.csv").with(1, 3, "1") },
		"it has a solution, but no row":            func(in func(string) string) { readCSV(t, in(""), "runs.csv").with(1, 2, "9") },
		"the manifest gives it 21 nodes":           func(in func(string) string) { replaceIn(in("manifest.json"), `"nodes": 20`, `"nodes": 21`) },
		"an instance with another checksum":        func(in func(string) string) { replaceIn(in("manifest.json"), `"sha256": "`, `"sha256": "0`) },
	} {
		dir := t.TempDir()
		_ = os.CopyFS(dir, os.DirFS(whole))
		damage(func(name string) string { return filepath.Join(dir, name) })
		got, _ := checked(t, dir, Options{})
		wantWords(t, "a damaged folder", got, want, "The results do not stand")
	}
	sealed := filepath.Join(t.TempDir(), "sealed")
	_ = experiments.Merge([]string{whole}, experiments.MergeOptions{Out: sealed, Seal: true})
	var forecast strings.Builder
	got, _ := checked(t, sealed, Options{Against: whole, All: true, Jobs: 1, Log: &forecast})
	wantWords(t, "a sealed folder", got+forecast.String(), "1 run: no solution to verify", "1 run: the solution is feasible",
		"confirmed in 2 of 2 runs", "as far as they could be checked", "repeating 2 runs", "!All together", "!only with --all")
}

func TestATraceMustLeadToItsStoredEnd(t *testing.T) {
	dir := stored(t, fmt.Sprintf(pairOnClock, "work"), experiments.Options{})
	ends := readCSV(t, dir, "trace_ends.csv")
	ends.with(1, slices.Index(ends.rows[0], "cost"), "1")
	got, _ := checked(t, dir, Options{})
	wantWords(t, "a lost improvement", got, "does not lead to the end", "The results do not stand")
}

func TestARunThatLacksItsEngineHereIsNotRepeated(t *testing.T) {
	dir := stored(t, "{instances: a30-1, seeds: 1, variants: {needs-engine: {iterations: 5}}}", experiments.Options{})
	t.Setenv("ENGINE_IS_GONE", "true")
	got, _ := checked(t, dir, Options{})
	wantWords(t, "without an engine", got, "not repeated, because the method needs a MIP engine", "results stand")
}

func init() {
	solver.Register("needs-engine", "", func(*solver.Params) solver.Algorithm {
		return testkit.Method(func(run *solver.Run) (solver.Answer, error) {
			if os.Getenv("ENGINE_IS_GONE") != "" {
				return solver.Answer{}, solver.ErrNoEngine
			}
			return edited{}.Solve(run)
		})
	})
}

func TestAnInstanceIsFoundWhereItWasOrThroughAConfig(t *testing.T) {
	t.Chdir(t.TempDir())
	const config = "{instances: [{edges: net.txt, demands: pairs.txt}], seeds: 1, variants: {grasp: {iterations: 1}}}"
	_ = os.Mkdir("study", 0o777)
	t.Chdir("study")
	in, _ := problem.Generate("light10-1")
	var edges, demands strings.Builder
	_, _ = in.WriteEdges(&edges), in.WriteDemands(&demands)
	for name, text := range map[string]string{"net.txt": edges.String(), "pairs.txt": demands.String(), "c.yaml": config} {
		_ = os.WriteFile(name, []byte(text), 0o666)
	}
	p, err := experiments.Load("c.yaml", experiments.Overrides{Out: "out"})
	if err != nil || p.Run(t.Context(), experiments.Options{}) != nil {
		t.Fatal(err)
	}
	t.Chdir("..")
	got, _ := checked(t, "study/out", Options{})
	wantWords(t, "from another folder", got, "The results stand.", "!no solution to verify")
	_ = os.Rename("study/out", "out")
	got, _ = checked(t, "out", Options{})
	wantWords(t, "moved", got, "no solution is verified and no run repeated", "!the solution is feasible")
	got, _ = checked(t, "out", Options{Config: "study/c.yaml"})
	wantWords(t, "moved, with a config", got, "The results stand.")
}

func TestTheLastLineOfARunCountsEachVariant(t *testing.T) {
	const table1 = "{name: table1, instances: %s, seeds: 1, variants: {mdm-grasp-rc: {iterations: %d}}}"
	dir := stored(t, fmt.Sprintf(table1, "a100-1", 2), experiments.Options{})
	got, err := Confirmation("out", dir)
	wantWords(t, "other iterations", fmt.Sprint(got, err),
		"share no run with the committed ones, and so cannot confirm them (mdm-grasp-rc: 1 not compared). `twopath check out")
	replaceIn(filepath.Join(dir, "manifest.json"), "table1\",\n", "mine\",\n")
	if got, err := Confirmation("out", dir); got != "" || err != nil {
		t.Errorf("a user's own experiment got %q and %v, want nothing", got, err)
	}
}
