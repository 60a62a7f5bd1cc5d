package analysis

import (
	"path/filepath"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/paper"
	"github.com/twopath/twopath/internal/report/render"
)

type sectionMaker func(*report.Study) render.Section

// items says what makes the section for each name in records.ReportItems.
func items(printed *paper.Paper, all []*report.Study) map[string]sectionMaker {
	return map[string]sectionMaker{
		"comparison": compare.Comparison,
		"costs":      compare.Costs,
		"best-known": compare.BestKnown,
		"ttt":        printed.Figure1,
		"table1":     printed.Table1,
		"table2":     printed.Table2,
		"table3":     func(s *report.Study) render.Section { return printed.Table3(s, all) },
		"table4":     printed.Table4,
		"break-even": printed.BreakEven,
		"numfix":     printed.NumFix,
	}
}

// sectionsOf makes the items that each study asks for, and then the list of its problems.
func sectionsOf(studies []*report.Study, printed *paper.Paper) (all []render.Section) {
	makers := items(printed, studies)
	names := fileNames{}
	for _, s := range studies {
		var sections []render.Section
		for _, item := range records.ReportItems {
			isImplied := item == "ttt" && compare.ShowsTimeToTarget(s)
			if s.Asks(item) || isImplied {
				sections = append(sections, makers[item](s))
			}
		}
		sections = append(sections, compare.Problems(s))
		for _, section := range sections {
			names.makeUnique(section, s)
			for i := range section.Tables {
				section.Tables[i].AddNotes(s.Caveats()...)
			}
		}
		all = append(all, sections...)
	}
	return all
}

// fileNames holds those that a report has given out.
type fileNames map[string]bool

// makeUnique puts the study's folder before each name that an earlier study has taken.
func (taken fileNames) makeUnique(section render.Section, s *report.Study) {
	take := func(name *string) {
		if taken[*name] {
			*name = safe.FileName(filepath.Base(s.Dir)) + "-" + *name
		}
		taken[*name] = true
	}
	for i := range section.Tables {
		take(&section.Tables[i].Name)
	}
	for _, f := range section.Figures {
		take(&f.Name)
	}
}
