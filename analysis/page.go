package analysis

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/paper"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// assemble returns a report's page, and its sections in the order for a terminal.
func assemble(r paper.Reproduction) (page render.Report, onTerminal []render.Section) {
	sections := sectionsOf(r)
	page = render.Report{Title: titleOf(r, sections), Sections: sections, LabelEnding: labelEnding(r)}
	for _, e := range r {
		for _, source := range e.Sources {
			page.Sources = append(page.Sources, source.Manifest)
		}
	}
	if !slices.ContainsFunc(page.Sources, func(source records.Manifest) bool { return !source.Sealed }) {
		page.SealedRemark = study.SealedRemark
	}
	if !r.IsOfPaper() {
		return page, sections
	}

	findings := r.Findings()
	claims, hasVerdicts := r.Claims(findings)
	// On a terminal the end is what stays in view, and on a page the top.
	onTerminal = slices.Concat(sections, []render.Section{claims})
	page.Sections, page.Summary = onTerminal, r.Summary(findings)
	switch {
	case page.Summary != nil:
		page.Title = paper.Title
	case hasVerdicts:
		page.Sections = slices.Concat([]render.Section{claims}, sections)
	}
	return page, onTerminal
}

// inBrief returns Table 3 and what went wrong, or else all the sections.
func inBrief(r paper.Reproduction, all []render.Section) []render.Section {
	brief, hasTable3 := r.Brief()
	if !hasTable3 {
		return all
	}
	return append([]render.Section{brief}, lists.Collect(studiesOf(r), compare.Problems)...)
}

// titleOf says what was compared, or else what the report's first table is about.
func titleOf(r paper.Reproduction, sections []render.Section) string {
	for _, e := range r {
		if title := compare.Title(e.Study); e.Asks("comparison") && title != "" {
			return title
		}
	}
	hasTables := func(s render.Section) bool { return s.Tables != nil }
	if first, found := lists.Find(sections, hasTables); found {
		return first.Title
	}
	names := lists.Collect(r, func(e paper.Experiment) string { return e.Whole.Name })
	return "Results of " + strings.Join(names, ", ")
}

// labelEnding depends on what a report is about, and not on how that came out. A paper can so take
// tables from several reports, and its references survive a rerun.
func labelEnding(r paper.Reproduction) string {
	sum := sha256.New()
	for _, e := range r {
		baseline := e.Whole.Baseline
		if v, isOneVariant := e.Variant(baseline); isOneVariant {
			baseline = v.String()
		}
		fmt.Fprintln(sum, e.Whole.Name, baseline, e.Seeds, e.When())
		for _, in := range e.Instances {
			fmt.Fprintln(sum, in.Name, e.Targets(in))
		}
		for _, v := range e.Variants {
			fmt.Fprintln(sum, v.Name, v.Algorithm, v.Command, v.Settings, v.OnWorkClock)
		}
	}
	return fmt.Sprintf("-%.3x", sum.Sum(nil))
}
