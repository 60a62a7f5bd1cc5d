// Package analysis turns results folders into tables, tests, figures and one HTML page. It runs no
// algorithm and needs no instance, so it works on results from any machine, and the same results
// always give the same files.
package analysis

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/google/renameio/v2"
	"golang.org/x/sync/errgroup"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report/render/chart"
	"github.com/twopath/twopath/internal/report/render/table"
)

// Selection is a results folder, or a folder of them, and the part of it to report on.
// An empty list selects everything.
type Selection struct {
	Dir                 string
	Instances, Variants []string
	Seeds               []int
	// Report replaces the items that the folder's manifest asks for.
	Report []string
}

// section is what one item of a report makes.
type section struct {
	// findings are sentences that come before the tables.
	findings []string
	tables   []table.Table
	figures  []*chart.Figure
}

var items = map[string]func(*study) section{
	"table1": table1, "table2": table2, "table3": table3, "table4": table4, "ttt": timeToTarget,
	"comparison": comparison, "costs": costs, "best-known": bestKnown, "numfix": numFixReport,
}

// Report prints the findings and tables, and writes them to the folder out with the figures and
// report.html. Incomplete results give a report that says what is missing.
func Report(w io.Writer, out string, selections ...Selection) error {
	var studies []*study
	for _, selection := range selections {
		folders, err := records.Folders(selection.Dir)
		if err != nil {
			return err
		}
		for _, selection.Dir = range folders {
			s, err := readStudy(selection)
			if err != nil {
				return err
			}
			studies = append(studies, s)
		}
	}
	sections, ofPaper := build(studies)
	summary := section{}
	if ofPaper {
		summary.tables = []table.Table{claims(studies)}
	}
	// On a terminal the end is what stays in view. One table alone cannot settle most claims.
	printed := sections
	if len(studies) > 1 {
		printed = append(slices.Clip(sections), summary)
	}
	for _, s := range printed {
		if _, err := io.WriteString(w, s.text()); err != nil {
			return err
		}
	}
	return write(out, studies, append([]section{summary}, sections...))
}

func build(studies []*study) (sections []section, ofPaper bool) {
	taken := map[string]bool{}
	for _, s := range studies {
		unique := func(name string) string {
			if taken[name] {
				name = safe.FileName(filepath.Base(s.Dir)) + "-" + name
			}
			taken[name] = true
			return name
		}
		var made []section
		for _, name := range records.ReportItems {
			if slices.Contains(s.Report, name) || name == "ttt" && s.hasTargets() && slices.Contains(s.Report, "comparison") {
				made, ofPaper = append(made, items[name](s)), ofPaper || strings.HasPrefix(name, "table") || name == "ttt" && paperTimes(s) != nil
			}
		}
		for _, part := range append(made, problems(s)) {
			for i := range part.tables {
				t := &part.tables[i]
				t.Name, t.Notes = unique(t.Name), append(slices.Clip(t.Notes), s.caveats()...)
			}
			for _, f := range part.figures {
				f.Name = unique(f.Name)
			}
			sections = append(sections, part)
		}
	}
	return sections, ofPaper
}

func (s section) text() string {
	var text strings.Builder
	for _, t := range s.tables {
		text.WriteString(t.Text() + "\n")
	}
	for _, finding := range s.findings {
		text.WriteString(strings.Join(table.Wrap(finding, 110), "\n") + "\n")
	}
	if len(s.findings) > 0 {
		text.WriteString("\n")
	}
	return text.String()
}

func write(out string, studies []*study, sections []section) error {
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var files errgroup.Group
	files.SetLimit(runtime.GOMAXPROCS(0))
	save := func(name string, render func() ([]byte, error)) {
		files.Go(func() error {
			data, err := render()
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			return renameio.WriteFile(filepath.Join(out, name), data, 0o666, renameio.WithTempDir(out))
		})
	}
	for _, s := range sections {
		for _, t := range s.tables {
			for extension, text := range map[string]string{".csv": t.CSV(), ".md": t.Markdown(), ".tex": t.LaTeX()} {
				save(t.Name+extension, func() ([]byte, error) { return []byte(text), nil })
			}
		}
		for _, f := range s.figures {
			for _, format := range chart.Formats {
				save(f.Name+"."+format, func() ([]byte, error) { return f.Render(format) })
			}
		}
	}
	save("report.html", func() ([]byte, error) { return page(studies, sections) })
	return files.Wait()
}
