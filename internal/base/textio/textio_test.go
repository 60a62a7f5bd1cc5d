package textio

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/testkit/saved"
)

// readCosts reads a list of names and numbers below its header.
func readCosts(data []byte) (rows []string, err error) {
	text, err := Decode("f.csv", data)
	if err != nil {
		return nil, err
	}
	r, _ := text.Find(func(cells []string) bool { return Key(cells[0]) == "name" })
	var marks Marks
	for r.Next() {
		if r.Err != nil {
			return nil, r.Err
		}
		number, err := marks.Normalize(&r, r.Cell(1))
		if err != nil {
			return nil, err
		}
		rows = append(rows, r.Cell(0)+"="+number)
	}
	return rows, marks.Check(text)
}

func TestReadsHoweverSaved(t *testing.T) {
	for way, save := range saved.Ways {
		got, err := readCosts(save("name,cost\nSão Paulo,1.5\nRio,20\n"))
		if err != nil || !slices.Equal(got, []string{"São Paulo=1.5", "Rio=20"}) {
			t.Errorf("%s: %q, %v", way, got, err)
		}
	}
}

func TestErrorsNameFileLineAndCause(t *testing.T) {
	for content, want := range map[string]string{
		"name,cost\r\xa3\xf3d\x9f,1": "f.csv:2: this is not text in the encoding UTF-8; save",
		"\ufeffname,cost\n\xe9,1":    "f.csv:2: this is not text",
		"n\x00a\x00":                 "f.csv:1: this is not text",
		"PK\x03\x04\x14\x00":         "f.csv:1: this is not text in the encoding UTF-8",
		"name,cost\na,1\x00":         "f.csv:2: this is not text",
		"name,cost\n\"a,1\n":         "f.csv:2: a quote is not closed",
		"name;cost\na;1.234\n":       `f.csv:2: "1.234" is ambiguous`,
		"name;cost\na;1,5\nb;2.5\n":  `f.csv:3: "2.5" is ambiguous, because line 2`,
		"name;cost\na;1.234,5\n":     `f.csv:2: "1.234,5" has thousands separators`,
	} {
		if _, err := readCosts([]byte(content)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: %v", content, err)
		}
	}
}

func TestWhatWeWriteReadsBack(t *testing.T) {
	cell := rapid.StringMatching(`[-=@'"#%/,;|aé1]([-=@'"#%/,;| aé1]{0,4}[-=@'"#%/,;|aé1])?`)
	rapid.Check(t, func(t *rapid.T) {
		cells := rapid.SliceOfN(cell, 1, 4).Draw(t, "cells")
		rows := Text{Content: safe.CSVRow(cells...)}.Rows(',')
		if !rows.Next() || !slices.Equal(rows.Cells, cells) {
			t.Fatalf("%q came back as %q", rows.Content, rows.Cells)
		}
	})
}

func TestCopiesOfRowsGoTheirOwnWays(t *testing.T) {
	rows := Text{Content: "a,b\n\n\"c,d\ne;f,g\n# h\n \"i\" \nj,k"}.Rows(',')
	other := rows.Copy()
	other.Delimiter = ';'
	var got []string
	for rows.Next() {
		got = append(got, fmt.Sprint(rows.Line, rows.Cells, rows.Err != nil))
		if rows.Line > 1 && other.Next() {
			got = append(got, fmt.Sprint("other ", other.Line, other.Cells))
		}
	}
	want := []string{
		"1 [a b] false", "3 [] true", "other 1 [a,b]", "4 [e;f g] false", "other 3 []",
		"6 [i] false", "other 4 [e f,g]", "7 [j k] false", "other 6 [i]",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestVisitRestGivesWhatNextGives(t *testing.T) {
	show := func(r *Rows) string { return fmt.Sprint(r.Line, r.Cells, r.Written, r.Err) }
	for _, count := range []int{1, batchSize - 1, batchSize, batchSize + 1, 5 * batchSize} {
		var content strings.Builder
		for i := range count {
			fmt.Fprintf(&content, []string{"%d,a\n", "%d,b,,\n\n", "\"%d\n"}[i%3], i)
		}
		rows := Text{Content: content.String() + "#7,Rio\n"}.Rows(',')
		rows.Next()
		plain, failing := rows.Copy(), rows.Copy()
		var got, want []string
		for more := true; more; more = plain.Next() {
			want = append(want, show(&plain))
		}
		err := rows.VisitRest(func() error { got = append(got, show(&rows)); return nil })
		if err != nil || !slices.Equal(got, want) || rows.Doubtful != plain.Doubtful {
			t.Errorf("%d rows gave %d, the doubtful line %d and %v", count, len(got), rows.Doubtful, err)
		}
		if err := failing.VisitRest(func() error { return io.EOF }); err != io.EOF || failing.Line != 1 {
			t.Errorf("%d rows: a failure at the first gave %v at line %d", count, err, failing.Line)
		}
	}
}

func TestAWholeFileOnOneLineIsRefused(t *testing.T) {
	for _, cells := range []int{mostCells + 1, 200 * mostCells} {
		rows := Text{Content: strings.Repeat("1,", cells)}.Rows(',')
		if !rows.Next() || !errors.Is(rows.Err, errTooWide) {
			t.Errorf("%d cells gave %v", cells, rows.Err)
		}
	}
}

func TestDecimalsAreExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := Decimal{
			Digits: rapid.Int64Range(0, 1e17).Draw(t, "digits"),
			Places: rapid.IntRange(0, 20).Draw(t, "places"),
		}
		for _, text := range []string{d.String(), fmt.Sprintf("%de-%d", d.Digits, d.Places)} {
			if got, err := ParseDecimal(text); err != nil || got.Scaled(d.Places) != d.Digits {
				t.Fatalf("%s: %v, %v", text, got, err)
			}
		}
	})
	for _, text := range []string{"", "NaN", "Inf", "-1", "1e30", "1e-200", "0x10", "1.2.3"} {
		if got, err := ParseDecimal(text); err == nil {
			t.Errorf("%q reads as %v", text, got)
		}
	}
}

func TestReadFileKeepsToItsLimit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	_ = os.WriteFile(path, []byte("12345"), 0o666)
	if text, err := ReadFile(path, 5); err != nil || text.Content != "12345" {
		t.Error(text, err)
	}
	if _, err := ReadFile(path, 4); err == nil || !strings.Contains(err.Error(), "over the limit") {
		t.Error(err)
	}
}
