package records

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/internal/testkit/saved"
)

// sample was written by format version 1. It must never be regenerated.
const sample = "testdata/v1"

// edited reads the sample with one file changed.
func edited(t *testing.T, file string, edit func(string) []byte) (*Results, error) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(sample)); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(filepath.Join(dir, file))
	_ = os.WriteFile(filepath.Join(dir, file), edit(string(data)), 0o666)
	return Read(dir)
}

func replacing(old, new string) func(string) []byte {
	return func(s string) []byte { return []byte(strings.Replace(s, old, new, 1)) }
}

func TestVersion1OpensWhole(t *testing.T) {
	r, err := readAsStored(sample)
	if err != nil || len(r.Runs) != 7 || len(r.Missing()) > 0 {
		t.Fatal(err)
	}
	for _, table := range []table{runsTable, tracesTable} {
		file, columns := table.name, table.columns
		got := ""
		for number, text := range slices.Collect(strings.Lines(string(table.format(r.Runs)))) {
			// No cell of the sample has a comma.
			row := strings.Split(strings.TrimSuffix(text, "\n"), ",")
			var first []string
			for i, c := range columns {
				if c.since == 0 {
					first = append(first, row[i])
				} else if want := map[string]string{"clock": "cpu"}[c.name]; number > 0 && row[i] != want {
					t.Errorf("%s has the %s %q, want %q", file, c.name, row[i], want)
				}
			}
			got += strings.Join(first, ",") + "\n"
		}
		if want, _ := os.ReadFile(filepath.Join(sample, file)); got != string(want) {
			t.Errorf("%s lost something:\n%s", file, got)
		}
	}
	base, _ := r.Variant("base")
	got := fmt.Sprintln(base.Leader(), r.Invocations[0].Engines, r.Instances[0].Nodes)
	if got != "mpo [cbc 2.10.8] 30\n" {
		t.Errorf("%+v", r.Manifest)
	}
}

func TestReadsHoweverSaved(t *testing.T) {
	want, _ := Read(sample)
	for _, file := range []string{runsFile, tracesFile} {
		for way, save := range saved.Ways {
			if got, err := edited(t, file, save); err != nil {
				t.Errorf("%s with %s: %v", file, way, err)
			} else if diff := cmp.Diff(want.Runs, got.Runs); diff != "" {
				t.Errorf("%s with %s: %s", file, way, diff)
			}
		}
	}
}

func TestTornAtAnyByte(t *testing.T) {
	whole, _ := readAsStored(sample)
	data, _ := os.ReadFile(filepath.Join(sample, runsFile))
	for length := range len(data) {
		r := newReader(&Results{Manifest: whole.Manifest})
		err := r.parseRuns(textio.Text{Content: string(data[:length])})
		want := max(0, strings.Count(string(data[:length+1]), "\n")-1)
		sameRow := func(a, b Run) bool { return a.Line() == b.Line() }
		if err != nil || !slices.EqualFunc(r.Runs, whole.Runs[:want], sameRow) {
			t.Fatalf("at %d bytes: %d runs, want %d: %v", length, len(r.Runs), want, err)
		}
	}
}

func TestRefuses(t *testing.T) {
	next := fmt.Sprint(FormatVersion + 1)
	for _, c := range [][4]string{
		{manifestFile, `"format_version": 1`, `"format_version": ` + next, "have format version " + next},
		{manifestFile, `"name"`, `name`, "manifest.json:3:"},
		{runsFile, ",seed,", ",sead,", "runs.csv:1: the column seed is missing"},
		{runsFile, "a30-1,mpo,2", "a30-1,mpo,1", "is repeated"},
		{runsFile, "a30-1,mpo,1", "a30-1,mop,1", `runs.csv:2: variant "mop" is not in the manifest`},
		{runsFile, "a30-1,mpo,1", "a30-1,mpo,x", "runs.csv:2: seed"},
		{runsFile, "mpo,1,221", "mpo,1,2.2E+02", "runs.csv:2: the cost is 220 here, but 221 in solutions"},
		{runsFile, ",optimal", ",optimum", "runs.csv:2: status"},
	} {
		_, err := edited(t, c[0], replacing(c[1], c[2]))
		if err == nil || !strings.Contains(err.Error(), c[3]) {
			t.Errorf("want %s, got %v", c[3], err)
		}
	}
}

