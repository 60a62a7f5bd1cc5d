// Package render writes a report's sections to the terminal, to files and to one HTML page. It
// computes nothing. The packages below it draw one table, one figure or one network.
package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/analysis/render/table"
)

// Section is what one item of a report makes.
type Section struct {
	// Title heads the section on the page.
	Title string
	// Findings are sentences that say what the tables show.
	Findings []string
	Tables   []table.Table
	Figures  []*chart.Figure
}

// Unavailable is the section of an item that the study has no runs for.
func Unavailable(item, needs string) Section {
	finding := fmt.Sprintf("There is no %s, because it needs %s.", item, needs)
	return Section{Findings: []string{finding}}
}

// AddTables adds them in the order in which they are shown.
func (s *Section) AddTables(tables ...table.Table) { s.Tables = append(s.Tables, tables...) }

// AddFigures passes over nil, which is a figure with nothing to show.
func (s *Section) AddFigures(figures ...*chart.Figure) {
	for _, f := range figures {
		if f != nil {
			s.Figures = append(s.Figures, f)
		}
	}
}

// in is a copy with the tables that an outlet has.
func (s Section) in(outlet table.Outlets) Section {
	isOmitted := func(t table.Table) bool { return !t.GoesTo(outlet) }
	s.Tables = slices.DeleteFunc(slices.Clone(s.Tables), isOmitted)
	return s
}

// Text is some sections for a terminal of a width.
func Text(sections []Section, width int) (text string) {
	for _, s := range sectionsFor(table.Terminal, sections, "") {
		text += s.text(width)
	}
	return text
}

// text has the findings last, where they stay in view.
func (s Section) text(width int) string {
	var text strings.Builder
	for _, t := range s.Tables {
		text.WriteString(tableText(t, width) + "\n")
	}
	for _, finding := range s.Findings {
		text.WriteString(table.Paragraph(finding, width))
	}
	if len(s.Findings) > 0 {
		text.WriteString("\n")
	}
	return text.String()
}

func tableText(t table.Table, width int) string {
	const mostDetailRows = 12
	if t.Detail && len(t.Rows) > mostDetailRows {
		return table.Paragraph(t.Caption+" See "+t.Name+".csv, or the report's page.", width)
	}
	return t.Text(width)
}
