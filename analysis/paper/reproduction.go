package paper

import (
	"slices"

	"github.com/twopath/twopath/analysis/render"
	report "github.com/twopath/twopath/analysis/study"
)

// Reproduction is the studies of one report, set beside the paper. Its methods that take a study
// each make one section of the report.
type Reproduction struct {
	paper   *Paper
	studies []study
	// judged spares the work of each table that shows a verdict again.
	judged map[question]evidence
}

// study is a study with the paper at hand.
type study struct {
	*report.Study
	paper *Paper
	// pair is nil unless the study has MPO, and a baseline that got its time.
	pair *pair
}

// Reproduce reads each study's runs in every view that they allow.
func (p *Paper) Reproduce(all []*report.Study) *Reproduction {
	r := &Reproduction{paper: p, judged: map[question]evidence{}}
	for _, one := range all {
		s := study{Study: one, paper: p}
		s.pair = s.newPair(all)
		r.studies = append(r.studies, s)
	}
	return r
}

func (r *Reproduction) of(s *report.Study) study {
	return r.studies[slices.IndexFunc(r.studies, func(one study) bool { return one.Study == s })]
}

// Table1 is the size of E′.
func (r *Reproduction) Table1(s *report.Study) render.Section { return r.of(s).table1() }

// GivesTable1 is true of a study that asks for it. If none does, the runs of Table 3 give it.
func (r *Reproduction) GivesTable1(s *report.Study) bool {
	asks := func(one study) bool { return one.Asks("table1") }
	if slices.ContainsFunc(r.studies, asks) {
		return s.Asks("table1")
	}
	_, hasHeuristic := r.of(s).heuristicOfTable1()
	return s.Asks("table3") && hasHeuristic && r.of(s).paperInstances(3) != nil
}

// WantsTablesOfOthers is true of a study that asks for Table 3 or 4, and whose variants are not the
// paper's pair. A comparison has those tables for any variants.
func (r *Reproduction) WantsTablesOfOthers(s *report.Study) bool {
	return (s.Asks("table3") || s.Asks("table4")) && r.of(s).pair == nil && len(s.Contenders()) > 1
}

// Table2 is MPO by the share of edges that it fixes.
func (r *Reproduction) Table2(s *report.Study) render.Section { return r.of(s).table2() }

// Table3 is MPO against its baseline, in the first of the study's views.
func (r *Reproduction) Table3(s *report.Study) render.Section { return r.of(s).table3() }

// Table4 is the significance of Table 3's wins.
func (r *Reproduction) Table4(s *report.Study) render.Section { return r.of(s).table4() }

// Figure1 is an ordinary time-to-target plot. Where that is the paper's, it says how it differs.
func (r *Reproduction) Figure1(s *report.Study) render.Section { return r.of(s).figure1() }

// StepWorth sets what MPO's step gains beside what it costs, both in iterations of the baseline.
func (r *Reproduction) StepWorth(s *report.Study) render.Section { return r.of(s).stepWorth() }

// OtherViews is Table 3 in each of the study's further views.
func (r *Reproduction) OtherViews(s *report.Study) render.Section { return r.of(s).otherViews() }

// BreakEven shows longer runs of the baseline.
func (r *Reproduction) BreakEven(s *report.Study) render.Section { return r.of(s).longerRuns() }

// NumFix asks which share is best fixed at equal time, which Table 2 does not.
func (r *Reproduction) NumFix(s *report.Study) render.Section { return r.of(s).numFixReport() }

// withTable3 finds the first study that has runs for that table.
func (r *Reproduction) withTable3() (s study, found bool) {
	for _, s := range r.studies {
		if s.Asks("table3") && s.pair != nil && s.pair.lead().pairings != nil {
			return s, true
		}
	}
	return s, false
}
