package check

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/records"
)

// This file makes and alters the folders that the tests check.

// stored runs a config, and returns its folder.
func stored(t *testing.T, yaml string, o experiments.Options) string {
	t.Helper()
	dir := t.TempDir()
	config, out := filepath.Join(dir, "c.yaml"), filepath.Join(dir, "out")
	_ = os.WriteFile(config, []byte(yaml), 0o666)
	p, err := experiments.Load(config, experiments.Overrides{Out: out})
	if err == nil {
		err = p.Run(t.Context(), o)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func checked(t *testing.T, dir string, o Options) (printed string, stand bool) {
	t.Helper()
	var text strings.Builder
	stand, err := Results(t.Context(), &text, dir, o)
	if err != nil {
		return err.Error(), false
	}
	return text.String(), stand
}

func wantWords(t *testing.T, tried, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if absent, isBanned := strings.CutPrefix(want, "!"); strings.Contains(got, absent) == isBanned {
			t.Errorf("%s: got\n%s\nwant %q", tried, got, want)
		}
	}
}

type csvFile struct {
	path string
	rows [][]string
}

func readCSV(t *testing.T, dir, name string) csvFile {
	path := filepath.Join(dir, name)
	text, _ := os.ReadFile(path)
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return csvFile{path, rows}
}

// with writes the file with one cell altered, until restore is called.
func (f csvFile) with(row, column int, cell string) (restore func()) {
	save := func(rows [][]string) {
		var text strings.Builder
		_ = csv.NewWriter(&text).WriteAll(rows)
		_ = os.WriteFile(f.path, []byte(text.String()), 0o666)
	}
	altered := slices.Clone(f.rows)
	altered[row] = slices.Clone(altered[row])
	altered[row][column] = cell
	save(altered)
	return func() { save(f.rows) }
}

func replaceIn(path, old, now string) {
	text, _ := os.ReadFile(path)
	_ = os.WriteFile(path, []byte(strings.ReplaceAll(string(text), old, now)), 0o666)
}

// invented is a folder that exists only in memory.
func invented(name string, variants []records.Variant, runs ...records.Run) *folder {
	results := &records.Results{Dir: name, Runs: runs}
	results.Name, results.Variants, results.Baseline = "c", variants, variants[0].Name
	for _, run := range runs {
		isIt := func(in records.Instance) bool { return in.Name == run.Instance }
		if !slices.ContainsFunc(results.Instances, isIt) {
			results.Instances = append(results.Instances, records.Instance{Name: run.Instance})
		}
	}
	results.Index()
	return newFolder(results)
}

// variantOf takes an algorithm and its settings, as in "grasp time=1s".
func variantOf(words string) records.Variant {
	fields := strings.Fields(words)
	v := records.Variant{Name: fields[0], Family: fields[0], Algorithm: fields[0], Settings: map[string]string{}}
	for _, field := range fields[1:] {
		key, value, _ := strings.Cut(field, "=")
		v.Settings[key] = value
	}
	return v
}

func point(cost records.Amount, iterations int) records.Point {
	time := float64(iterations) / 100
	return records.Point{Cost: cost, Iterations: iterations, Seconds: time, WorkSeconds: time}
}

// runOf has 100 iterations in a second, and improves in the 1st and the 50th.
func runOf(variant string, changes ...func(*records.Run)) records.Run {
	run := records.Run{
		Key:      records.Key{Instance: "net", Variant: variant, Seed: 1},
		Point:    point("90", 100),
		Trace:    []records.Point{point("99", 1), point("90", 50)},
		Status:   records.Complete,
		Revision: "1",
	}
	for _, change := range changes {
		if change != nil {
			change(&run)
		}
	}
	return run
}

func sideOf(variant string, changes ...func(*records.Run)) side {
	v := variantOf(variant)
	run := runOf(v.Name, changes...)
	return invented("", []records.Variant{v}, run).sideOf(run)
}
