package table

import (
	"fmt"
	"math"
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
	got := sample("a&b").LaTeX()
	for _, want := range []string{`\caption{Costs.}`, `\cmidrule(lr){2-3}`, `a\&b & \textbf{7} & --`} {
		if !strings.Contains(got, want) {
			t.Errorf("%s\nlacks %s", got, want)
		}
	}
}
