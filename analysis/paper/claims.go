package paper

import (
	"fmt"
	"slices"
	"strings"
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
	number         int
	words, printed string
	// plain says it for a reader who knows none of the paper's terms.
	plain string
	// rule is the value that judge decides by. It rests on the paper's figures, and never on ours.
	rule  fmt.Stringer
	items []string
	judge func(study, terms) evidence
	// views are those that it is judged in, with the one on the paper's terms first. A claim that
	// depends on no view has only the measured one.
	views []*viewKind
	// restsOnProofs is true if the time of proofs can decide it, in a view that pays for them.
	restsOnProofs bool
}

// terms are those on which a claim is judged.
type terms struct {
	view *viewKind
	// proofFactor multiplies the time of every proof.
	proofFactor float64
}

func (p *Paper) claims() []claim {
	easy, hard := p.panels()[0], p.panels()[1]
	claims := []claim{
		removalClaim(), p.tradeOffClaim(), bestKnownClaim(),
		meansClaim(), bestsClaim(), significanceClaim(),
		leadClaim(hard), everyRunClaim(easy),
	}
	for i := range claims {
		claims[i].number = i + 1
	}
	return claims
}

// countRule is for a claim that is true of so many instances out of all.
type countRule struct {
	condition   string
	needed, all int
	// remark is a further sentence, if the rule needs one.
	remark string
}

func (r countRule) majority() int { return r.all/2 + 1 }

func (r countRule) verdict(count int) string {
	switch {
	case count >= r.needed:
		return holds
	case count >= r.majority():
		return inPart
	}
	return fails
}

func (r countRule) String() string {
	return strings.TrimSpace(fmt.Sprintf(
		"Holds if %s on %d of the %d instances; in part if on %d or more. %s",
		r.condition, r.needed, r.all, r.majority(), r.remark))
}

// printed is the paper's own count.
func (r countRule) printed() string { return fmt.Sprintf("%d of %d", r.needed, r.all) }

func (c claim) dependsOnView() bool { return len(c.views) > 1 }

func (c claim) isTimedIn(view *viewKind) bool { return c.restsOnProofs && view.paysForProof }

// evidenceIn is empty in a view that the claim is not judged in. A claim that depends on no view
// has its one verdict in all.
func (r *Reproduction) evidenceIn(c claim, view *viewKind) evidence {
	if !c.dependsOnView() {
		view = c.views[0]
	}
	if !slices.Contains(c.views, view) {
		return evidence{}
	}
	return r.judge(c, terms{view: view, proofFactor: 1})
}

// question is a claim's number, and the terms on which it is judged.
type question struct {
	claim int
	terms
}

// judge takes the first study that has all the runs for the claim.
func (r *Reproduction) judge(c claim, on terms) evidence {
	found, wasJudged := r.judged[question{c.number, on}]
	if wasJudged {
		return found
	}
	for _, s := range r.studies {
		if !found.complete && slices.ContainsFunc(c.items, s.Asks) {
			found = c.judge(s, on)
			found.proofs = s.proofs()
		}
	}
	if !found.complete {
		found.verdict = noData
	}
	r.judged[question{c.number, on}] = found
	return found
}

// ConcernsClaims reports whether a report has any of the paper's tables or its figure.
func (r *Reproduction) ConcernsClaims() bool {
	return slices.ContainsFunc(r.studies, func(s study) bool {
		tables := []string{"table1", "table2"}
		if !r.WantsTablesOfOthers(s.Study) {
			tables = append(tables, "table3", "table4")
		}
		return slices.ContainsFunc(tables, s.Asks) || s.hasFigure1()
	})
}
