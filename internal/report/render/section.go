// Package render writes a report's sections to the terminal, to files and to one HTML page. It
// computes nothing. The packages below it draw one table, one figure or one network.
package render

import (
	"fmt"
	"strings"

	"github.com/twopath/twopath/internal/report/render/chart"
	"github.com/twopath/twopath/internal/report/render/table"
)

// Section is what one item of a report makes.
type Section struct {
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

// AddFigures passes over nil, which is a figure with nothing to show.
func (s *Section) AddFigures(figures ...*chart.Figure) {
	for _, f := range figures {
		if f != nil {
			s.Figures = append(s.Figures, f)
		}
	}
}

// Text is the section for a terminal. The findings come last, where they stay in view.
func (s Section) Text() string {
	var text strings.Builder
	for _, t := range s.Tables {
		text.WriteString(t.Text() + "\n")
	}
	for _, finding := range s.Findings {
		text.WriteString(strings.Join(table.Wrap(finding, table.ProseWidth), "\n") + "\n")
	}
	if len(s.Findings) > 0 {
		text.WriteString("\n")
	}
	return text.String()
}
