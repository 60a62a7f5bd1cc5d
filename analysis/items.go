package analysis

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/paper"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/base/safe"
)

// item is one kind of section.
type item struct {
	title string
	// isIn says whether an experiment's report has it.
	isIn func(paper.Experiment) bool
	make func(paper.Experiment) render.Section
	// suitsAnyVariants is true of a section whose files are at the top of every report.
	suitsAnyVariants bool
}

// items covers each name in records.ReportItems. A report has them in this order, which for the
// paper's own is the paper's.
func items(r paper.Reproduction) []item {
	asks := func(name string) func(paper.Experiment) bool {
		return func(e paper.Experiment) bool { return e.Asks(name) }
	}
	always := func(paper.Experiment) bool { return true }
	hasTargets := func(e paper.Experiment) bool { return compare.ShowsTimeToTarget(e.Study) }
	hasMeasurements := func(e paper.Experiment) bool { return compare.HasMeasurements(e.Study) }
	isTuned := func(e paper.Experiment) bool { return compare.IsTuningTest(e.Study) }

	comparison := func(e paper.Experiment) render.Section {
		return compare.Variants(e.Study, knownCosts())
	}
	costs := func(e paper.Experiment) render.Section { return compare.Costs(e.Study) }
	bestKnown := func(e paper.Experiment) render.Section {
		return compare.BestKnown(e.Study, neighbours(e.Study))
	}
	tuning := func(e paper.Experiment) render.Section { return compare.Tuning(e.Study, studiesOf(r)) }
	measurements := func(e paper.Experiment) render.Section { return compare.Measurements(e.Study) }
	problems := func(e paper.Experiment) render.Section { return compare.Problems(e.Study) }

	return []item{
		{"Variants against the baseline", asks("comparison"), comparison, true},
		{"Costs by group of instances", asks("costs"), costs, true},
		{"Best-known costs", asks("best-known"), bestKnown, true},
		{"Table 1: the edges that MPO removes", asks("table1"), paper.Experiment.Table1, false},
		{"Table 2: the share of edges that MPO fixes", asks("table2"), paper.Experiment.Table2, false},
		{"Table 3: MPO against its baseline at equal time", asks("table3"), paper.Experiment.Table3, false},
		{"Table 4: the significance of the wins", asks("table4"), paper.Experiment.Table4, false},
		{"Time to target", hasTargets, paper.Experiment.Figure1, false},
		{"What MPO's step is worth", asks("table3"), paper.Experiment.StepWorth, false},
		{"The other views of equal time", asks("table3"), paper.Experiment.OtherViews, false},
		{"Longer runs of the baseline", asks("break-even"), paper.Experiment.BreakEven, false},
		{"The best share of edges to fix", asks("numfix"), paper.Experiment.NumFix, false},
		{"Against the published costs", asks("published"), paper.Experiment.Published, true},
		{"What the tuning gained", isTuned, tuning, true},
		{"The methods' own measurements", hasMeasurements, measurements, false},
		{"Missing and failed runs", always, problems, false},
	}
}

func studiesOf(r paper.Reproduction) []*study.Study {
	return lists.Collect(r, func(e paper.Experiment) *study.Study { return e.Study })
}

// sectionsOf returns all that the experiments ask for, with the names of their files settled.
func sectionsOf(r paper.Reproduction) (sections []render.Section) {
	taken := fileNames{}
	isOfPaper := r.IsOfPaper()
	for _, item := range items(r) {
		for _, e := range lists.Filter(r, item.isIn) {
			section := item.make(e)
			section.Title = cmp.Or(section.Title, item.title)
			taken.settle(&section, filepath.Base(e.Whole.Dir), isOfPaper && !item.suitsAnyVariants)
			warnings, remarks := e.Warnings(), e.Remarks()
			for i := range section.Tables {
				section.Tables[i].AddNotes(warnings...)
				section.Tables[i].AddRemarks(remarks...)
			}
			sections = append(sections, section)
		}
	}
	return sections
}

// fileNames holds those that a report has given out.
type fileNames map[string]bool

// settle puts the experiment's folder before each name that an earlier section has taken, and then
// into the title too. In a section on the paper, all that the paper lacks goes into a folder below.
func (taken fileNames) settle(section *render.Section, folder string, isOnPaper bool) {
	var names []*string
	for i := range section.Tables {
		names = append(names, &section.Tables[i].Name)
	}
	for _, f := range section.Figures {
		names = append(names, &f.Name)
	}
	placed := func(name string) string {
		if isOnPaper && !slices.Contains(paper.OwnNames, name) {
			return path.Join(render.MoreFolder, name)
		}
		return name
	}
	title := section.Title
	for _, name := range names {
		if taken[placed(*name)] {
			*name = safe.FileName(folder) + "-" + *name
			section.Title = title + " (" + folder + ")"
		}
		*name = placed(*name)
	}
	// A table and a figure of one section may share their name.
	for _, name := range names {
		taken[*name] = true
	}
}
