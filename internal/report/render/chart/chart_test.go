package chart

import (
	"bytes"
	"fmt"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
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
