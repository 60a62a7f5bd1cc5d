package paper

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// panel is one of Figure 1's, with the point that the paper reads off it.
type panel struct {
	letter, instance string
	target, seconds  float64
	// These are the percentages of the runs that have reached the target by then.
	mpo, baseline float64
}

// panels returns that of the easy target, and then that of the hard one.
func panels() []panel {
	return lists.Collect(printed.figure1, func(r printedRow) panel {
		return panel{
			letter:   string(r["panel"]),
			instance: r.instance(),
			target:   r.get("target"),
			seconds:  r.get("seconds"),
			mpo:      r.get("mpo_percent"),
			baseline: r.get("mdm_percent"),
		}
	})
}

func (p panel) shows(r compare.Race) bool {
	return r.Instance.Generated && r.Instance.Name == p.instance && r.Target == p.target
}

// Figure1 is the time to each target, on the runs' own clock and at the paper's pace.
func (e Experiment) Figure1() render.Section {
	var races []compare.Race
	for _, r := range compare.Races(e.Study) {
		if paced, exists := e.atPapersPace(r); exists {
			races = append(races, paced)
		}
		races = append(races, r)
	}
	made := compare.TimeToTarget(e.Study, races)
	isPaced := func(r compare.Race) bool { return r.Timing.Key == leadKey }
	for i := range made.Tables {
		if slices.ContainsFunc(races, isPaced) {
			made.Tables[i].AddNotes(paceNote)
			made.Tables[i].AddNotes(e.departureNotes()...)
			made.Tables[i].AddRemarks(e.engineRemark())
		} else if e.Whole.ReferenceClock {
			made.Tables[i].AddRemarks("There are no times at the paper's pace, which only MPO and " +
				"MDM-GRASP-RC have, and only on the paper's instances.")
		}
	}
	if e.hasFigure1() {
		made.Title = "Figure 1: time to target"
		made.AddFindings(contradiction())
	}
	return made
}

// atPapersPace returns a race among the paper's methods on its clock, if the study asks for that
// and the instance has one.
func (e Experiment) atPapersPace(r compare.Race) (paced compare.Race, exists bool) {
	r.Variants = lists.Filter(r.Variants, func(v study.Variant) bool {
		return v.Algorithm == mpoAlgorithm || v.Algorithm == baselineAlgorithm
	})
	if !e.Whole.ReferenceClock || !printed.further.has(r.Instance) || r.Variants == nil {
		return r, false
	}
	r.Key += "-" + leadKey
	r.Timing = study.Timing{
		Clock: paceOn(r.Instance).clock(r.Variants), Key: leadKey, Phrase: paperPace.Phrase,
		Unit: "the paper's seconds",
	}
	p, isPrinted := lists.Find(panels(), func(p panel) bool { return p.shows(r) })
	if mpo, baseline, hasBoth := paperMethodsOf(r); isPrinted && hasBoth {
		r.Printed = &compare.PrintedRace{
			Name:    "figure1" + p.letter,
			Title:   "Figure 1(" + p.letter + ")",
			Seconds: p.seconds,
			Shares:  map[string]float64{mpo.Name: p.mpo / 100, baseline.Name: p.baseline / 100},
		}
	}
	return r, true
}

// paperMethodsOf returns the first variant of each in a race.
func paperMethodsOf(r compare.Race) (mpo, baseline study.Variant, hasBoth bool) {
	first := func(algorithm string) (study.Variant, bool) {
		return lists.Find(r.Variants, func(v study.Variant) bool { return v.Algorithm == algorithm })
	}
	mpo, hasMPO := first(mpoAlgorithm)
	baseline, hasBaseline := first(baselineAlgorithm)
	return mpo, baseline, hasMPO && hasBaseline
}

// hasFigure1 is true of a study that shows either panel.
func (e Experiment) hasFigure1() bool {
	isPanel := func(r compare.Race) bool {
		paced, _ := e.atPapersPace(r)
		return paced.Printed != nil
	}
	return compare.ShowsTimeToTarget(e.Study) && slices.ContainsFunc(compare.Races(e.Study), isPanel)
}

// contradiction sets the paper's points beside its own runs of the same instance and length.
func contradiction() string {
	easy, hard := panels()[0], panels()[1]
	row := printed.table3.on(records.Instance{Name: easy.instance, Generated: true})
	return fmt.Sprintf("The paper's own Table 3 contradicts its points in Figure 1. Those have %g%% "+
		"of the baseline's runs at %g by %g s, and %g%% at %g by %g s. In the table, after %g s, "+
		"the best of its ten runs costs %g, and their mean is %g.",
		hard.baseline, hard.target, hard.seconds, easy.baseline, easy.target, easy.seconds,
		row.get("mean_seconds"), row.get("mdm_best"), row.get("mdm_mean"))
}
