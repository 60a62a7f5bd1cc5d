package analysis

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit/studies"
)

func ExampleOptions_Report() {
	out, _ := os.MkdirTemp("", "report")
	defer os.RemoveAll(out)
	only := Selection{Dir: "../results/reference/paper/table1", Instances: []string{"a100-1"}}
	_, _ = Options{Out: out}.Report(io.Discard, only)
	table1, _ := os.ReadFile(filepath.Join(out, "table1.csv"))
	fmt.Print(string(table1))
	// Output:
	// instance,runs,mean_removed_edges,percent_of_edges,paper_mean_removed_edges,paper_percent_of_edges
	// a100-1,10,3485.9,70.42,3485.9,70.42
}

func TestTheReferenceReports(t *testing.T) {
	out := t.TempDir()
	folders, _ := os.ReadDir(studies.Committed(""))
	for _, folder := range folders {
		only := Selection{Dir: studies.Committed(folder.Name())}
		var printed strings.Builder
		if _, err := (Options{Out: filepath.Join(out, folder.Name())}).Report(&printed, only); err != nil {
			t.Fatal(err)
		}
		wantNarrowLines(t, printed.String())
	}
	t.Run("are those that are committed", func(t *testing.T) { wantCommittedFiguresIn(t, out) })
	t.Run("link to all their files", func(t *testing.T) { wantLinksToAllFiles(t, out+"/paper") })
	t.Run("fit an article", func(t *testing.T) {
		reports, _ := filepath.Glob(out + "/*")
		reports = append(reports, out+"/paper/more")
		wantAnArticleToFit(t, `\documentclass{article}\usepackage{graphicx}`, reports, "*.tex")
	})
	t.Run("fit the classes of journals with booktabs alone", func(t *testing.T) {
		wantJournalsToFit(t, out+"/paper", out+"/feedback", out+"/solvers")
	})
}

// A page has the checksum of each file of its report, and so stands for those that are not committed.
func wantCommittedFiguresIn(t *testing.T, out string) {
	for _, file := range filesBelow(out) {
		got, _ := os.ReadFile(filepath.Join(out, file))
		want, err := os.ReadFile(filepath.Join("../figures/reference", file))
		isLeftOut := err != nil && filepath.Base(file) != "report.html"
		// Other processors round differently, which moves pixels.
		mayDiffer := runtime.GOARCH != "amd64" && filepath.Ext(file) != ".csv"
		if !isLeftOut && !mayDiffer && !bytes.Equal(got, want) {
			t.Errorf("%s differs; run make figures", file)
		}
	}
}

func wantLinksToAllFiles(t *testing.T, report string) {
	page, _ := os.ReadFile(filepath.Join(report, "report.html"))
	for _, name := range filesBelow(report) {
		if name != "report.html" && !bytes.Contains(page, []byte(`href="`+name+`"`)) {
			t.Errorf("the page has no link to %s", name)
		}
	}
}

func TestEveryItemCopesWithFewRunsOrNone(t *testing.T) {
	// The best-known costs read every folder beside their own, so they get just one.
	others := lists.Filter(records.ReportItems, func(item string) bool { return item != "best-known" })
	for _, only := range []Selection{
		{Dir: studies.Committed("paper"), Seeds: []int{1}, Report: others},
		{Dir: studies.Committed("paper"), Seeds: []int{9999}, Report: others},
		{Dir: studies.Committed("paper/table1"), Seeds: []int{9999}, Report: records.ReportItems},
	} {
		only.Instances = []string{"a100-1"}
		var printed strings.Builder
		if _, err := (Options{Out: t.TempDir()}).Report(&printed, only); err != nil || strings.Contains(printed.String(), "NaN") {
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
		"does not hold", `id="figure-more/step-worth"`,
	} {
		found := strings.Index(firstScreen[at:], want)
		if found < 0 {
			t.Fatalf("the first screen lacks %q, or has it too early", want)
		}
		at += found
	}
	for _, term := range []string{"E′", "numFix", "engine"} {
		if _, text, _ := strings.Cut(firstScreen, "<body>"); strings.Contains(text[:strings.Index(text, "<img")], term) {
			t.Errorf("%s is used before it is explained", term)
		}
	}
	titles := regexp.MustCompile(`<h2>(Table|Figure) (\d)`).FindAllString(rest, -1)
	if got := strings.Join(titles, ""); got != "<h2>Table 1<h2>Table 2<h2>Table 3<h2>Table 4<h2>Figure 1" {
		t.Errorf("the sections are %s, and not in the paper's order", got)
	}
	notes := regexp.MustCompile(`<p class="note">.*</p>`).FindAllString(rest, -1)
	if len(lists.SortedSet(notes)) < len(notes) || strings.Contains(rest, study.SealedRemark) {
		t.Error("a note stands twice")
	}
}

func filesBelow(dir string) (names []string) {
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	})
	return names
}

