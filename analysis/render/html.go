package render

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"html/template"
	"path"
	"strings"
	"sync"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/internal/base/lazy"
)

//go:embed report.html.tmpl
var pageSource string

var pageTemplate = sync.OnceValue(func() *template.Template {
	functions := template.FuncMap{"join": strings.Join, "prose": prose, "shown": Cell.shown}
	return template.Must(template.New("report").Funcs(functions).Parse(pageSource))
})

// command finds one that a sentence quotes, as it does for a terminal.
var command = lazy.Regexp("`((?:twopath|make) [\\w -]+)`")

// prose escapes a sentence, and sets its commands as code.
func prose(text string) template.HTML {
	return template.HTML(command().ReplaceAllString(template.HTMLEscapeString(text), "<code>$1</code>"))
}

type pageData struct {
	Report
	Metas []meta
	// Findings are those of all sections, on a page that has no summary.
	Findings []string
	// These are the summary's.
	LeadTable  pageTable
	LeadFigure *pageFigure
	Parts      []pageSection
}

type pageSection struct {
	Title    string
	Findings []string
	// The Details stand below the figures, and Data is the tables that are only linked to.
	Tables, Details, Data []pageTable
	Figures               []pageFigure
}

// pageFiles are those of one table or figure.
type pageFiles struct {
	Stem    string
	Formats []string
}

type pageTable struct {
	Table
	Files pageFiles
}

type pageFigure struct {
	Name, Caption string
	Source        template.URL
	Files         pageFiles
}

const pageFile = "report.html"

// page takes the report's other files, which it lists and whose figures it shows.
func (r Report) page(files contents) ([]byte, error) {
	data := pageData{Report: r, Metas: r.metas(files)}
	if r.Summary != nil {
		data.LeadTable.Table = r.Summary.Table.upTo(Main)
	}
	for _, s := range withoutRepeats(r.Sections, Data, r.SealedRemark) {
		data.add(s, files)
	}
	var file bytes.Buffer
	err := pageTemplate().Execute(&file, data)
	return signed(file.Bytes()), err
}

func (data *pageData) add(s Section, files contents) {
	shown := pageSection{Title: s.Title, Findings: s.Findings}
	if data.Summary == nil {
		data.Findings = append(data.Findings, s.Findings...)
		shown.Findings = nil
	}
	places := map[Level]*[]pageTable{Main: &shown.Tables, More: &shown.Details, Data: &shown.Data}
	for _, t := range s.Tables {
		*places[t.Level] = append(*places[t.Level], pageTable{t.upTo(More), pageFiles{t.Name, t.formats()}})
	}
	for _, f := range s.Figures {
		// As an image, an SVG can run nothing, whatever its labels hold.
		source := "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(files[f.Name+".svg"])
		figure := pageFigure{f.Name, f.Caption, template.URL(source), pageFiles{f.Name, chart.Formats}}
		if data.Summary != nil && data.Summary.Figure == path.Base(f.Name) {
			data.LeadFigure = &figure
		} else {
			shown.Figures = append(shown.Figures, figure)
		}
	}
	if s.Tables != nil || shown.Findings != nil || shown.Figures != nil {
		data.Parts = append(data.Parts, shown)
	}
}
