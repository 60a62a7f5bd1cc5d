package render

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rivo/uniseg"
	"pgregory.net/rapid"

	"github.com/twopath/twopath/internal/base/lists"
)

func ExampleTable_Terminal_tooWide() {
	t := Table{Caption: "Too wide."}
	row := t.AddRow()
	row.Label("name", "Name", Text("a100-1"))
	for _, group := range []string{"Ours", "Paper"} {
		row.Under(group, "").Number("best", "Best cost", Exact(676))
		row.Under(group, "").Number("mean", "Mean cost", MeanCost(680.9))
	}
	fmt.Print(t.Terminal(28))
	// Output:
	// Too wide.
	//
	//         ── Ours ───
	//         Best   Mean
	// Name    cost   cost
	// ──────  ────  ─────
	// a100-1   676  680.9
	//
	//         ── Paper ──
	//         Best   Mean
	// Name    cost   cost
	// ──────  ────  ─────
	// a100-1   676  680.9
}

func drawTable(t *rapid.T) Table {
	words := rapid.StringMatching(`[a-z0-9,局所-]{1,45}( [a-z]{1,9}){0,4}`)
	table := Table{Caption: words.Draw(t, "caption"), Keys: rapid.IntRange(0, 3).Draw(t, "keys")}
	row := table.AddRow()
	for range rapid.IntRange(1, 12).Draw(t, "columns") {
		group := rapid.SampledFrom([]string{"", "A group", "B"}).Draw(t, "group")
		row.Under(group, "").Label("key", words.Draw(t, "title"), Text(words.Draw(t, "cell")))
	}
	table.AddNotes(words.Draw(t, "note"))
	return table
}

func TestAnyTableFitsATerminalAndLosesNoLetter(t *testing.T) {
	withoutSpaces := func(text string) string { return strings.ReplaceAll(text, " ", "") }
	rapid.Check(t, func(t *rapid.T) {
		table := drawTable(t)
		width := rapid.IntRange(90, 140).Draw(t, "width")
		for line := range strings.SplitSeq(table.Terminal(width), "\n") {
			if uniseg.StringWidth(line) > width {
				t.Fatal(line)
			}
		}
		var shown []string
		for _, b := range table.blocks(width) {
			for i := range b.Columns {
				lines := lists.Collect(b.rowLines(b.Rows[0]), func(line []Cell) string { return line[i].Text })
				shown = append(shown, withoutSpaces(strings.Join(lines, "")))
			}
		}
		for _, cell := range table.Rows[0] {
			if !slices.Contains(shown, withoutSpaces(cell.Text)) {
				t.Fatal(cell, shown)
			}
		}
	})
}

func TestAFormulaStaysOnOneLine(t *testing.T) {
	if got := Wrap("the test gives p = 0.05 here", 18); !slices.Equal(got, []string{"the test gives", "p = 0.05 here"}) {
		t.Errorf("%q", got)
	}
}

func TestNumbersShowWhatTheyMean(t *testing.T) {
	got := []string{
		Percent(-0.0004, 2).Signed(), Percent(0.29, 2).Signed(), Percent(0, 2).Signed(),
		PClause(0), PClause(0.046875), PValue(0).shown(),
	}
	want := []string{"-0.0004", "+0.29", "0.00", "p < 1e-300", "p = 0.0469", "< 1e-300"}
	if !slices.Equal(got, want) {
		t.Error(got)
	}
}
