// Package analysis turns results folders into tables, tests, figures and one HTML page. It runs no
// algorithm and needs no instance, so it works on results from any machine, and the same results
// always give the same files.
package analysis

import (
	"embed"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/paper"
	"github.com/twopath/twopath/internal/report/render"
	"github.com/twopath/twopath/internal/report/render/table"
)

// The tables of Clímaco, Rosseti, Gelabert and Guerine, as printed.
//
//go:embed paper/*.csv
var printedFiles embed.FS

// Selection is a results folder, or a folder of them, and the part of it to report on.
// An empty list selects everything.
type Selection struct {
	Dir                 string
	Instances, Variants []string
	Seeds               []int
	// Report replaces the items that the folder's manifest asks for.
	Report []string
}

// Report prints the findings and tables, and writes them to the folder out with the figures and
// report.html. Incomplete results give a report that says what is missing.
func Report(w io.Writer, out string, selections ...Selection) error {
	return Options{Out: out}.Report(w, selections...)
}

// Options say more about a report than [Report] can.
type Options struct {
	// Out is the report's folder. Files of an earlier report there are replaced or removed, and no
	// others.
	Out string
	// Inputs are files that must not change. A report that would overwrite one is refused.
	Inputs []string
	// Log takes warnings.
	Log io.Writer
}

// Report is [Report] with these options.
func (o Options) Report(w io.Writer, selections ...Selection) error {
	studies, err := readStudies(selections)
	if err != nil {
		return err
	}
	printed, err := readPaper()
	if err != nil {
		return err
	}
	sections := sectionsOf(studies, printed)
	var summary render.Section
	if slices.ContainsFunc(studies, printed.Bears) {
		summary.Tables = []table.Table{printed.Claims(studies)}
	}

	// On a terminal the end is what stays in view. One table alone cannot settle most claims.
	onTerminal := sections
	if len(studies) > 1 {
		onTerminal = append(slices.Clip(sections), summary)
	}
	for _, section := range onTerminal {
		if _, err := io.WriteString(w, section.Text()); err != nil {
			return err
		}
	}
	return o.write(studies, append([]render.Section{summary}, sections...))
}

func (o Options) write(studies []*report.Study, sections []render.Section) error {
	sources := report.Collect(studies, func(s *report.Study) records.Manifest { return s.Manifest })
	left, err := render.Folder{Dir: o.Out, Inputs: o.Inputs}.Write(sources, sections)
	if left != nil && o.Log != nil {
		fmt.Fprintf(o.Log, "warning: left over from an earlier report, and not removed because "+
			"someone has changed them: %s\n", strings.Join(left, ", "))
	}
	return err
}

func readStudies(selections []Selection) (studies []*report.Study, err error) {
	for _, selection := range selections {
		folders, err := records.Folders(selection.Dir)
		if err != nil {
			return nil, err
		}
		for _, folder := range folders {
			selection.Dir = folder
			s, err := report.Read(report.Selection(selection))
			if err != nil {
				return nil, err
			}
			studies = append(studies, s)
		}
	}
	return studies, nil
}

func readPaper() (*paper.Paper, error) {
	files, err := fs.Sub(printedFiles, "paper")
	if err != nil {
		return nil, err
	}
	return paper.Read(files)
}
