package render

import (
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/plot/vg"

	"github.com/twopath/twopath/analysis/chart"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// Report is all that goes into a report's folder.
type Report struct {
	Title string
	// SealedRemark is what the tables say if all sources are sealed, and otherwise empty. The page
	// has a banner in its place.
	SealedRemark string
	// Summary is nil if the page is to open with the findings of its sections.
	Summary  *Summary
	Sections []Section
	// Sources say where the results came from.
	Sources []records.Manifest
	// Millimetres is the width of the figures, or zero for their usual one.
	Millimetres float64
	// LabelEnding keeps this report's labels in LaTeX apart from another's.
	LabelEnding string
	// Subject has marks of the results that the report is on. Two reports are on the same
	// results if they share one.
	Subject []string
	// IsPart is true of a report that may not take the place of a whole one.
	IsPart bool
}

// Summary is the first screen of a page, for a reader who knows nothing of the experiment.
type Summary struct {
	// Introduction says what was compared, and Conclusion how that came out.
	Introduction string
	Conclusion   []string
	// Table has no files of its own.
	Table Table
	// Figure names one of the sections' figures, which then stands here instead.
	Figure string
	// Terms are those that the rest of the page uses.
	Terms []Term
}

// Term is a word with its explanation.
type Term struct{ Word, Meaning string }

// contents has the bytes of each of a report's files, by its path within the folder.
type contents map[string][]byte

// files makes each table and figure in all its formats, and the page with all of them.
func (r Report) files() (contents, error) {
	makers := map[string]func() ([]byte, error){}
	for _, s := range r.Sections {
		for _, t := range s.Tables {
			for _, format := range t.formats() {
				makers[t.Name+"."+format] = func() ([]byte, error) { return t.in(format, r.LabelEnding) }
			}
		}
		for _, figure := range s.Figures {
			if r.Millimetres > 0 {
				figure.FitTo(vg.Length(r.Millimetres) * vg.Millimeter)
			}
			for _, format := range chart.Formats {
				makers[figure.Name+"."+format] = func() ([]byte, error) { return figure.Render(format) }
			}
		}
	}
	files, err := makeAll(makers)
	if err != nil {
		return nil, err
	}
	files[pageFile], err = r.page(files)
	return files, err
}

func (t Table) formats() []string {
	switch {
	case t.Level == Data:
		return []string{"csv"}
	case t.HasPicture:
		return []string{"csv", "md", "tex", "png"}
	}
	return []string{"csv", "md", "tex"}
}

func (t Table) in(format, labelEnding string) ([]byte, error) {
	switch format {
	case "csv":
		return []byte(t.CSV()), nil
	case "md":
		return []byte(t.Markdown()), nil
	case "tex":
		return []byte(t.LaTeX(labelEnding)), nil
	}
	return t.PNG()
}

// makeAll makes several files at a time.
func makeAll(makers map[string]func() ([]byte, error)) (contents, error) {
	files := contents{}
	var workers errgroup.Group
	var mutex sync.Mutex
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for name, maker := range makers {
		workers.Go(func() error {
			data, err := maker()
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			mutex.Lock()
			defer mutex.Unlock()
			files[name] = data
			return nil
		})
	}
	return files, workers.Wait()
}

// latexWarnings name the letters of users' text that the LaTeX tables cannot show.
func (r Report) latexWarnings() []string {
	var letters []rune
	for _, s := range r.Sections {
		for _, t := range s.Tables {
			if t.Level != Data {
				letters = append(letters, t.lackingInLaTeX()...)
			}
		}
	}
	if letters = lists.SortedSet(letters); len(letters) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("pdflatex has no glyph for %.30q, so the LaTeX tables have code "+
		"points such as U+%04X in their place", string(letters), letters[0])}
}
