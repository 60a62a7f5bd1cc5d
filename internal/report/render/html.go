package render

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"html/template"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
)

//go:embed report.html.tmpl
var pageSource string

var pageTemplate = template.Must(
	template.New("report").Funcs(template.FuncMap{"join": strings.Join}).Parse(pageSource))

type pageData struct {
	Title     string
	Reference bool
	Findings  []string
	Sections  []pageSection
	Sources   []records.Manifest
	Files     []string
}

type pageSection struct {
	Title   string
	Tables  []table.Table
	Figures []pageFigure
}

type pageFigure struct {
	Name, Caption string
	Source        template.URL
}

const pageFile = "report.html"

// page takes the report's other files, which it lists and whose figures it shows.
func page(sources []records.Manifest, sections []Section, files contents) ([]byte, error) {
	data := pageData{Sources: sources, Files: files.listing(), Reference: len(sources) > 0}
	var names []string
	for _, source := range sources {
		names = append(names, source.Name)
		data.Reference = data.Reference && source.Reference
	}
	data.Title = strings.Join(names, ", ")
	for _, s := range sections {
		data.Findings = append(data.Findings, s.Findings...)
		if len(s.Tables) > 0 {
			data.Sections = append(data.Sections, newPageSection(s, files))
		}
	}
	var file bytes.Buffer
	err := pageTemplate.Execute(&file, data)
	return file.Bytes(), err
}

func newPageSection(s Section, files contents) pageSection {
	shown := pageSection{Title: s.Title}
	for _, t := range s.Tables {
		shown.Tables = append(shown.Tables, t.Shown())
	}
	for _, f := range s.Figures {
		svg := files[f.Name+".svg"]
		// As an image, an SVG can run nothing, whatever its labels hold.
		source := "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg)
		shown.Figures = append(shown.Figures, pageFigure{f.Name, f.Caption, template.URL(source)})
	}
	return shown
}
