package render

import (
	"encoding/base64"
	"html"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/internal/records"
)

func TestWritesEveryFormatAndOnePageWithThemAll(t *testing.T) {
	const markup = "<script>alert(1)</script>"
	costs := Table{Name: "costs", Caption: markup, HasPicture: true}
	costs.AddRow().Label("name", markup, Text(markup))
	section := Section{Findings: []string{markup}, Tables: []Table{costs}}
	figure := &chart.Figure{Name: "plot", Caption: markup, RowHeight: 100}
	section.AddFigures(nil, figure.WithPanels(chart.Panel(markup, "x", "y")))

	dir := t.TempDir()
	_, err := Folder{Dir: dir}.Write(Report{
		Title:    markup,
		Summary:  &Summary{Conclusion: []string{markup}, Table: costs, Figure: "plot"},
		Sections: []Section{section},
		Sources:  []records.Manifest{{Name: markup}},
	})
	if err != nil {
		t.Fatal(err)
	}
	read := func(name string) []byte {
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil || len(data) == 0 {
			t.Errorf("%s is empty: %v", name, err)
		}
		return data
	}
	for name := range strings.FieldsSeq("costs.csv costs.md costs.tex costs.png plot.png plot.pdf") {
		read(name)
	}
	page := string(read("report.html"))
	if strings.Contains(page, markup) || !strings.Contains(page, html.EscapeString(markup)) {
		t.Error("a name did not stay text")
	}
	svg := base64.StdEncoding.EncodeToString(read("plot.svg"))
	if !strings.Contains(html.UnescapeString(page), svg) {
		t.Error("the page lacks the figure")
	}
	if !strings.Contains(page, `href="costs.csv"`) || !strings.Contains(page, `href="plot.pdf"`) {
		t.Error("the page does not link to its files")
	}
}

func TestACommandIsSetAsCodeAndOtherTextStaysText(t *testing.T) {
	got := prose("Use `twopath run paper` on `<b>` and `make x<y`.")
	if want := "Use <code>twopath run paper</code> on `&lt;b&gt;` and `make x&lt;y`."; string(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
