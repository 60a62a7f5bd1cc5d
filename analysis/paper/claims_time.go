package paper

import (
	"fmt"

	"github.com/twopath/twopath/analysis/compare"
	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// This file judges claims 4 to 6, which set MPO against its baseline at equal time.

var (
	meansRule        = countRule{condition: "MPO's mean is lower", needed: 23, all: 25}
	bestsRule        = countRule{condition: "MPO's best is lower", needed: 22, all: 25}
	significanceRule = countRule{
		condition: fmt.Sprintf("MPO wins with Friedman's p below %g", compare.SeedLevel),
		needed:    22,
		all:       25,
	}
)

// counter returns the figure that a rule decides by, and words it.
type counter func(reading) (count int, words string)

func meansClaim() claim {
	c := equalTimeClaim(meansRule, func(r reading) (int, string) {
		return r.means().Wins, r.means().String()
	})
	c.words = "At equal time MPO has the better mean"
	c.plain = "MPO has the lower mean cost"
	c.printed = meansRule.printed()
	return c
}

func bestsClaim() claim {
	c := equalTimeClaim(bestsRule, func(r reading) (int, string) {
		return r.bests().Wins, r.bests().String()
	})
	c.words = "MPO has the better best cost"
	c.plain = "MPO has the lower best cost"
	c.printed = study.Tally{Wins: bestsRule.needed, Ties: 2, Losses: 1}.String()
	return c
}

func significanceClaim() claim {
	c := equalTimeClaim(significanceRule, func(r reading) (int, string) {
		significant := r.significantWins()
		return significant, fmt.Sprintf("%d of %s", significant, study.Plural(r.means().Wins, "win"))
	})
	c.words = "MPO's wins are significant"
	c.plain = "Its wins are statistically significant"
	c.printed = fmt.Sprintf("%d of %d wins", significanceRule.needed, meansRule.needed)
	return c
}

func equalTimeClaim(rule countRule, count counter) claim {
	return claim{
		rule:          rule,
		items:         []string{"table3", "table4"},
		judge:         func(e Experiment, on terms) Finding { return e.judgePair(on, rule, count) },
		views:         pairViews,
		restsOnProofs: true,
	}
}

// judgePair counts on the paper's instances alone.
func (e Experiment) judgePair(on terms, rule countRule, count counter) Finding {
	if e.pair == nil {
		return Finding{}
	}
	isPrinted := func(m study.Match) bool { return printed.table3.has(m.Instance) }
	matches := lists.Filter(e.pair.matches, isPrinted)
	r, whyNot := e.read(on.view, on.proofFactor, matches)
	if matches == nil || whyNot != "" {
		return Finding{}
	}
	counted, figures := count(r)
	isAtBest := r.favoursMPO(on.proofFactor)
	if isAtBest {
		figures = "at best " + figures
	}
	// A verdict that was reached with no engine must not be cited as one with proofs.
	if on.view != beforeProof && !e.pair.hasProofs {
		figures += ", with no proof"
	}
	found := judged(figures, rule.grade(counted), e.hasPaperPairs())
	found.AtBest = isAtBest
	return found
}

// hasPaperPairs reports whether the study has exactly the runs of Table 3.
func (e Experiment) hasPaperPairs() bool {
	variants := e.pair.variants()
	stopped := study.Count(e.Runs, records.TimeLimit)
	hadLessTime := stopped > 0 && departs("solver_time", e.pair.mpo.Settings["solver_time"])
	enginesWorked := study.Count(e.Runs, records.EngineFailure) == 0 && !hadLessTime
	hasAllRuns := e.hasAllRuns(printed.table3, variants...) && !e.lacksTraces()
	return hasAllRuns && suitsClaims(variants) && enginesWorked
}
