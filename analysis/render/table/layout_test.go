package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func ExampleTable_Fold() {
	t := Table{Caption: "Too wide."}
	t.AddColumns(Label("", "Name"))
	t.AddGroup("Ours", "", Number("", "Best cost"), Number("", "Mean cost"))
	t.Fold()
	t.AddGroup("Paper", "", Number("", "Best cost"), Number("", "Mean cost"))
	t.AddRow(Text("a100-1"), Exact(676), MeanCost(680.9), Exact(675), MeanCost(679.2))
	fmt.Print(t.Text(30))
	// Output:
	// Too wide.
	//
	//         ─────── Ours ───────
	// Name    Best cost  Mean cost
	// ──────  ─────────  ─────────
	// a100-1        676      680.9
	//
	//         ────── Paper ───────
	// Name    Best cost  Mean cost
	// ──────  ─────────  ─────────
	// a100-1        675      679.2
}

func drawTable(t *rapid.T) Table {
	words := rapid.StringMatching(`[a-z0-9,局所-]{1,45}( [a-z]{1,9}){0,4}`)
	table := Table{Caption: words.Draw(t, "caption"), Keys: rapid.IntRange(0, 3).Draw(t, "keys")}
	var row []Cell
	for range rapid.IntRange(1, 12).Draw(t, "columns") {
		column := Column{Title: words.Draw(t, "title"), Left: rapid.Bool().Draw(t, "left")}
		table.AddGroup(rapid.SampledFrom([]string{"", "A group", "B"}).Draw(t, "group"), "", column)
		row = append(row, Text(words.Draw(t, "cell")))
	}
	table.AddRow(row...)
	table.AddNotes(words.Draw(t, "note"))
	return table
}

func TestAnyTableFitsAnyTerminalAndLosesNoLetter(t *testing.T) {
	letters := func(text string) string { return strings.ReplaceAll(text, " ", "") }
	rapid.Check(t, func(t *rapid.T) {
		table := drawTable(t)
		width := rapid.IntRange(40, 140).Draw(t, "width")
		for line := range strings.Lines(table.Text(width)) {
			if columns(line) > width {
				t.Fatal(line)
			}
		}
		terminal := page{plain: columns, bold: columns, width: width, gap: len(gap)}
		var shown []string
		for _, b := range terminal.blocks(table) {
			for i, cell := range b.Rows[0] {
				lines := each(terminal.stack(cell, b.widths[i]), Cell.text)
				shown = append(shown, letters(strings.Join(lines, "")))
			}
		}
		for _, cell := range table.Rows[0] {
			if !slices.Contains(shown, letters(cell.Text)) {
				t.Fatal(cell, shown)
			}
		}
	})
}

func TestNumbersShowWhatTheyMean(t *testing.T) {
	got := []string{
		Percent(-0.0004, 2).Signed(), Percent(0.29, 2).Signed(), Percent(0, 2).Signed(),
		PClause(0), PClause(0.046875), PValue(0).shown().Text,
	}
	want := []string{"-0.0004", "+0.29", "0.00", "p < 1e-300", "p = 0.0469", "< 1e-300"}
	if !slices.Equal(got, want) {
		t.Error(got)
	}
}
