package render

import (
	"encoding/base64"
	"html"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/chart"
	"github.com/twopath/twopath/internal/report/render/table"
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
	if err := Write(dir, []records.Manifest{{Name: markup}}, []Section{section}); err != nil {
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
