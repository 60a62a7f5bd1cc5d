package analysis

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"html/template"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
)

//go:embed report.html.tmpl
var pageSource string

var pageTemplate = template.Must(template.New("report").Funcs(template.FuncMap{"join": strings.Join}).Parse(pageSource))

type pageData struct {
	Title     string
	Reference bool
	Sections  []pageSection
	Sources   []records.Manifest
}

type pageSection struct {
	Findings []string
	Tables   []table.Table
	Figures  []pageFigure
}

type pageFigure struct {
	Name, Caption string
	Source        template.URL
}

func page(studies []*study, sections []section) ([]byte, error) {
	data := pageData{
		Title:     strings.Join(collect(studies, func(s *study) string { return s.Name }), ", "),
		Reference: slices.ContainsFunc(studies, func(s *study) bool { return s.Reference }),
		Sources:   collect(studies, func(s *study) records.Manifest { return s.Manifest }),
	}
	for _, s := range sections {
		shown := pageSection{Findings: s.findings, Tables: collect(s.tables, table.Table.Shown)}
		for _, f := range s.figures {
			// As an image, an SVG can run nothing, whatever its labels hold.
			svg, err := f.Render("svg")
			if err != nil {
				return nil, err
			}
			shown.Figures = append(shown.Figures, pageFigure{f.Name, f.Caption, template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg))})
		}
		if len(s.findings)+len(s.tables) > 0 {
			data.Sections = append(data.Sections, shown)
		}
	}
	var file bytes.Buffer
	err := pageTemplate.Execute(&file, data)
	return file.Bytes(), err
}
