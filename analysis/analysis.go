// Package analysis turns results folders into tables, tests, figures and one HTML page. It runs no
// algorithm and needs no instance, so it works on results from any machine, and the same results
// always give the same files.
//
// For tables and plots of your own, [Load] gives a folder's runs as data, and [Friedman] and
// [Wilcoxon] are the tests that the reports use.
package analysis

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/render/table"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/internal/records"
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
	// Brief prints only a small Table 3, where there is one, and what went wrong. The files stay
	// the same.
	Brief bool
	// Targets replace those of the runs in the time-to-target plots. Each is a cost, or a
	// percentage such as 1% above the lowest cost that a run has on the instance.
	Targets []string
	// At, if not zero, compares the variants by the cost that each run had at that time.
	At time.Duration
	// WidthMillimetres, if not zero, fits the LaTeX tables and the figures to a column of that
	// width, which is from 60 to 300.
	WidthMillimetres float64
}

// Report is [Report] with these options.
func (o Options) Report(w io.Writer, selections ...Selection) error {
	studies, err := readStudies(selections)
	if err != nil {
		return err
	}
	manifestOf := func(s *report.Study) records.Manifest { return s.Stored }
	return o.report(w, studies, report.Collect(studies, manifestOf))
}

// Compare makes one report on the variants of several sources. Each is a results folder, a folder
// of them, or a CSV file with the columns instance, variant, seed, cost and optionally seconds. The
// traces of NAME.csv may be in NAME.traces.csv. An empty baseline leaves the choice to the first
// folder.
func (o Options) Compare(w io.Writer, baseline string, paths ...string) error {
	if len(paths) == 0 {
		return errors.New("there are no results to compare")
	}
	sources, err := report.ReadSources(paths)
	if err != nil {
		return err
	}
	// The page shows the manifests as they are stored, before Combine renames anything.
	manifestOf := func(s report.Source) records.Manifest { return s.Manifest }
	manifests := report.Collect(sources, manifestOf)
	s, err := report.Combine(sources, baseline)
	if err != nil {
		return err
	}
	o.Inputs = slices.Concat(o.Inputs, report.Filter(paths, safe.IsFile))
	return o.report(w, []*report.Study{s}, manifests)
}

func (o Options) report(w io.Writer, studies []*report.Study, sources []records.Manifest) error {
	known, err := readPublished()
	if err != nil {
		return err
	}
	if studies, err = o.prepare(studies); err != nil {
		return err
	}
	reproduction := known.paper.Reproduce(studies)
	page := render.Report{Summary: reproduction.Summary(), Sources: sources}
	page.Document = table.Document{Millimetres: o.WidthMillimetres, LabelEnding: labelEnding(studies)}
	page.Sections = sectionsOf(studies, known.parts(studies, reproduction))
	onTerminal := page.Sections
	if reproduction.ConcernsClaims() {
		claims, hasVerdicts := reproduction.Claims()
		// On a terminal the end is what stays in view.
		onTerminal = append(slices.Clip(page.Sections), claims)
		if hasVerdicts && page.Summary == nil {
			page.Sections = slices.Concat([]render.Section{claims}, page.Sections)
		} else {
			page.Sections = onTerminal
		}
	}
	if brief, found := reproduction.Brief(); found && o.Brief {
		onTerminal = append([]render.Section{brief}, report.Collect(studies, compare.Problems)...)
	}
	if _, err := io.WriteString(w, render.Text(onTerminal, table.WidthOf(w))); err != nil {
		return err
	}
	return o.write(withHeading(page, studies))
}

// prepare applies the options to the studies, and puts them in the report's order.
func (o Options) prepare(studies []*report.Study) ([]*report.Study, error) {
	if o.WidthMillimetres != 0 {
		if err := units.CheckWidth(o.WidthMillimetres); err != nil {
			return nil, err
		}
	}
	var targets []report.Target
	for _, text := range o.Targets {
		target, err := report.ParseTarget(text)
		if err != nil {
			return nil, err
		}
		targets = append(targets, target)
	}
	studies = mainExperimentFirst(studies)
	for i := range studies {
		if o.At > 0 {
			studies[i] = studies[i].At(o.At)
		}
		studies[i].PickTargets(targets)
	}
	return studies, nil
}

func (o Options) write(r render.Report) error {
	left, err := render.Folder{Dir: o.Out, Inputs: o.Inputs}.Write(r)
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
