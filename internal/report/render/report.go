package render

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/table"
)

// Report is all that goes into a report's folder.
type Report struct {
	Title string
	// ReferenceNote is what the tables say if all sources are sealed, and otherwise empty. The page
	// has a banner in its place.
	ReferenceNote string
	// Summary is nil if the page is to open with the findings of its sections.
	Summary  *Summary
	Sections []Section
	// Sources say where the results came from.
	Sources []records.Manifest
}

// Summary is the first screen of a page, for a reader who knows nothing of the experiment.
type Summary struct {
	// Introduction says what was compared, and Conclusion how that came out.
	Introduction string
	Conclusion   []string
	// Table has no files of its own.
	Table table.Table
	// Figure names one of the sections' figures, which then stands here instead.
	Figure string
	// Terms are those that the rest of the page uses.
	Terms []Term
}

// Term is a word with its explanation.
type Term struct{ Word, Meaning string }

// withoutRepeats gives the sections without each note that a finding or an earlier table has said
// already. That is for the page: a table's own files keep all its notes.
func (r Report) withoutRepeats() []Section {
	var findings strings.Builder
	for _, s := range r.Sections {
		findings.WriteString(strings.Join(s.Findings, "\n") + "\n")
	}
	isSaid := map[string]bool{r.ReferenceNote: true}
	isRepeat := func(note string) bool {
		wasSaid := isSaid[note]
		isSaid[note] = true
		return wasSaid || strings.Contains(findings.String(), note)
	}
	sections := slices.Clone(r.Sections)
	for i, s := range sections {
		sections[i].Tables = slices.Clone(s.Tables)
		for j, t := range s.Tables {
			sections[i].Tables[j].Notes = slices.DeleteFunc(slices.Clone(t.Notes), isRepeat)
		}
	}
	return sections
}
