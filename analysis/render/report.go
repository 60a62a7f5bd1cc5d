package render

import (
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/render/table"
	"github.com/twopath/twopath/internal/records"
)

// Report is all that goes into a report's folder.
type Report struct {
	Title string
	// SealedNote is what the tables say if all sources are sealed, and otherwise empty. The page
	// has a banner in its place.
	SealedNote string
	// Summary is nil if the page is to open with the findings of its sections.
	Summary  *Summary
	Sections []Section
	// Document is the one that the tables and figures are made to fit.
	Document table.Document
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

// opening is what the page says before any table's notes.
func (r Report) opening() string {
	said := []string{r.SealedNote}
	for _, s := range r.Sections {
		said = append(said, s.Findings...)
	}
	return strings.Join(said, "\n")
}

// sectionsFor gives the sections as the page or a terminal shows them. Those leave out each note
// that their opening or an earlier table has said already, whereas a table's own files keep all.
func sectionsFor(outlet table.Outlets, all []Section, opening string) (sections []Section) {
	isSaid := map[string]bool{}
	isRepeat := func(note string) bool {
		wasSaid := isSaid[note]
		isSaid[note] = true
		return wasSaid || strings.Contains(opening, note)
	}
	for _, s := range all {
		s = s.in(outlet)
		for i, t := range s.Tables {
			if t.Detail && outlet == table.Terminal {
				// The next table sums this one up, and the notes stand under that.
				t.Notes = nil
			}
			s.Tables[i].Notes = slices.DeleteFunc(slices.Clone(t.Notes), isRepeat)
		}
		sections = append(sections, s)
	}
	return sections
}
