package records

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestNoRowIsLostWhenAnEditorSavesDuringTheRuns(t *testing.T) {
	for name, c := range map[string]struct {
		// save gets runs.csv as it was after the first of three runs, and replaces it after the
		// second.
		save       func(string) string
		leavesCopy bool
	}{
		"without the last line break": {save: strings.TrimSpace},
		"without the latest row":      {save: func(s string) string { return s }},
		"emptied":                     {save: func(string) string { return "" }},
		"with a note":                 {save: func(s string) string { return s + "my note\n" }, leavesCopy: true},
	} {
		dir := t.TempDir()
		path := filepath.Join(dir, runsFile)
		locked, results := open(t, dir, smallManifest(), Redo{})
		s := locked.Writer(results)
		_ = s.Append(solved(Key{"i", "v", 1}, 7), nil)
		opened, _ := os.ReadFile(path)
		_ = s.Append(solved(Key{"i", "v", 2}, 8), nil)
		_ = os.WriteFile(path, []byte(c.save(string(opened))), 0o666)
		_ = s.Append(solved(Key{"i", "v", 3}, 9), nil)
		locked.Close()

		if r, err := Read(dir); err != nil || len(r.Runs) != 3 {
			t.Errorf("%s: %v", name, err)
		}
		if exists(filepath.Join(dir, "runs.edited.csv")) != c.leavesCopy {
			t.Errorf("%s: a copy should be left: %t", name, c.leavesCopy)
		}
	}
}

func TestACostThatDiffersFromItsTraceGetsAWarning(t *testing.T) {
	run := solved(Key{"i", "v", 1}, 123456789013)
	run.Cost = "123457000000"
	r, err := Read(store(t, t.TempDir(), smallManifest(), run))
	if err != nil || !strings.Contains(strings.Join(r.Warnings, ""), "but 123456789013 in traces.csv") {
		t.Error(r.Warnings, err)
	}
}
