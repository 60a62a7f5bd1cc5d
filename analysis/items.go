package analysis

import (
	"cmp"
	"path/filepath"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/paper"
	"github.com/twopath/twopath/analysis/render"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/safe"
)

// part is one kind of section.
type part struct {
	title string
	// isIn says whether a study's report has it.
	isIn func(*report.Study) bool
	make func(*report.Study) render.Section
}

func asks(item string) func(*report.Study) bool {
	return func(s *report.Study) bool { return s.Asks(item) }
}

// parts covers each name in records.ReportItems. A report has them in this order, which for the
// paper's own is the paper's.
func (known published) parts(all []*report.Study, r *paper.Reproduction) []part {
	comparison := func(s *report.Study) render.Section { return compare.Comparison(s, known.costs) }
	tuning := func(s *report.Study) render.Section { return compare.Tuning(s, all) }
	always := func(*report.Study) bool { return true }
	compares := func(s *report.Study) bool { return s.Asks("comparison") || r.WantsTablesOfOthers(s) }
	ofPaper := func(item string) func(*report.Study) bool {
		return func(s *report.Study) bool { return s.Asks(item) && !r.WantsTablesOfOthers(s) }
	}
	return []part{
		{"Variants against the baseline", compares, comparison},
		{"Costs by group of instances", asks("costs"), compare.Costs},
		{"Best-known costs", asks("best-known"), compare.BestKnown},
		{"Table 1: the edges that MPO removes", r.GivesTable1, r.Table1},
		{"Table 2: the share of edges that MPO fixes", asks("table2"), r.Table2},
		{"Table 3: MPO against its baseline at equal time", ofPaper("table3"), r.Table3},
		{"Table 4: the significance of the wins", ofPaper("table4"), r.Table4},
		{"Time to target", compare.ShowsTimeToTarget, r.Figure1},
		{"What MPO's step is worth", ofPaper("table3"), r.StepWorth},
		{"The other views of equal time", ofPaper("table3"), r.OtherViews},
		{"Longer runs of the baseline", asks("break-even"), r.BreakEven},
		{"The best share of edges to fix", asks("numfix"), r.NumFix},
		{"Against the published costs", asks("published"), known.paper.Published},
		{"What the tuning gained", compare.IsTuningTest, tuning},
		{"Missing and failed runs", always, compare.Problems},
	}
}

func sectionsOf(studies []*report.Study, parts []part) (sections []render.Section) {
	names := fileNames{}
	for _, p := range parts {
		for _, s := range report.Filter(studies, p.isIn) {
			section := p.make(s)
			section.Title = cmp.Or(section.Title, p.title)
			names.makeUnique(&section, s)
			for i := range section.Tables {
				section.Tables[i].AddNotes(s.Caveats()...)
			}
			sections = append(sections, section)
		}
	}
	return sections
}

// fileNames holds those that a report has given out.
type fileNames map[string]bool

// makeUnique puts the study's folder before each name that an earlier section has taken, and then
// names it in the title too. The forms of one table within a section share their name.
func (taken fileNames) makeUnique(section *render.Section, s *report.Study) {
	folder := filepath.Base(s.Dir)
	title := section.Title
	var names []*string
	for i := range section.Tables {
		names = append(names, &section.Tables[i].Name)
	}
	for _, f := range section.Figures {
		names = append(names, &f.Name)
	}
	for _, name := range names {
		if taken[*name] {
			*name = safe.FileName(folder) + "-" + *name
			section.Title = title + " (" + folder + ")"
		}
	}
	for _, name := range names {
		taken[*name] = true
	}
}
