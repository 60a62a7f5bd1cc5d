package paper

import (
	"fmt"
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
		v, found := s.viewNamed(like)
		if !found {
			return e
		}
		pairings := report.Filter(s.pairings(v), func(p pairing) bool {
			return s.paper.rowOn(3, p.instance) != nil
		})
		if pairings != nil {
			e.ours, e.verdict = judge(pairings)
		}
		e.complete = s.hasPaperPairs(v)
		return e
	}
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

func (s study) judgeRace(v view) evidence {
	r, found := s.paperRace()
	if !found || !slices.Contains(r.Clocks(), v.clock) {
		return evidence{}
	}
	mpo := r.Times(r.Variants[0], v.clock)
	baseline := r.Times(r.Variants[1], v.clock)
	if mpo.Runs() == 0 || baseline.Runs() == 0 {
		return evidence{}
	}
	e := judgeTimes(mpo, baseline)
	enoughRuns := min(mpo.Runs(), baseline.Runs()) >= 100
	allWentWell := s.MissingRuns == nil && !slices.ContainsFunc(s.Runs, records.Run.WentWrong)
	e.complete = enoughRuns && allWentWell && suitsClaims(r.Variants, "time", "target")
	return e
}

// judgeTimes looks at the baseline at the moment when 90% of MPO's runs have reached the target.
func judgeTimes(mpo, baseline stats.Times) (e evidence) {
	// The paper's 60%, and two standard errors of a share of 100 runs.
	const atMost = 0.7
	moment, reached := momentOfNinetyPercent(mpo)
	e.ours = fmt.Sprintf("%.0f%% against %.0f%% at %.3g s",
		100*mpo.ShareBy(moment), 100*baseline.ShareBy(moment), moment)
	if !reached {
		e.ours += "; the cap comes before 90%"
	}
	baselineCappedBefore := len(baseline.Capped) > 0 && baseline.Capped[0] < moment
	switch {
	case baseline.ShareBy(moment) > atMost:
		e.verdict = fails
	case !reached || baselineCappedBefore:
		e.verdict = undecided
	default:
		e.verdict = holds
	}
	return e
}

// momentOfNinetyPercent is, if the caps come first, the latest time at which too many runs are
// known to be short of the target.
func momentOfNinetyPercent(t stats.Times) (moment float64, reached bool) {
	needed := (9*t.Runs() + 9) / 10
	if len(t.Reached) >= needed {
		return t.Reached[needed-1], true
	}
	return t.Capped[needed-1-len(t.Reached)], false
}
