package paper

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/render"
	report "github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/records"
)

// panel is one of Figure 1's, with the point that the paper reads off it.
type panel struct {
	letter, instance string
	target, seconds  float64
	// These are the percentages of the runs that have reached the target by then.
	mpo, baseline float64
}

func (p *Paper) panels() []panel {
	return report.Collect(p.figure1, func(r row) panel {
		return panel{
			letter:   string(r["panel"]),
			instance: string(r["instance"]),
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

// raceOf is a panel's race among the paper's two methods, with MPO first.
func (s study) raceOf(p panel) (race compare.Race, found bool) {
	mpo, baseline := s.WithAlgorithm(mpoAlgorithm), s.WithAlgorithm(baselineAlgorithm)
	races := report.Filter(compare.Races(s.Study), p.shows)
	if mpo == nil || baseline == nil || races == nil {
		return race, false
	}
	race = races[0]
	race.Variants = []records.Variant{mpo[0], baseline[0]}
	race.Printed = &compare.PrintedRace{
		Figure:  "Figure 1(" + p.letter + ")",
		Seconds: p.seconds,
		Shares:  map[string]float64{mpo[0].Name: p.mpo / 100, baseline[0].Name: p.baseline / 100},
	}
	return race, true
}

// hasFigure1 is true of a study that shows either panel.
func (s study) hasFigure1() bool {
	hasRace := func(p panel) bool {
		_, found := s.raceOf(p)
		return found
	}
	return compare.ShowsTimeToTarget(s.Study) && slices.ContainsFunc(s.paper.panels(), hasRace)
}

func (s study) figure1() render.Section {
	races := compare.Races(s.Study)
	for _, p := range s.paper.panels() {
		if printed, found := s.raceOf(p); found {
			races[slices.IndexFunc(races, p.shows)].Printed = printed.Printed
		}
	}
	made := compare.TimeToTarget(s.Study, races)
	if !s.hasFigure1() {
		return made
	}
	made.Title = "Figure 1: time to target"
	made.Findings = append(made.Findings, s.paper.contradiction())
	for i := range made.Tables {
		made.Tables[i].AddNotes(s.departureNote()...)
		made.Tables[i].AddNotes(s.engineNote())
	}
	return made
}

// contradiction sets the paper's points beside its own runs of the same instance and length.
func (p *Paper) contradiction() string {
	easy, hard := p.panels()[0], p.panels()[1]
	printed := p.rowOn(3, records.Instance{Name: easy.instance, Generated: true})
	return fmt.Sprintf("The paper's own Table 3 contradicts its points in Figure 1. Those have %g%% "+
		"of the baseline's runs at %g by %g s, and %g%% at %g by %g s. In the table, after %g s, "+
		"the best of its ten runs costs %g, and their mean is %g.",
		hard.baseline, hard.target, hard.seconds, easy.baseline, easy.target, easy.seconds,
		printed.get("mean_seconds"), printed.get("mdm_best"), printed.get("mdm_mean"))
}
