package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/analysis/stats"
	report "github.com/twopath/twopath/analysis/study"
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
	verdict(mpo, baseline share) string
}

// leadRule asks MPO for the share and the lead that it has in the paper.
type leadRule struct{ share, lead float64 }

// standardErrors is the lead that is clear, though smaller than the paper's.
const standardErrors = 2

func (r leadRule) verdict(mpo, baseline share) string {
	const rounding = 1e-9
	switch lead := mpo.percent() - baseline.percent(); {
	case mpo.percent()+rounding >= r.share && lead+rounding >= r.lead:
		return holds
	case lead > standardErrors*math.Sqrt(mpo.variance()+baseline.variance()):
		return inPart
	}
	return fails
}

func (r leadRule) String() string {
	return fmt.Sprintf("Holds if MPO has %g%% or more and leads by %g points or more; in part if "+
		"it leads by over %d standard errors.", r.share, r.lead, standardErrors)
}

// bothRule asks each method for a share. As with the counts of instances, most is a part.
type bothRule struct{ share float64 }

const mostRuns = 50

func (r bothRule) verdict(mpo, baseline share) string {
	switch lower := min(mpo.percent(), baseline.percent()); {
	case lower >= r.share:
		return holds
	case lower > mostRuns:
		return inPart
	}
	return fails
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
		judge:         func(s study, on terms) evidence { return s.judgeRace(p, rule, on) },
		views:         []*viewKind{referenceSpeed, measured},
		restsOnProofs: true,
	}
}

func (s study) judgeRace(p panel, rule raceRule, on terms) evidence {
	const paperRuns = 100
	race, found := s.raceOf(p)
	if !found {
		return evidence{}
	}
	inView := report.Filter(race.Timings(), func(t report.Timing) bool { return t.Key == on.view.Key })
	if inView == nil {
		return evidence{}
	}
	clock := inView[0].Clock
	clock.Proof = on.proofFactor
	mpo, baseline := race.Times(race.Variants[0], clock), race.Times(race.Variants[1], clock)
	if mpo.Runs() == 0 || baseline.Runs() == 0 {
		return evidence{}
	}
	e := judgeTimes(rule, p.seconds, mpo, baseline)
	enoughRuns := min(mpo.Runs(), baseline.Runs()) >= paperRuns
	allWentWell := s.MissingRuns == nil && !slices.ContainsFunc(s.Runs, records.Run.WentWrong)
	paperSettings := suitsClaims(race.Variants, "time", "iterations", "target")
	e.complete = e.verdict != "" && enoughRuns && allWentWell && paperSettings
	return e
}

// judgeTimes has a verdict only if that is the same whatever the runs that were stopped before the
// moment would have done.
func judgeTimes(rule raceRule, moment float64, mpo, baseline stats.Times) evidence {
	ofMPO, ofBaseline := sharesBy(moment, mpo), sharesBy(moment, baseline)
	var verdicts []string
	for _, own := range ofMPO {
		for _, other := range ofBaseline {
			verdicts = append(verdicts, rule.verdict(own, other))
		}
	}
	if mpo.AtMost || baseline.AtMost || len(report.SortedSet(verdicts)) > 1 {
		return evidence{ours: "the runs end before that moment"}
	}
	return evidence{ours: ofMPO.String() + " against " + ofBaseline.String(), verdict: verdicts[0]}
}

// shareRange is the least and the most that a share can be.
type shareRange [2]share

func sharesBy(moment float64, t stats.Times) shareRange {
	reached := len(report.Filter(t.Reached, func(time float64) bool { return time <= moment }))
	open := len(report.Filter(t.Capped, func(time float64) bool { return time < moment }))
	return shareRange{{reached, t.Runs()}, {reached + open, t.Runs()}}
}

func (r shareRange) String() string {
	if r[0] == r[1] {
		return fmt.Sprintf("%.0f%%", r[0].percent())
	}
	return fmt.Sprintf("%.0f%% to %.0f%%", r[0].percent(), r[1].percent())
}
