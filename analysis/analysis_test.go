package analysis

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

func ExampleReport() {
	out, _ := os.MkdirTemp("", "report")
	defer os.RemoveAll(out)
	only := Selection{Dir: "../results/reference/paper/table1", Instances: []string{"a100-1"}}
	_ = Report(io.Discard, out, only)
	table1, _ := os.ReadFile(filepath.Join(out, "table1.csv"))
	fmt.Print(string(table1))
	// Output:
	// instance,runs,mean_removed_edges,percent_of_edges,paper_mean_removed_edges,paper_percent_of_edges
	// a100-1,10,3485.9,70.42,3485.9,70.42
}

func TestCommittedFiguresAreCurrent(t *testing.T) {
	folders, _ := os.ReadDir(studies.Committed(""))
	for _, folder := range folders {
		out := t.TempDir()
		only := Selection{Dir: studies.Committed(folder.Name())}
		var printed strings.Builder
		if err := Report(&printed, out, only); err != nil {
			t.Fatal(err)
		}
		wantNarrowLines(t, printed.String())
		files, _ := os.ReadDir(out)
		for _, file := range files {
			// Other processors round differently, which moves pixels. PDFs are not committed.
			kind := filepath.Ext(file.Name())
			if kind == ".pdf" || runtime.GOARCH != "amd64" && kind != ".csv" {
				continue
			}
			got, _ := os.ReadFile(filepath.Join(out, file.Name()))
			want, _ := os.ReadFile(filepath.Join("../figures/reference", folder.Name(), file.Name()))
			if !bytes.Equal(got, want) {
				t.Errorf("%s/%s differs; run make figures", folder.Name(), file.Name())
			}
		}
	}
}

func TestEveryItemCopesWithFewRunsOrNone(t *testing.T) {
	// The best-known costs read every folder beside their own, so they get just one.
	others := report.Filter(records.ReportItems, func(item string) bool { return item != "best-known" })
	for _, only := range []Selection{
		{Dir: studies.Committed("paper"), Seeds: []int{1}, Report: others},
		{Dir: studies.Committed("paper"), Seeds: []int{9999}, Report: others},
		{Dir: studies.Committed("paper/table1"), Seeds: []int{9999}, Report: records.ReportItems},
	} {
		only.Instances = []string{"a100-1"}
		var printed strings.Builder
		if err := Report(&printed, t.TempDir(), only); err != nil || strings.Contains(printed.String(), "NaN") {
			t.Error(err, printed.String())
		}
	}
}

func TestThePapersPageOpensWithItsConclusionAndSaysEachWarningOnce(t *testing.T) {
	file, _ := os.ReadFile("../figures/reference/paper/report.html")
	firstScreen, rest, _ := strings.Cut(string(file), "<h2>Terms</h2>")
	at := 0
	for _, want := range []string{
		"<h1>Does MPO beat", "its worth", "At the paper&#39;s iterations", "Before the proof", "A star",
		"does not hold", `id="figure-step-worth"`,
	} {
		found := strings.Index(firstScreen[at:], want)
		if found < 0 {
			t.Fatalf("the first screen lacks %q, or has it too early", want)
		}
		at += found
	}
	for _, term := range []string{"E′", "numFix", "eference speed", "engine"} {
		if _, text, _ := strings.Cut(firstScreen, "<body>"); strings.Contains(text[:strings.Index(text, "<img")], term) {
			t.Errorf("%s is used before it is explained", term)
		}
	}
	titles := regexp.MustCompile(`<h2>(Table|Figure) (\d)`).FindAllString(rest, -1)
	if got := strings.Join(titles, ""); got != "<h2>Table 1<h2>Table 2<h2>Table 3<h2>Table 4<h2>Figure 1" {
		t.Errorf("the sections are %s, and not in the paper's order", got)
	}
	if strings.Contains(rest, `id="figure-qq-`) || strings.Contains(rest, `id="figure-wins-by-speed`) {
		t.Error("the page has a figure that belongs only in the files")
	}
	notes := regexp.MustCompile(`<p class="note">.*</p>`).FindAllString(rest, -1)
	if len(report.SortedSet(notes)) < len(notes) || strings.Contains(rest, report.SealedNote) {
		t.Error("a note stands twice")
	}
}

func TestEachOfThePapersTablesIsOneTabularWithoutNotes(t *testing.T) {
	for name, columns := range map[string]string{
		"table1": "lrr", "table2": "lrrrrrrrrrr", "table4": "lrrrrr", "table3-measured": "lrrrrrrrrrrr",
		"table3-before-proof": "lrrrrrrrrrrr", "table3-reference": "lrrrrrrrrrrr",
		"table3-paper": "lrrrrrrrrrrr",
	} {
		file, _ := os.ReadFile("../figures/reference/paper/" + name + ".tex")
		source := string(file)
		hasLayout := strings.Contains(source, `\begin{tabular}{@{}`+columns+"@{}}")
		if !hasLayout || strings.Count(source, `\begin{tabular}`) != 1 || strings.Contains(source, "parbox") {
			t.Errorf("%s is not one tabular with the columns %s:\n%s", name, columns, source)
		}
	}
}
