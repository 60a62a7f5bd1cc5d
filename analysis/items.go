package analysis

import (
	"path/filepath"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/render"
)

// item is a section's title, and what makes it.
type item struct {
	title string
	make  func(*report.Study) render.Section
}

// items has one for each name in records.ReportItems.
func (k knowledge) items(all []*report.Study) map[string]item {
	comparison := func(s *report.Study) render.Section { return compare.Comparison(s, k.costs) }
	table3 := func(s *report.Study) render.Section { return k.paper.Table3(s, all) }
	return map[string]item{
		"comparison": {"Variants against the baseline", comparison},
		"costs":      {"Costs by group of instances", compare.Costs},
		"best-known": {"Best-known costs", compare.BestKnown},
		"ttt":        {"Time to target", k.paper.Figure1},
		"table1":     {"Table 1: the edges that MPO removes", k.paper.Table1},
		"table2":     {"Table 2: the share of edges that MPO fixes", k.paper.Table2},
		"table3":     {"Table 3: MPO against its baseline at equal time", table3},
		"table4":     {"Table 4: the significance of the wins", k.paper.Table4},
		"break-even": {"Longer runs of the baseline", k.paper.BreakEven},
		"numfix":     {"The best share of edges to fix", k.paper.NumFix},
		"published":  {"Against the published costs", k.paper.Published},
	}
}

// sectionsOf makes the items that each study asks for, and then the list of its problems.
func (k knowledge) sectionsOf(studies []*report.Study) (all []render.Section) {
	items := k.items(studies)
	names := fileNames{}
	for _, s := range studies {
		var sections []render.Section
		for _, name := range records.ReportItems {
			isImplied := name == "ttt" && compare.ShowsTimeToTarget(s)
			if s.Asks(name) || isImplied {
				section := items[name].make(s)
				section.Title = items[name].title
				sections = append(sections, section)
			}
		}
		if compare.IsTuningTest(s) {
			sections = append(sections, compare.Tuning(s, studies))
		}
		sections = append(sections, compare.Problems(s))
		for i := range sections {
			names.makeUnique(&sections[i], s)
			for j := range sections[i].Tables {
				sections[i].Tables[j].AddNotes(s.Caveats()...)
			}
		}
		all = append(all, sections...)
	}
	return all
}

// fileNames holds those that a report has given out.
type fileNames map[string]bool

// makeUnique puts the study's folder before each name that an earlier study has taken, and then
// names it in the title too.
func (taken fileNames) makeUnique(section *render.Section, s *report.Study) {
	folder := filepath.Base(s.Dir)
	title := section.Title
	take := func(name *string) {
		if taken[*name] {
			*name = safe.FileName(folder) + "-" + *name
			section.Title = title + " (" + folder + ")"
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
