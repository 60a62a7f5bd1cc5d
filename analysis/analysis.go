// Package analysis turns results folders into tables, tests, figures and one HTML page. It runs no
// algorithm and needs no instance, so it works on results from any machine, and the same results
// always give the same files.
//
// For tables and plots of your own, [Load] gives a folder's runs as data, and [Friedman] and
// [Wilcoxon] are the tests that the reports use. The packages below this one make the reports, and
// may change in any release.
package analysis

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/paper"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/units"
	"github.com/twopath/twopath/internal/records"
)

// Selection is a results folder, or a folder of them, and the part of it to report on.
type Selection = study.Selection

// Options say how to make a report. They are those of `twopath report`.
type Options struct {
	// Out is the report's folder, and Place says how that was chosen.
	Out   string
	Place Place
	// Inputs are files that must not change. A report that would overwrite one is refused.
	Inputs []string
	// Log takes warnings.
	Log io.Writer
	// Brief prints only Table 3, where there is one, and what went wrong. The files stay the same.
	Brief bool
	// Only narrows the report to some of the runs.
	Only Choice
	// Targets replace those of the runs in the time-to-target plots. Each is a cost, or a
	// percentage such as 1% above the lowest cost that a run has on the instance.
	Targets []string
	// At, if not zero, compares the variants by the cost that each run had at that time.
	At time.Duration
	// WidthMillimetres, if not zero, fits the figures to a column of that width, from 60 to 300.
	WidthMillimetres float64
}

// Report prints the findings and the main tables of some results, and writes all tables and figures
// with the page report.html. It returns their folder. Incomplete results give a report that says
// what is missing.
func (o Options) Report(w io.Writer, selections ...Selection) (dir string, err error) {
	var studies []*study.Study
	for _, selection := range selections {
		folders, err := records.Folders(selection.Dir)
		if err != nil {
			return "", err
		}
		for _, selection.Dir = range folders {
			s, err := study.Read(selection)
			if err != nil {
				return "", err
			}
			studies = append(studies, s)
		}
	}
	return o.report(w, studies)
}

// Compare is [Options.Report] on the variants of several sources together. Each is a results
// folder, a folder of them, or a CSV file with the columns instance, variant, seed, cost and
// optionally seconds. The traces of NAME.csv may be in NAME.traces.csv. An empty baseline leaves the
// choice to the first folder.
func (o Options) Compare(w io.Writer, baseline string, paths ...string) (dir string, err error) {
	if len(paths) == 0 {
		return "", errors.New("there are no results to compare")
	}
	sources, err := study.ReadSources(paths)
	if err != nil {
		return "", err
	}
	s, err := study.Combine(sources, baseline)
	if err != nil {
		return "", err
	}
	o.Inputs = slices.Concat(o.Inputs, lists.Filter(paths, safe.IsFile))
	return o.report(w, []*study.Study{s})
}

func (o Options) report(w io.Writer, stored []*study.Study) (dir string, err error) {
	studies, err := o.prepare(stored)
	if err != nil {
		return "", err
	}
	reproduction := paper.Reproduce(studies)
	page, onTerminal := assemble(reproduction)
	if o.Brief {
		onTerminal = inBrief(reproduction, onTerminal)
	}
	if _, err := io.WriteString(w, render.Terminal(onTerminal, render.WidthOf(w))); err != nil {
		return "", err
	}

	departures := o.departures(stored, studies)
	page.Millimetres = o.WidthMillimetres
	page.Subject = subjectOf(stored)
	page.IsPart = departures != nil
	folder := o.folder(departures)
	warnings, err := folder.Write(page)
	for _, warning := range warnings {
		fmt.Fprintln(cmp.Or(o.Log, io.Discard), "warning:", warning)
	}
	return folder.Dir, err
}

// prepare returns the studies as the options would have them.
func (o Options) prepare(stored []*study.Study) ([]*study.Study, error) {
	if o.WidthMillimetres != 0 {
		if err := units.CheckWidth(o.WidthMillimetres); err != nil {
			return nil, err
		}
	}
	var targets []study.Target
	for _, text := range o.Targets {
		target, err := study.ParseTarget(text)
		if err != nil {
			return nil, err
		}
		targets = append(targets, target)
	}
	chosen, err := o.Only.narrow(stored)
	return lists.Collect(chosen, func(s *study.Study) *study.Study {
		if o.At > 0 {
			s = s.At(o.At)
		}
		return s.WithTargets(targets)
	}), err
}

// PlanWarnings say which of some planned experiments cannot reach a verdict, whatever their runs
// will cost.
func PlanWarnings(plans ...records.Manifest) (warnings []string) {
	for _, plan := range plans {
		e := paper.Reproduce([]*study.Study{study.New(&records.Results{Manifest: plan})})[0]
		if e.Asks("comparison") && !e.StopsAtTargets() {
			warnings = append(warnings, compare.PlanWarnings(e.Study)...)
		}
	}
	return warnings
}
