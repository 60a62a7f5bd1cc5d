package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
	"github.com/twopath/twopath/internal/report/stats"
)

// This file judges claims 4 to 7, which set MPO against its baseline in time.

// onPairings gives a judge the pairings on the paper's instances.
func onPairings(judge func([]pairing) (ours, verdict string)) func(study, view) evidence {
	return func(s study, like view) (e evidence) {
		v, found := named(s.views(), like)
		if !found {
			return e
		}
		pairings := report.Filter(s.pairings(v), func(p pairing) bool {
			return s.paper.rowOn(3, p.instance) != nil
		})
		if pairings != nil {
			e.ours, e.verdict = judge(pairings)
			e.ours = atBest(pairings) + e.ours + s.noProofRemark(v)
		}
		if e.verdict != fails && atBest(pairings) != "" {
			e.verdict += " at best"
		}
		e.complete = s.hasPaperPairs(v)
		return e
	}
}

// noProofRemark keeps a verdict that was reached with no engine from being cited as one with
// proofs.
func (s study) noProofRemark(v view) string {
	if isBeforeProof(v) || s.HasProofs(s.Variants...) {
		return ""
	}
	return ", with no proof"
}

// hasPaperPairs reports whether a view shows exactly the runs of Table 3.
func (s study) hasPaperPairs(v view) bool {
	mpo, baseline, _ := s.equalTimePair()
	paperSettings := suitsClaims([]records.Variant{mpo, baseline})
	allRecorded := !s.LacksTraces() && s.unseenIn(v) == 0
	stopped := report.Count(s.Runs, records.TimeLimit)
	hadLessTime := stopped > 0 && departs("solver_time", mpo.Settings["solver_time"])
	enginesWorked := report.Count(s.Runs, records.EngineFailure) == 0 && !hadLessTime
	return s.hasAllRuns(3, mpo, baseline) && paperSettings && allRecorded && enginesWorked
}

func judgeMeans(pairings []pairing) (ours, verdict string) {
	means, _ := outcomes(pairings)
	return means.String(), byCount(means.Wins, 23, 25)
}

func judgeBests(pairings []pairing) (ours, verdict string) {
	_, bests := outcomes(pairings)
	return bests.String(), byCount(bests.Wins, 22, 25)
}

func judgeSignificance(pairings []pairing) (ours, verdict string) {
	means, _ := outcomes(pairings)
	significant := significantOutcomes(pairings).Wins
	ours = fmt.Sprintf("%d of %s", significant, report.Plural(means.Wins, "win"))
	return ours, byCount(significant, 22, 25)
}

// paperRace is that of the paper's Figure 1(b), with MPO first.
func (s study) paperRace() (compare.Race, bool) {
	const target = 675
	mpo, baseline := s.WithAlgorithm(mpoAlgorithm), s.WithAlgorithm(baselineAlgorithm)
	at := slices.IndexFunc(s.Instances, func(in records.Instance) bool {
		return in.Generated && in.Name == "a100-1" && slices.Contains(s.Targets(in), target)
	})
	hasMethods := mpo != nil && baseline != nil
	if at < 0 || !hasMethods {
		return compare.Race{}, false
	}
	return compare.Race{
		Study:    s.Study,
		Instance: s.Instances[at],
		Target:   target,
		Variants: []records.Variant{mpo[0], baseline[0]},
	}, true
}

func (s study) judgeRace(like view) evidence {
	r, found := s.paperRace()
	if !found {
		return evidence{}
	}
	v, found := named(r.Clocks(), like)
	if !found {
		return evidence{}
	}
	mpo := r.Times(r.Variants[0], v)
	baseline := r.Times(r.Variants[1], v)
	if mpo.Runs() == 0 || baseline.Runs() == 0 {
		return evidence{}
	}
	if !seesPaperMoment(mpo) || !seesPaperMoment(baseline) {
		return evidence{ours: "the runs do not show that moment"}
	}
	e := judgeTimes(mpo, baseline)
	enoughRuns := min(mpo.Runs(), baseline.Runs()) >= 100
	allWentWell := s.MissingRuns == nil && !slices.ContainsFunc(s.Runs, records.Run.WentWrong)
	e.complete = enoughRuns && allWentWell && suitsClaims(r.Variants, "time", "target")
	return e
}

// paperMoment is the time at which the paper reads its Figure 1(b), in seconds.
const paperMoment = 9.73

// judgeTimes sets the shares of runs that have reached the target at that moment side by side.
func judgeTimes(mpo, baseline stats.Times) evidence {
	// The paper has 90% against 60%. The margin is for the rounding of the shares.
	const printedShare, printedLead, margin = 0.9, 0.3, 1e-9
	own, base := mpo.ShareBy(paperMoment), baseline.ShareBy(paperMoment)
	variance := own*(1-own)/float64(mpo.Runs()) + base*(1-base)/float64(baseline.Runs())
	e := evidence{ours: fmt.Sprintf("%.0f%% against %.0f%%", 100*own, 100*base), verdict: fails}
	switch lead := own - base; {
	case own+margin >= printedShare && lead+margin >= printedLead:
		e.verdict = holds
	case lead > 2*math.Sqrt(variance):
		e.verdict = inPart
	}
	return e
}

// seesPaperMoment is false if a run was capped before it, or if its time is only a bound.
func seesPaperMoment(t stats.Times) bool {
	return !t.AtMost && (len(t.Capped) == 0 || t.Capped[0] >= paperMoment)
}
