package render

import (
	"bytes"
	"fmt"
	"image/png"
	"math"
	"strings"
	"testing"
)

func sample(name string) Table {
	t := Table{Name: "more/sample", Caption: "Table 1. Costs."}
	add := func(name string, best, mean Cell) {
		row := t.AddRow()
		row.Label("name", "Name", Text(name))
		row.Data("hidden", Whole(len(t.Rows)))
		row.Under("Cost", "cost_").Number("best", "Best", best)
		row.Under("Cost", "cost_").Number("mean", "Mean", mean)
		row.At(More).Number("runs", "Runs", Whole(10))
	}
	add(name, Exact(7).BoldIf(true), Fixed(math.NaN(), 1))
	add("plain", Fixed(-0.001, 1), MeanCost(9.5))
	t.AddNotes("A note.", "A note.")
	t.AddRemarks("A remark.")
	return t
}

func ExampleTable_Terminal() {
	fmt.Print(sample("東京都").Terminal(DefaultWidth))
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
	// A remark.
}

func ExampleTable_CSV() {
	fmt.Print(sample("=a,b").CSV())
	// Output:
	// name,hidden,cost_best,cost_mean,runs
	// "'=a,b",1,7,,10
	// plain,2,0.0,9.500,10
}

func ExampleTable_Markdown() {
	fmt.Print(sample("a|b").Markdown())
	// Output:
	// Table 1. Costs.
	//
	// | Name | Cost Best | Cost Mean | Runs |
	// | --- | --: | --: | --: |
	// | a\|b | **7** | – | 10 |
	// | plain | 0.0 | 9.500 | 10 |
	//
	// A note.
	//
	// A remark.
}

func TestLaTeXSetsTheNotesAndHasTheRemarksAsComments(t *testing.T) {
	got := sample("a&b").LaTeX("-x")
	for _, want := range []string{
		`\caption{Costs.}`, `\label{tab:sample-x}`, `\cmidrule(lr){2-3}`, `a\&b & \textbf{7} & -- \\`,
		"\nA note.\\par", "\n% A remark.\n",
	} {
		if strings.Count(got, want) != 1 {
			t.Errorf("%s\nlacks %s", got, want)
		}
	}
}

func TestALongTableGoesOnInFurtherFloatsAndLosesNoRow(t *testing.T) {
	var long Table
	for i := range 100 {
		long.AddRow().Label("name", "Name", Text(fmt.Sprint("row", i)))
	}
	got := long.LaTeX("")
	counts := fmt.Sprint(strings.Count(got, "\nrow"), strings.Count(got, `\caption`), strings.Count(got, "continued"))
	if counts != "100 1 3" {
		t.Errorf("got the rows, captions and continuations %s", counts)
	}
}

func TestAPictureIsAsLargeAsItsTableUpToASlide(t *testing.T) {
	height := func(rows int) int {
		table := Table{Caption: "Costs."}
		for range rows {
			table.AddRow().Under("Group", "").Number("cost", "Cost", Whole(1).BoldIf(true))
		}
		data, _ := table.PNG()
		picture, err := png.DecodeConfig(bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
		return picture.Height
	}
	if few, all, many, more := height(5), height(40), height(41), height(900); few >= all || all >= many || many != more {
		t.Errorf("the heights are %d, %d, %d and %d", few, all, many, more)
	}
}

func TestATerminalSaysEachSentenceOnce(t *testing.T) {
	minor := sample("minor")
	minor.Level = More
	got := Terminal([]Section{{Tables: []Table{minor, sample("a"), sample("b")}, Findings: []string{"A remark."}}}, 100)
	counts := fmt.Sprint(strings.Count(got, "A note."), strings.Count(got, "A remark."), strings.Count(got, "minor"))
	if counts != "1 1 0" {
		t.Error(got)
	}
}
