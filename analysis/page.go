package analysis

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/paper"
	"github.com/twopath/twopath/analysis/render"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// mainExperimentFirst gives Table 3's runs the first claim on the names of files, and on verdicts.
func mainExperimentFirst(studies []*report.Study) []*report.Study {
	order := []string{"table3", "table4", "ttt", "table1", "table2", "break-even"}
	return slices.SortedStableFunc(slices.Values(studies), func(a, b *report.Study) int {
		return slices.IndexFunc(order, a.Asks) - slices.IndexFunc(order, b.Asks)
	})
}

// withHeading gives a page its title, and a banner if it shows only published runs.
func withHeading(page render.Report, studies []*report.Study) render.Report {
	page.Title = paper.Title
	if page.Summary == nil {
		page.Title = titleOf(studies, page.Sections)
	}
	isOwnRun := func(source records.Manifest) bool { return !source.Sealed }
	if !slices.ContainsFunc(page.Sources, isOwnRun) {
		page.SealedNote = report.SealedNote
	}
	return page
}

// titleOf says what was compared, or else what the report's first table is about.
func titleOf(studies []*report.Study, sections []render.Section) string {
	for _, s := range studies {
		if title := compare.Title(s); s.Asks("comparison") && title != "" {
			return title
		}
	}
	for _, section := range sections {
		if section.Tables != nil && section.Title != paper.ClaimsTitle {
			return section.Title
		}
	}
	names := report.Collect(studies, func(s *report.Study) string { return s.Name })
	return "Results of " + strings.Join(names, ", ")
}

// labelEnding depends on what a report is about, and not on how that came out. A paper can so take
// tables from several reports, and its references survive a rerun.
func labelEnding(studies []*report.Study) string {
	sum := sha256.New()
	for _, s := range studies {
		fmt.Fprintln(sum, s.Name, s.Baseline, s.Seeds, s.When())
		for _, in := range s.Instances {
			fmt.Fprintln(sum, in.Name, s.Targets(in))
		}
		for _, v := range s.Variants {
			fmt.Fprintln(sum, v.NameInFiles(), v.Algorithm, v.Command, v.Settings, v.OnWorkClock)
		}
	}
	return fmt.Sprintf("-%.3x", sum.Sum(nil))
}
