package render

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/base/safe"
)

// reportOf has a table of one cell for each name, and a mark for each letter of its subject.
func reportOf(subject, cell string, names ...string) Report {
	var section Section
	for _, name := range names {
		t := Table{Name: name, Level: Data}
		t.AddRow().Data("cell", Text(cell))
		section.AddTables(t)
	}
	return Report{Sections: []Section{section}, Subject: strings.Split(subject, "")}
}

// snapshot has each file below a folder, with its last line.
func snapshot(dir string) (files []string) {
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, _ error) error {
		data, _ := os.ReadFile(filepath.Join(dir, name))
		lines := strings.Fields(string(data))
		if !entry.IsDir() && name != pageFile {
			files = append(files, name+"="+lines[len(lines)-1])
		}
		return nil
	})
	return files
}

func TestAReportDestroysNothing(t *testing.T) {
	part := func(r Report) Report {
		r.IsPart = true
		return r
	}
	first := reportOf("ab", "1", "costs", "more/old")
	const untouched = "costs.csv=1 more/old.csv=1"
	for _, c := range []struct {
		what          string
		earlier, next Report
		isOwn         bool
		// edit is a file that a user writes between the two, or adds to.
		edit          string
		want, message string
	}{
		{"more runs", first, reportOf("ac", "2", "costs"), false, "", "costs.csv=2", ""},
		{"other results", first, reportOf("cd", "2", "wins"), false, "", untouched, "not known to be on these"},
		{"their own folder", first, reportOf("c", "2", "wins"), true, "", "wins.csv=2", ""},
		{"a part for the whole", first, part(reportOf("ab", "2", "costs")), true, "", untouched, "the whole report"},
		{"a part for a part", part(first), part(reportOf("ab", "2", "costs")), false, "", "costs.csv=2", ""},
		{"the whole for a part", part(first), reportOf("ab", "2", "costs"), false, "", "costs.csv=2", ""},
		{"an edited file", first, reportOf("ab", "2", "costs"), false, "costs.csv",
			"costs.csv=2 costs.edited.csv=mine", "is kept as"},
		{"an edited page", first, reportOf("ab", "2", "costs"), false, pageFile,
			"costs.csv=2 report.edited.html=mine", "is kept as"},
		{"an edited file that has gone", first, reportOf("ab", "2", "costs"), false, "more/old.csv",
			"costs.csv=2 more/old.csv=mine", "left over"},
		{"a file in the way", first, reportOf("ab", "2", "costs", "wins"), true, "wins.csv",
			untouched + " wins.csv=mine", "would overwrite wins.csv"},
		{"a file beside it", first, reportOf("ab", "2", "costs"), false, "notes.txt", "costs.csv=2 notes.txt=mine", ""},
	} {
		folder := Folder{Dir: t.TempDir(), IsOwn: c.isOwn}
		if _, err := folder.Write(c.earlier); err != nil {
			t.Fatal(err)
		}
		if c.edit != "" {
			data, _ := os.ReadFile(folder.path(c.edit))
			_ = os.WriteFile(folder.path(c.edit), append(data, "mine\n"...), 0o666)
		}
		warnings, err := folder.Write(c.next)
		isSilent := warnings == nil && err == nil
		said := fmt.Sprint(warnings, err)
		got := strings.Join(snapshot(folder.Dir), " ")
		if got != c.want || !strings.Contains(said, c.message) || isSilent != (c.message == "") {
			t.Errorf("%s: got %s with %s, want %s with %q", c.what, got, said, c.want, c.message)
		}
	}
}

func TestEachEditOfAFileIsKept(t *testing.T) {
	folder := Folder{Dir: t.TempDir()}
	for _, edit := range []string{"first", "second", "third"} {
		_, _ = folder.Write(reportOf("a", "1", "costs"))
		_ = os.WriteFile(folder.path("costs.csv"), []byte(edit), 0o666)
	}
	const want = "costs.csv=third costs.edited-2.csv=second costs.edited.csv=first"
	if got := strings.Join(snapshot(folder.Dir), " "); got != want {
		t.Error(got)
	}
}

func TestAPageThatIsNoReportsIsInTheWayAndLeadsNowhere(t *testing.T) {
	parent := t.TempDir()
	folder := Folder{Dir: filepath.Join(parent, "report"), IsOwn: true}
	_ = os.Mkdir(folder.Dir, 0o777)
	_ = os.WriteFile(filepath.Join(parent, "outside.csv"), []byte("mine"), 0o666)
	page := `<meta name="twopath-file" content="../outside.csv ` + checksum([]byte("mine")) + `">`
	_ = os.WriteFile(folder.path(pageFile), []byte(page), 0o666)
	_, err := folder.Write(reportOf("a", "1", "costs"))
	if err == nil || !safe.IsFile(filepath.Join(parent, "outside.csv")) || safe.IsFile(folder.path("costs.csv")) {
		t.Errorf("got %v, and the files %q", err, snapshot(parent))
	}
}

func TestALetterThatLaTeXLacksGetsAWarning(t *testing.T) {
	for name, wantsWarning := range map[string]bool{"α = 0.3, Plzeň": false, "局所": true} {
		warnings, _ := Folder{Dir: t.TempDir()}.Write(Report{Sections: []Section{{Tables: []Table{sample(name)}}}})
		if (warnings != nil) != wantsWarning {
			t.Errorf("%s: got %q", name, warnings)
		}
	}
}
