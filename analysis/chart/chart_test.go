package chart

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

func sample() *Figure {
	f := &Figure{RowHeight: 100}
	line := Line(0, plotter.XYs{{X: 1, Y: 2}, {X: 3, Y: 5}})
	p := Panel("Title", "x", "y")
	p.Add(line)
	f.Label("<script>", line)
	return f.WithPanels(p)
}

func TestTheSameFigureGivesTheSameBytes(t *testing.T) {
	for format, start := range map[string]string{"png": "\x89PNG", "svg": "<?xml", "pdf": "%PDF"} {
		first, err := sample().Render(format)
		second, _ := sample().Render(format)
		if err != nil || !bytes.HasPrefix(first, []byte(start)) || !bytes.Equal(first, second) {
			t.Errorf("%s: %.10q, %v", format, first, err)
		}
		if bytes.Contains(first, []byte("<script>")) {
			t.Errorf("%s has a label as markup", format)
		}
	}
}

func labels(ticks []plot.Tick) (all []string) {
	for _, tick := range ticks {
		if tick.Label != "" {
			all = append(all, tick.Label)
		}
	}
	return all
}

func TestTicksAreRound(t *testing.T) {
	if got := fmt.Sprint(labels(roundTicks(-0.11, 0.32))); got != "[-0.1 0 0.1 0.2 0.3]" {
		t.Error(got)
	}
	if got := fmt.Sprint(labels(logarithmicTicks(0.15, 12))); got != "[0.2 0.5 1 2 5 10]" {
		t.Error(got)
	}
}

func TestNamesThatCannotBeShownGetANumberAndAKey(t *testing.T) {
	f := sample()
	long := strings.Repeat("relinking-", 9)
	var got []string
	for _, name := range []string{"Zürich", long + "10]", long + "99]", "局所探索", "net-禁忌", "局所探索"} {
		got = append(got, f.Short(name, InTitle))
	}
	want := []string{
		"Zürich", "[1] relinkin…king-10]", "[2] relinkin…king-99]", "[3]", "[4] net-", "[3]",
	}
	if !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
	spellings := map[string]string{"svg": "[4] net-禁忌", "png": "[4] net-(U+7981)(U+5FCC)"}
	for format, spelt := range spellings {
		if lines := f.keyLines(format); !slices.Contains(lines, spelt) {
			t.Errorf("%q", lines)
		}
	}
}

func TestLabelsThatWouldTouchAreLeftOut(t *testing.T) {
	axis := Panel("", "", "").X
	for length, want := range map[vg.Length]string{200: "[0 200 400 600 800 1000]", 60: "[0 400 800]"} {
		if got := fmt.Sprint(labels(thinned(axis, length, true).Ticks(0, 1000))); got != want {
			t.Errorf("on %g points: got %s, want %s", length, got, want)
		}
	}
}
