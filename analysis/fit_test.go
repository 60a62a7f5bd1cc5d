package analysis

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/testkit/studies"
)

// awkwardReport has long and non-Latin names, failures, and more rows than a page holds.
func awkwardReport(t *testing.T, millimetres float64) (out, printed string) {
	long := "relinking-with-a-large-pool" + strings.Repeat("-and-FREQUENT-MINING", 5)
	rows := "instance,variant,seed,cost,seconds\n"
	for i := range 70 {
		instance := fmt.Sprint("net_", i)
		if i == 0 {
			instance += strings.Repeat("W", 60)
		}
		for v, name := range []string{"base", long + "[a]", long + "[b]", "局所探索", "禁忌搜索"} {
			cost := fmt.Sprint(1234567890 + i*v)
			if i == v {
				cost = ""
			}
			rows += fmt.Sprintf("%s,%s,1,%s,%d\n", instance, name, cost, 1+v)
		}
	}
	out = t.TempDir()
	path := filepath.Join(out, "awkward.csv")
	_ = os.WriteFile(path, []byte(rows), 0o666)
	var text strings.Builder
	if _, err := (Options{Out: out, WidthMillimetres: millimetres}).Compare(&text, "base", path); err != nil {
		t.Fatal(err)
	}
	return out, text.String()
}

func TestReportsFitWhereTheyAreRead(t *testing.T) {
	out, printed := awkwardReport(t, 0)
	wantNarrowLines(t, printed)
	t.Run("LaTeX", func(t *testing.T) {
		wantAnArticleToFit(t, `\documentclass{article}\usepackage{graphicx}`, []string{out}, "*.tex")
	})
	t.Run("PDF", func(t *testing.T) { wantNamesInTheTextOfFigures(t, out) })
}

func wantJournalsToFit(t *testing.T, reports ...string) {
	needProgram(t, "kpsewhich")
	if exec.Command("kpsewhich", "llncs.cls").Run() != nil && os.Getenv("CI") == "" {
		t.Skip("LaTeX lacks the publishers' classes")
	}
	for _, class := range []string{"[preprint,12pt]{elsarticle}", "{llncs}", "{IEEEtran}"} {
		wantAnArticleToFit(t, `\documentclass`+class, reports, "*.tex")
	}
}

func wantNarrowLines(t *testing.T, printed string) {
	for line := range strings.Lines(printed) {
		if uniseg.StringWidth(line) > 100 {
			t.Error("too wide:", line)
		}
	}
}

func needProgram(t *testing.T, name string) {
	_, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	}
	if err != nil {
		t.Skip(err)
	}
}

// wantAnArticleToFit compiles the tables and figures of some reports, and reads LaTeX's complaints.
func wantAnArticleToFit(t *testing.T, preamble string, reports []string, patterns ...string) {
	needProgram(t, "pdflatex")
	if exec.Command("kpsewhich", "booktabs.sty").Run() != nil && os.Getenv("CI") == "" {
		t.Skip("LaTeX lacks booktabs")
	}
	document := preamble + `\usepackage{booktabs}\begin{document}` + "\n"
	var labels []string
	for _, report := range reports {
		for _, pattern := range patterns {
			paths, _ := filepath.Glob(filepath.Join(report, pattern))
			if paths == nil {
				t.Errorf("%s has no %s", report, pattern)
			}
			for _, path := range paths {
				source, _ := os.ReadFile(path)
				if filepath.Ext(path) == ".pdf" {
					source = []byte(`\begin{figure}\includegraphics[width=\columnwidth]{` + path + `}\end{figure}`)
				}
				labels = append(labels, regexp.MustCompile(`\\label\{.*?\}`).FindAllString(string(source), -1)...)
				document += string(source) + "\\clearpage\n"
			}
		}
	}
	latex := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "all.tex")
	latex.Dir = t.TempDir()
	_ = os.WriteFile(filepath.Join(latex.Dir, "all.tex"), []byte(document+`\end{document}`), 0o666)
	log, err := latex.Output()
	if complaints := regexp.MustCompile(`(?m)^(Overfull|.*Float too large|!).*`).FindAll(log, -1); err != nil || complaints != nil {
		t.Errorf("%v: %q", err, complaints)
	}
	if len(lists.SortedSet(labels)) < len(labels) {
		t.Errorf("two tables have one label: %q", labels)
	}
}

func TestANarrowReportFitsAnArticleOfTwoColumns(t *testing.T) {
	awkward, _ := awkwardReport(t, 84)
	reports := []string{awkward}
	for _, folder := range []string{"paper", "tuned"} {
		reports = append(reports, t.TempDir())
		only := Selection{Dir: studies.Committed(folder), Seeds: []int{1, 2}}
		if _, err := (Options{Out: reports[len(reports)-1], WidthMillimetres: 84}).Report(io.Discard, only); err != nil {
			t.Fatal(err)
		}
	}
	reports = append(reports, filepath.Join(reports[1], "more"))
	const preamble = `\documentclass[twocolumn]{article}\usepackage{graphicx}\setlength{\textwidth}{\dimexpr 168mm+\columnsep}`
	wantAnArticleToFit(t, preamble, reports, "*.tex", "*.pdf")

	for _, report := range reports {
		figures, _ := filepath.Glob(report + "/*.svg")
		for _, path := range figures {
			svg, _ := os.ReadFile(path)
			hasSmallType := regexp.MustCompile(`font-size:[0-6](\.\d+)?px`).Match(svg)
			if !bytes.Contains(svg, []byte(`<svg width="238.11pt"`)) || !bytes.Contains(svg, []byte("font-size:")) || hasSmallType {
				t.Errorf("%s is not 84 mm wide, or has type under 7 points", path)
			}
		}
	}
}

func wantNamesInTheTextOfFigures(t *testing.T, out string) {
	needProgram(t, "pdftotext")
	for _, figure := range []string{"critical-difference", "profile", "convergence"} {
		text, err := exec.Command("pdftotext", filepath.Join(out, figure+".pdf"), "-").Output()
		for _, want := range []string{"base", "MINING[a]", "MINING[b]", "(U+5C40)", "(U+7981)"} {
			if !strings.Contains(string(text), want) {
				t.Errorf("%s lacks %s: %v", figure, want, err)
			}
		}
	}
}
