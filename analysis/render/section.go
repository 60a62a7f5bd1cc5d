// Package render writes a report's sections to the terminal, to files and to one HTML page. It
// computes nothing.
//
// Like all packages below analysis, it may change in any release. Only analysis itself is stable.
package render

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/internal/base/lists"
)

// Section is what one item of a report makes.
type Section struct {
	// Title heads the section on the page.
	Title string
	// Findings are sentences that say what the tables show.
	Findings []string
	Tables   []Table
	Figures  []*chart.Figure
}

// Unavailable returns the section of an item that the study has no runs for.
func Unavailable(item, needs string) Section {
	finding := fmt.Sprintf("There is no %s, because it needs %s.", item, needs)
	return Section{Findings: []string{finding}}
}

// AddFindings adds those that the section does not have yet.
func (s *Section) AddFindings(findings ...string) { s.Findings = withNew(s.Findings, findings) }

// AddTables passes over a table without rows, which has nothing to say.
func (s *Section) AddTables(tables ...Table) {
	s.Tables = append(s.Tables, lists.Filter(tables, func(t Table) bool { return t.Rows != nil })...)
}

// AddFigures passes over nil, which is a figure with nothing to show.
func (s *Section) AddFigures(figures ...*chart.Figure) {
	exists := func(f *chart.Figure) bool { return f != nil }
	s.Figures = append(s.Figures, lists.Filter(figures, exists)...)
}

// withoutRepeats returns the sections with their tables up to a level, as the page or a terminal
// shows them. Those say each sentence once, whereas a table's own files keep all of theirs.
func withoutRepeats(all []Section, level Level, saidBefore ...string) []Section {
	sentences := said{}
	sentences.unsaid(saidBefore)
	sections := slices.Clone(all)
	for i, s := range sections {
		sections[i].Findings = sentences.unsaid(s.Findings)
	}
	for i, s := range sections {
		tables := lists.Filter(s.Tables, func(t Table) bool { return t.Level <= level })
		for j, t := range tables {
			if t.Level != Data {
				tables[j].Notes, tables[j].Remarks = sentences.unsaid(t.Notes), sentences.unsaid(t.Remarks)
			}
		}
		sections[i].Tables = tables
	}
	return sections
}