// reportOn returns the folder of a report on a part of the committed runs, and what it printed.
func reportOn(t *testing.T, folder string, o Options) (dir, printed string) {
	t.Helper()
	o.Out = cmp.Or(o.Out, t.TempDir())
	var text strings.Builder
	dir, err := o.Report(&text, Selection{Dir: studies.Committed(folder)})
	if err != nil {
		t.Fatal(err)
	}
	return dir, strings.Join(strings.Fields(text.String()), " ")
}

func TestThePapersReportHasAtItsTopOnlyWhatThePaperHas(t *testing.T) {
	dir, _ := reportOn(t, "paper", Options{Only: Choice{Instances: []string{"a100-1"}, Seeds: []int{1, 2}}})
	want := strings.Fields("report.html table3-runs.csv claims.csv claims.md claims.tex")
	for _, table := range strings.Fields("table1 table2 table3 table4 friedman") {
		want = append(want, table+".csv", table+".md", table+".png", table+".tex")
	}
	for _, figure := range strings.Fields("figure1a figure1b") {
		want = append(want, figure+".pdf", figure+".png", figure+".svg")
	}
	all := filesBelow(dir)
	top := lists.Filter(all, func(name string) bool { return !strings.HasPrefix(name, "more/") })
	if !slices.Equal(top, lists.SortedSet(want)) || !slices.Contains(all, "more/table3-measured.tex") {
		t.Errorf("got %q", all)
	}
}

func TestAVariantThatIsLeftOutDoesNotEnterTheCorrection(t *testing.T) {
	_, whole := reportOn(t, "feedback", Options{})
	_, part := reportOn(t, "feedback", Options{Only: Choice{Variants: []string{"mpo-feedback"}}})
	// Holm's correction doubles this p-value among the three variants.
	if !strings.Contains(whole, "mean gap -0.43%; p = 0.0195") || !strings.Contains(part, "mean gap -0.43%; p = 0.0098") {
		t.Errorf("got\n%s\nand\n%s", whole, part)
	}
	if !strings.Contains(part, "only a part of the experiment: 2 of 4 variants") || strings.Contains(whole, "only a part") {
		t.Errorf("got %s", part)
	}
}

func TestAChoiceTakesSweepsAndSuitesAndRefusesWhatIsNotStored(t *testing.T) {
	stored := []*study.Study{readCommitted(t, "feedback")}
	for want, choice := range map[string]Choice{
		"3 variants, 5 instances, [1 2 3]":   {Variants: []string{"mpo"}, Instances: []string{"a200"}},
		"4 variants, 10 instances, [2]":      {Instances: []string{"paper"}, Seeds: []int{2, 9}},
		`did you mean "mpo-feedback"`:        {Variants: []string{"mpo-fedback"}},
		`unknown instance "a300"`:            {Instances: []string{"a100-1", "a300"}},
		"no stored run has those variants, ": {Seeds: []int{9}},
	} {
		chosen, err := choice.narrow(stored)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(len(chosen[0].Variants), " variants, ", len(chosen[0].Instances), " instances, ", chosen[0].Seeds)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%+v: got %s, want %s", choice, got, want)
		}
	}
}

func TestAReportThatIsNotTheWholeOneGoesBesideIt(t *testing.T) {
	out := filepath.Join(t.TempDir(), "report")
	for want, o := range map[string]Options{
		"report":              {Targets: []string{"1%"}, Only: Choice{Instances: []string{"paper", "harder"}}},
		"report-part-at-50ms": {At: 50 * time.Millisecond, Only: Choice{Seeds: []int{1}}},
		"report-84mm":         {WidthMillimetres: 84},
	} {
		stored := []*study.Study{readCommitted(t, "solvers")}
		prepared, _ := o.prepare(stored)
		o.Out, o.Place = out, Own
		if got := filepath.Base(o.folder(o.departures(stored, prepared)).Dir); got != want {
			t.Errorf("%+v goes to %s, want %s", o, got, want)
		}
	}
}
