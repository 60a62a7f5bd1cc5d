package render

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"html/template"
	"regexp"
	"strings"

	"github.com/twopath/twopath/analysis/render/table"
)

//go:embed report.html.tmpl
var pageSource string

var pageTemplate = template.Must(template.New("report").
	Funcs(template.FuncMap{"join": strings.Join, "prose": prose}).
	Parse(pageSource))

// command finds one that a sentence quotes, as it does for a terminal.
var command = regexp.MustCompile("`((?:twopath|make) [\\w -]+)`")

// prose escapes a sentence, and sets its commands as code.
func prose(text string) template.HTML {
	return template.HTML(command.ReplaceAllString(template.HTMLEscapeString(text), "<code>$1</code>"))
}

type pageData struct {
	Report
	// Findings are those of all sections, on a page that has no summary.
	Findings []string
	// Lead is the summary's figure.
	Lead  *pageFigure
	Parts []pageSection
	Files []string
}

type pageSection struct {
	Title    string
	Findings []string
	// The Details stand below the figures.
	Tables, Details []table.Table
	Figures         []pageFigure
}

type pageFigure struct {
	Name, Caption string
	Source        template.URL
}

const pageFile = "report.html"

// page takes the report's other files, which it lists and whose figures it shows.
func page(r Report, files contents) ([]byte, error) {
	data := pageData{Report: r, Files: files.listing()}
	for _, s := range sectionsFor(table.Page, r.Sections, r.opening()) {
		data.add(s, files)
	}
	var file bytes.Buffer
	err := pageTemplate.Execute(&file, data)
	return file.Bytes(), err
}

func (data *pageData) add(s Section, files contents) {
	shown := pageSection{Title: s.Title, Findings: s.Findings}
	if data.Summary == nil {
		data.Findings = append(data.Findings, s.Findings...)
		shown.Findings = nil
	}
	for _, t := range s.Tables {
		if t.Detail {
			shown.Details = append(shown.Details, t.Shown())
		} else {
			shown.Tables = append(shown.Tables, t.Shown())
		}
	}
	for _, f := range s.Figures {
		if f.OffPage {
			continue
		}
		svg := files[f.Name+".svg"]
		// As an image, an SVG can run nothing, whatever its labels hold.
		source := "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg)
		figure := pageFigure{f.Name, f.Caption, template.URL(source)}
		if data.Summary != nil && data.Summary.Figure == f.Name {
			data.Lead = &figure
		} else {
			shown.Figures = append(shown.Figures, figure)
		}
	}
	if len(s.Tables) > 0 || shown.Findings != nil || shown.Figures != nil {
		data.Parts = append(data.Parts, shown)
	}
}
