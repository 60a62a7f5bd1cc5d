package safe

import (
	"encoding/csv"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var awkward = rapid.StringMatching(`[-=+@'"#%/.,;|$\\ aAé1\n]{0,8}`)

func TestCSVReadsBackWithAPlainReader(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cells := rapid.SliceOfN(awkward, 2, 4).Draw(t, "cells")
		row, err := csv.NewReader(strings.NewReader(CSVRow(cells...))).Read()
		if err != nil || len(row) != len(cells) {
			t.Fatal(row, err)
		}
		for i, cell := range cells {
			if FromCSV(row[i]) != OneLine(cell) {
				t.Fatalf("%q came back as %q", cell, row[i])
			}
		}
	})
}

func TestCSVKeepsFormulasAsTextAndNumbersAsNumbers(t *testing.T) {
	got := CSVRow("=1+1", "@a", "-1.5", "+2%", "a;b", "#1", "plain")
	if want := `'=1+1,'@a,-1.5,+2%,"a;b","#1",plain` + "\n"; got != want {
		t.Error(got)
	}
}

func TestShellGetsOneWord(t *testing.T) {
	const text = "a b'c\" $HOME `id` \\\n;*"
	got, err := exec.Command("sh", "-c", "printf '<%s>' "+Shell(text)).Output()
	if err != nil || string(got) != "<"+text+">" {
		t.Errorf("%s, %v", got, err)
	}
}

func TestMarkupStaysText(t *testing.T) {
	if got := LaTeX(`\input{a}_1% 東`); got != `\textbackslash{}input\{a\}\_1\% (U+6771)` {
		t.Error(got)
	}
	if got := LaTeX("α ≤ Plzeň, Ło\u0301dź"); got != `$\alpha$ $\leq$ Plze\v{n}, \L{}ód\'{z}` {
		t.Error(got)
	}
	if got := Markdown("<b>|*a*\n"); got != `&lt;b&gt;\|\*a\* ` {
		t.Error(got)
	}
}

func TestFileNamesAreOneElementAndDiffer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := awkward.Draw(t, "a")
		b := awkward.Draw(t, "b")
		if name := FileName(a); !filepath.IsLocal(name) || strings.Contains(name, "/") {
			t.Fatalf("%q leaves its folder", name)
		}
		if a != b && strings.EqualFold(FileName(a), FileName(b)) {
			t.Fatalf("both are %q", FileName(a))
		}
	})
}
