package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/stats"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// This file judges claims 7 and 8, which are the points that the paper reads off its Figure 1.

// share is the runs that have reached a target by some moment, out of all.
type share struct{ reached, runs int }

func (s share) percent() float64 { return 100 * float64(s.reached) / float64(s.runs) }

// variance is that of the percentage.
func (s share) variance() float64 { return s.percent() * (100 - s.percent()) / float64(s.runs) }

// raceRule judges the two methods' shares.
type raceRule interface {
	fmt.Stringer
	grade(mpo, baseline share) Grade
}

// leadRule asks MPO for the share and the lead that it has in the paper.
type leadRule struct{ share, lead float64 }

// standardErrors is the lead that is clear, though smaller than the paper's.
const standardErrors = 2

func (r leadRule) grade(mpo, baseline share) Grade {
	const rounding = 1e-9
	switch lead := mpo.percent() - baseline.percent(); {
	case mpo.percent()+rounding >= r.share && lead+rounding >= r.lead:
		return Holds
	case lead > standardErrors*math.Sqrt(mpo.variance()+baseline.variance()):
		return InPart
	}
	return Fails
}

func (r leadRule) String() string {
	return fmt.Sprintf("Holds if MPO has %g%% or more and leads by %g points or more; in part if "+
		"it leads by over %d standard errors.", r.share, r.lead, standardErrors)
}

// bothRule asks each method for a share. As with the counts of instances, most is a part.
type bothRule struct{ share float64 }

const mostRuns = 50

func (r bothRule) grade(mpo, baseline share) Grade {
	switch lower := min(mpo.percent(), baseline.percent()); {
	case lower >= r.share:
		return Holds
	case lower > mostRuns:
		return InPart
	}
	return Fails
}

func (r bothRule) String() string {
	return fmt.Sprintf("Holds if both methods have %g%%; in part if both have over %d%%.",
		r.share, mostRuns)
}

func leadClaim(p panel) claim {
	c := raceClaim(p, leadRule{share: p.mpo, lead: p.mpo - p.baseline})
	c.words = fmt.Sprintf("At %g s, far more of MPO's runs than of the baseline's have reached %g",
		p.seconds, p.target)
	c.plain = "It reaches a hard target far sooner, in Figure 1(" + p.letter + ")"
	return c
}

func everyRunClaim(p panel) claim {
	c := raceClaim(p, bothRule{share: min(p.mpo, p.baseline)})
	c.words = fmt.Sprintf("At %g s, all runs of both methods have reached %g", p.seconds, p.target)
	c.plain = "Both soon reach an easy target, in Figure 1(" + p.letter + ")"
	return c
}

func raceClaim(p panel, rule raceRule) claim {
	return claim{
		printed:       fmt.Sprintf("%g%% against %g%%", p.mpo, p.baseline),
		rule:          rule,
		items:         []string{"ttt"},
		judge:         func(e Experiment, on terms) Finding { return e.judgeRace(p, rule, on) },
		views:         []*View{paperPace, measured},
		restsOnProofs: true,
	}
}

func (e Experiment) judgeRace(p panel, rule raceRule, on terms) Finding {
	const paperRuns = 100
	race, _ := lists.Find(compare.Races(e.Study), p.shows)
	mpo, baseline, hasBoth := paperMethodsOf(race)
	if !hasBoth {
		return Finding{}
	}
	moment := p.seconds
	race.Timing.Clock = race.Timing.Clock.WithProofs(on.proofFactor)
	if on.view == paperPace {
		var isAskedFor bool
		if race, isAskedFor = e.atPapersPace(race); !isAskedFor {
			return Finding{}
		}
		// The paper's runs varied about the mean time that this clock gives them all, so a moment
		// just before the end of MPO's first step stands for that end.
		moment = max(moment, paceOn(race.Instance).after(searchIterations, 1))
	}
	ofMPO, ofBaseline := race.Times(mpo), race.Times(baseline)
	figures, grade := judgeTimes(rule, moment, ofMPO, ofBaseline)
	if moment != p.seconds && grade != NoData {
		figures += fmt.Sprintf(" at %.2f s, when MPO's first step ends", moment)
	}
	enoughRuns := min(ofMPO.Runs(), ofBaseline.Runs()) >= paperRuns
	allWentWell := e.Missing == nil && !slices.ContainsFunc(e.Runs, (*records.Run).WentWrong)
	paperSettings := suitsClaims([]study.Variant{mpo, baseline}, "time", "iterations", "target")
	return judged(figures, grade, enoughRuns && allWentWell && paperSettings)
}

// judgeTimes has a grade only if that is the same whatever the runs that were stopped before the
// moment would have done.
func judgeTimes(
	rule raceRule, moment float64, mpo, baseline stats.Times,
) (figures string, grade Grade) {
	ofMPO, ofBaseline := sharesBy(moment, mpo), sharesBy(moment, baseline)
	var grades []Grade
	for _, own := range ofMPO {
		for _, other := range ofBaseline {
			grades = append(grades, rule.grade(own, other))
		}
	}
	if mpo.AtMost || baseline.AtMost || len(lists.SortedSet(grades)) > 1 {
		return "the runs end before that moment", NoData
	}
	return ofMPO.String() + " against " + ofBaseline.String(), grades[0]
}

// shareRange is the least and the most that a share can be.
type shareRange [2]share

func sharesBy(moment float64, t stats.Times) shareRange {
	reached := lists.Count(t.Reached, func(time float64) bool { return time <= moment })
	open := lists.Count(t.Capped, func(time float64) bool { return time < moment })
	return shareRange{{reached, t.Runs()}, {reached + open, t.Runs()}}
}

func (r shareRange) String() string {
	if r[0] == r[1] {
		return fmt.Sprintf("%.0f%%", r[0].percent())
	}
	return fmt.Sprintf("%.0f%% to %.0f%%", r[0].percent(), r[1].percent())
}
