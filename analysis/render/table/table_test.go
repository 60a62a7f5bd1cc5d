package table

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func sample(name string) Table {
	t := Table{Name: "sample", Caption: "Table 1. Costs."}
	t.AddColumns(Label("name", "Name"), Number("hidden", ""))
	t.AddGroup("Cost", "cost_", Number("best", "Best"), Number("mean", "Mean"))
	t.AddRow(Text(name), Whole(1), Exact(7).BoldIf(true), Fixed(math.NaN(), 1))
	t.AddRow(Text("plain"), Whole(2), Fixed(-0.001, 1), MeanCost(9.5))
	t.AddNotes("A note.")
	return t
}

func ExampleTable_Text() {
	fmt.Print(sample("東京都").Text(DefaultWidth))
	// Output:
	// Table 1. Costs.
	//
	//         ── Cost ───
	// Name    Best   Mean
	// ──────  ────  ─────
	// 東京都     7      –
	// plain    0.0  9.500
	//
	// A note.
}

func ExampleTable_CSV() {
	fmt.Print(sample("=a,b").CSV())
	// Output:
	// name,hidden,cost_best,cost_mean
	// "'=a,b",1,7,
	// plain,2,0.0,9.500
}

func ExampleTable_Markdown() {
	fmt.Print(sample("a|b").Markdown())
	// Output:
	// Table 1. Costs.
	//
	// | Name | Cost Best | Cost Mean |
	// | --- | --: | --: |
	// | a\|b | **7** | – |
	// | plain | 0.0 | 9.500 |
	//
	// A note.
}

func TestLaTeX(t *testing.T) {
	got := sample("a&b").LaTeX(Document{})
	for _, want := range []string{`\caption{Costs.}`, `\cmidrule(lr){2-3}`, `a\&b & \textbf{7} & --`} {
		if !strings.Contains(got, want) {
			t.Errorf("%s\nlacks %s", got, want)
		}
	}
}

func TestATablesOwnFileHasItsExplanationsAndNoWarning(t *testing.T) {
	costs := Table{Name: "costs"}
	costs.AddColumns(Label("variant", "Variant"))
	costs.AddRow(Cell{Text: "mpo", ForPeople: "MPO"})
	costs.Explain("Lower is better.")
	if files := costs.LaTeXFiles(Document{}); len(files) != 1 {
		t.Errorf("a table without warnings has the files %v", files)
	}
	costs.AddNotes("Warning: too few runs.")
	files := costs.LaTeXFiles(Document{LabelEnding: "-x"})
	for name, wants := range map[string]map[string]bool{
		"costs.tex":         {"Lower": true, "Warning": false, "{tab:costs-x}": true, "MPO": true, "costs-details.tex": true},
		"costs-details.tex": {"Lower": true, "Warning": true, "{tab:costs-details-x}": true},
	} {
		for words, want := range wants {
			if strings.Contains(files[name], words) != want {
				t.Errorf("%s: want %q %t in\n%s", name, words, want, files[name])
			}
		}
	}
	if got := costs.CSV(); got != "variant\nmpo\n" {
		t.Errorf("the CSV is %q", got)
	}
}

func TestATableSpansBothColumnsOnlyIfItMust(t *testing.T) {
	for _, c := range []struct {
		columns     int
		millimetres float64
		want        string
	}{{3, 84, "{table}"}, {12, 84, "{table*}"}, {12, 122, "{table}"}, {30, 0, "{table}"}} {
		var costs Table
		costs.AddColumns(slices.Repeat([]Column{Number("", "Mean")}, c.columns)...)
		costs.AddRow(slices.Repeat([]Cell{Text("12345.6")}, c.columns)...)
		if got := costs.LaTeX(Document{Millimetres: c.millimetres}); !strings.Contains(got, `\begin`+c.want) {
			t.Errorf("%+v: got\n%s", c, got)
		}
	}
}
