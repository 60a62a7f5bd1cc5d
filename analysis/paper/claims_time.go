package paper

import (
	"fmt"

	"github.com/twopath/twopath/analysis/compare"
	report "github.com/twopath/twopath/analysis/study"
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

// counter finds the figure that a rule decides by, and words it.
type counter func([]pairing) (count int, words string)

func meansClaim() claim {
	c := equalTimeClaim(meansRule, func(pairings []pairing) (int, string) {
		means, _ := outcomes(pairings)
		return means.Wins, means.String()
	})
	c.words = "At equal time MPO has the better mean"
	c.plain = "MPO has the lower mean cost"
	c.printed = meansRule.printed()
	return c
}

func bestsClaim() claim {
	c := equalTimeClaim(bestsRule, func(pairings []pairing) (int, string) {
		_, bests := outcomes(pairings)
		return bests.Wins, bests.String()
	})
	c.words = "MPO has the better best cost"
	c.plain = "MPO has the lower best cost"
	c.printed = report.Tally{Wins: bestsRule.needed, Ties: 2, Losses: 1}.String()
	return c
}

func significanceClaim() claim {
	c := equalTimeClaim(significanceRule, func(pairings []pairing) (int, string) {
		means, _ := outcomes(pairings)
		significant := significantWins(pairings)
		return significant, fmt.Sprintf("%d of %s", significant, report.Plural(means.Wins, "win"))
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
		judge:         func(s study, on terms) evidence { return s.judgePair(on, rule, count) },
		views:         []*viewKind{paperIterations, measured, beforeProof, referenceSpeed},
		restsOnProofs: true,
	}
}

// judgePair counts on the paper's instances alone.
func (s study) judgePair(on terms, rule countRule, count counter) evidence {
	if s.pair == nil {
		return evidence{}
	}
	v, exists := s.pair.view(on.view)
	if !exists {
		return evidence{}
	}
	v = s.pair.withProofFactor(v, on.proofFactor)
	pairings := report.Filter(v.pairings, func(p pairing) bool {
		return s.paper.rowOn(3, p.instance) != nil
	})
	if pairings == nil {
		return evidence{}
	}
	counted, words := count(pairings)
	e := evidence{
		ours:     atBest(pairings) + words + s.noProofRemark(v),
		verdict:  rule.verdict(counted),
		complete: s.hasPaperPairs(v),
	}
	if e.verdict != fails && atBest(pairings) != "" {
		e.verdict += " at best"
	}
	return e
}

// noProofRemark keeps a verdict that was reached with no engine from being cited as one with
// proofs.
func (s study) noProofRemark(v view) string {
	if v.kind == beforeProof || s.pair.hasProofs {
		return ""
	}
	return ", with no proof"
}

// hasPaperPairs reports whether a view shows exactly the runs of Table 3.
func (s study) hasPaperPairs(v view) bool {
	variants := s.pair.variants()
	allRecorded := !s.LacksTraces() && v.leftOut == 0
	stopped := report.Count(s.Runs, records.TimeLimit)
	hadLessTime := stopped > 0 && departs("solver_time", s.pair.mpo.Settings["solver_time"])
	enginesWorked := report.Count(s.Runs, records.EngineFailure) == 0 && !hadLessTime
	return s.hasAllRuns(3, variants...) && suitsClaims(variants) && allRecorded && enginesWorked
}