func TestAnyNameSurvivesAndStaysInItsFolder(t *testing.T) {
	name := rapid.StringMatching(`[-=+@'"#%/.,;|<aé][-=+@'"#%/.,;|<aé 1]{0,5}[-='"/.,aé1]`)
	rapid.Check(t, func(t *rapid.T) {
		key := Key{name.Draw(t, "instance"), name.Draw(t, "variant"), 1}
		run := Run{Key: key, Message: name.Draw(t, "message"), Status: Failed}
		var got []Run
		file := textio.Text{Content: header(runColumns) + run.Line()}
		_, err := parseRows(file, runColumns, func(r Run) error {
			got = append(got, r)
			return nil
		})
		if err != nil || !cmp.Equal(got, []Run{run}) || strings.Count(run.SolutionFile(), "/") != 3 {
			t.Fatalf("%s gave %+v, %v, %s", run.Line(), got, err, run.SolutionFile())
		}
	})
}

func FuzzResults(f *testing.F) {
	manifest, _ := os.ReadFile(filepath.Join(sample, manifestFile))
	runs, _ := os.ReadFile(filepath.Join(sample, runsFile))
	f.Add(string(manifest), runs)
	f.Add(string(manifest), saved.Ways["semicolons"](string(runs)))
	f.Fuzz(func(t *testing.T, manifest string, runs []byte) {
		m, _ := parseManifest(textio.Text{Content: manifest})
		first := newReader(&Results{Manifest: m})
		second := newReader(&Results{Manifest: m})
		if text, _ := textio.Decode(runsFile, runs); first.parseRuns(text) != nil {
			return
		}
		written := runsTable.format(first.Runs)
		err := second.parseRuns(textio.Text{Content: string(written)})
		if err != nil || len(second.Runs) != len(first.Runs) {
			t.Fatalf("what was written does not read back: %v\n%s", err, written)
		}
	})
}

func TestPointsBeforeTheProofReadBackAndGoWithTheirRuns(t *testing.T) {
	var runs []Run
	for seed, point := range []*Point{
		nil, {Cost: "7.5", Seconds: 2, SolverSeconds: 1, Iterations: 3}, {Cost: "8"},
	} {
		run := solved(Key{"i", "v", seed}, 7)
		run.BeforeProof = point
		runs = append(runs, run)
	}
	dir := store(t, t.TempDir(), smallManifest(), runs...)
	if got, err := Read(dir); err != nil || !cmp.Equal(got.Runs, runs) {
		t.Fatal(got, err)
	}
	locked, _ := open(t, dir, Manifest{}, Redo{Runs: func(run Run) bool { return run.Seed != 0 }})
	locked.Close()
	left, _ := os.ReadFile(filepath.Join(dir, beforeProofFile))
	if string(left) != header(traceColumns) {
		t.Errorf("left behind: %s", left)
	}
}

func TestCostsOfNineteenDigitsStayExact(t *testing.T) {
	const lower, higher = "3999999999999999998", "3999999999999999999"
	runs := []Run{solved(Key{"i", "v", 1}, 0), solved(Key{"i", "v", 2}, 0)}
	runs[0].Cost, runs[1].Cost = higher, lower
	got, err := Read(store(t, t.TempDir(), smallManifest(), runs...))
	if err != nil || got.Runs[0].Cost != higher || BestRuns(got.Runs)["i"].Cost != lower {
		t.Error(got, err)
	}
}

func TestRevisionsReadBackWithTheirRuns(test *testing.T) {
	rapid.Check(test, func(t *rapid.T) {
		dir, want := test.TempDir(), map[Key]string{}
		for _, key := range new(smallManifest()).Planned()[:4] {
			m := smallManifest()
			run := solved(key, 1)
			run.Revision = rapid.SampledFrom([]string{"1", "2", "3"}).Draw(t, "revision")
			m.Variants[0].Revision = run.Revision
			want[key] = run.Revision
			store(t, dir, m, run)
		}
		got, _ := Read(dir)
		for _, run := range got.Runs {
			if run.Revision != want[run.Key] {
				t.Fatalf("%s has the revision %q", run.Key, run.Revision)
			}
		}
	})
}
