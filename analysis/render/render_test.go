package render

import (
	"encoding/base64"
	"html"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/internal/records"
)

func TestWritesEveryFormatAndOnePageWithThemAll(t *testing.T) {
	const markup = "<script>alert(1)</script>"
	costs := table.Table{Name: "costs", Caption: markup}
	costs.AddColumns(table.Label("name", markup))
	costs.AddRow(table.Text(markup))
	section := Section{Findings: []string{markup}, Tables: []table.Table{costs}}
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
	for name := range strings.FieldsSeq("costs.csv costs.md costs.tex plot.png plot.pdf") {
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
}

func TestRemovesWhatTheFirstReleasesPageShowsAndNothingElse(t *testing.T) {
	parent := t.TempDir()
	dir := filepath.Join(parent, "report")
	_ = os.Mkdir(dir, 0o777)
	const page = `<title>twopath report: x</title><p class="caption" id="problems">
		<figure><img alt="profile" src=""><p class="caption" id="../outside">`
	files := []string{"report.html", "problems.tex", "profile.pdf", "problems.txt", "../outside.csv"}
	for _, name := range files {
		_ = os.WriteFile(filepath.Join(dir, name), []byte(page), 0o666)
	}
	if _, err := (Folder{Dir: dir}).Write(Report{}); err != nil {
		t.Fatal(err)
	}
	for i, name := range files {
		_, err := os.Stat(filepath.Join(dir, name))
		if isGone := i == 1 || i == 2; (err != nil) != isGone {
			t.Error(name, err)
		}
	}
}

func TestACommandIsSetAsCodeAndOtherTextStaysText(t *testing.T) {
	got := prose("Use `twopath run paper` on `<b>` and `make x<y`.")
	if want := "Use <code>twopath run paper</code> on `&lt;b&gt;` and `make x&lt;y`."; string(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
