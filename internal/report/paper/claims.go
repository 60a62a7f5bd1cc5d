package paper

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/report"
	"github.com/twopath/twopath/internal/report/compare"
)

// The verdicts on a claim.
const (
	holds  = "holds"
	inPart = "holds in part"
	fails  = "does not hold"
	noData = "not enough data"
)

// evidence is what a study says of a claim in a view. Its verdict counts only if it is complete.
type evidence struct {
	ours, verdict string
	complete      bool
	// proofs says whether a MIP engine took time in the study.
	proofs string
}

// claim is one of the paper's, with the report items whose runs bear on it.
type claim struct {
	words, printed string
	// plain says it for a reader who knows none of the paper's terms.
	plain string
	// rule words what judge does. It rests on the paper's figures alone, and never on ours.
	rule  string
	items []string
	judge func(study, view) evidence
	// timedIn lists the views in which the verdict can rest on the time of proofs.
	timedIn []view
}

func (p *Paper) claims() []claim {
	equalTime := []string{"table3", "table4"}
	withProofs := []view{report.Measured, report.Reference}
	return []claim{{
		words:   "E′ is at least 70% of the edges",
		plain:   "At least 70% of the edges go unused",
		printed: "25 of 25",
		rule:    countRule("the mean share, as a whole percentage, is 70 or more", 25, 25),
		items:   []string{"table1"},
		judge:   study.judgeRemoval,
	}, {
		words:   "As numFix rises, cost rises and solver time falls",
		plain:   "Fixing more edges costs more, and takes less time",
		printed: p.printedTradeOff().String(),
		rule: countRule("each mean moves that way from 70% to 80%, and never back,", 5, 5) +
			" The time of a stopped run is only a lower bound. An instance that such times leave " +
			"open counts only towards \"in part\".",
		items:   []string{"table2"},
		judge:   study.judgeTradeOff,
		timedIn: []view{report.Measured},
	}, {
		words:   "At 80%, MPO reaches the best-known cost",
		plain:   "MPO reaches the heuristic's best cost",
		printed: "5 of 5",
		rule:    countRule("MPO's best is at most the paper's best known", 5, 5),
		items:   []string{"table2"},
		judge:   study.judgeBestKnown,
	}, {
		words:   "At equal time MPO has the better mean",
		plain:   "MPO has the lower mean cost",
		printed: "23 of 25",
		rule:    countRule("MPO's mean is lower", 23, 25),
		items:   equalTime,
		judge:   onPairings(judgeMeans),
		timedIn: withProofs,
	}, {
		words:   "MPO has the better best cost",
		plain:   "MPO has the lower best cost",
		printed: report.Tally{Wins: 22, Ties: 2, Losses: 1}.String(),
		rule:    countRule("MPO's best is lower", 22, 25),
		items:   equalTime,
		judge:   onPairings(judgeBests),
		timedIn: withProofs,
	}, {
		words:   "MPO's wins are significant",
		plain:   "Its wins are statistically significant",
		printed: "22 of 23 wins",
		rule:    countRule("MPO wins with Friedman's p below 0.03", 22, 25),
		items:   equalTime,
		judge:   onPairings(judgeSignificance),
		timedIn: withProofs,
	}, {
		words:   "At 9.73 s, far more of MPO's runs than of the baseline's have reached 675",
		plain:   "It reaches a hard target far sooner",
		printed: "90% against 60%",
		rule: "Holds if MPO has 90% or more and leads by 30 points or more; in part if it leads " +
			"by over two standard errors.",
		items:   []string{"ttt"},
		judge:   study.judgeRace,
		timedIn: withProofs,
	}}
}

// countRule words byCount.
func countRule(condition string, printed, all int) string {
	return fmt.Sprintf("Holds if %s on %d of the %d instances; in part if on %d or more.",
		condition, printed, all, all/2+1)
}

// byCount is the rule for a claim that is true of so many instances out of all.
func byCount(ours, printed, all int) string {
	switch {
	case ours >= printed:
		return holds
	case 2*ours > all:
		return inPart
	}
	return fails
}

// judgeAll takes the first study that has all the runs for the claim.
func (c claim) judgeAll(studies []study, v view) evidence {
	if isBeforeProof(v) && !slices.Contains(c.items, "table3") {
		return evidence{}
	}
	var found evidence
	for _, s := range studies {
		if !found.complete && slices.ContainsFunc(c.items, s.Asks) {
			found = c.judge(s, v)
			found.proofs = s.proofs()
		}
	}
	if !found.complete {
		found.verdict = noData
	}
	return found
}

// Bears reports whether a study's report has anything to say on the claims.
func (p *Paper) Bears(s *report.Study) bool {
	if slices.ContainsFunc([]string{"table1", "table2", "table3", "table4"}, s.Asks) {
		return true
	}
	_, hasRace := p.study(s).paperRace()
	return hasRace && compare.ShowsTimeToTarget(s)
}
