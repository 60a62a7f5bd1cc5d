package analysis

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rivo/uniseg"
)

// awkwardReport has long and non-Latin names, failures, and more rows than a page holds.
func awkwardReport(t *testing.T) (out, printed string) {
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
	if err := (Options{Out: out}).Compare(&text, "base", path); err != nil {
		t.Fatal(err)
	}
	return out, text.String()
}

func TestReportsFitWhereTheyAreRead(t *testing.T) {
	out, printed := awkwardReport(t)
	wantNarrowLines(t, printed)
	t.Run("LaTeX", func(t *testing.T) { wantTablesToFitAnArticle(t, out) })
	t.Run("PDF", func(t *testing.T) { wantNamesInTheTextOfFigures(t, out) })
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

// wantTablesToFitAnArticle also takes all the committed tables.
func wantTablesToFitAnArticle(t *testing.T, out string) {
	needProgram(t, "pdflatex")
	if exec.Command("kpsewhich", "booktabs.sty").Run() != nil && os.Getenv("CI") == "" {
		t.Skip("LaTeX lacks booktabs")
	}
	awkward, _ := filepath.Glob(filepath.Join(out, "*.tex"))
	committed, _ := filepath.Glob("../figures/reference/*/*.tex")
	document := `\documentclass{article}\usepackage{booktabs}\begin{document}` + "\n"
	for _, path := range append(awkward, committed...) {
		source, _ := os.ReadFile(path)
		document += string(source) + "\\clearpage\n"
	}
	_ = os.WriteFile(filepath.Join(out, "all.tex"), []byte(document+`\end{document}`), 0o666)
	latex := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex")
	latex.Dir = out
	log, err := latex.Output()
	complaints := regexp.MustCompile(`(?m)^(Overfull|.*Float too large|!).*`).FindAll(log, -1)
	if err != nil || complaints != nil || len(awkward) == 0 || len(committed) == 0 {
		t.Errorf("%v: %q", err, complaints)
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
