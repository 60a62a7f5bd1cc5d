package paper

import (
	"fmt"
	"slices"
	"strings"
)

// Grade is the verdict on a claim. A higher one is better for the paper.
type Grade int

// A claim has NoData unless the runs are all of the paper's, with its settings.
const (
	NoData Grade = iota
	Fails
	InPart
	Holds
)

func (g Grade) String() string {
	return [...]string{"not enough data", "does not hold", "holds in part", "holds"}[g]
}

// Finding is what the runs say of one claim, in one view.
type Finding struct {
	Claim int
	View  *View
	Grade Grade
	// AtBest is true if the baseline's runs are too short for the view, so that the true grade may
	// be any lower one.
	AtBest bool
	// Figures are what the grade rests on.
	Figures string
	// Proofs says which proofs the runs had, if the grade can depend on those.
	Proofs string
	// Margins are the findings for each of proofChanges, if the time of proofs counts in the view.
	Margins []Finding
}

// Subject returns the claim and its view, as in "Claim 4 before the proof".
func (f Finding) Subject() string {
	return strings.TrimSpace(fmt.Sprint("Claim ", f.Claim, " ", f.View.Phrase))
}

// Verdict returns the grade in words.
func (f Finding) Verdict() string {
	if f.AtBest && f.Grade > Fails {
		return f.Grade.String() + " at best"
	}
	return f.Grade.String()
}

// Allows reports whether proofs that take half or twice as long could have given a grade.
func (f Finding) Allows(grade Grade) bool {
	return slices.ContainsFunc(f.Margins, func(margin Finding) bool {
		return grade == margin.Grade || margin.AtBest && grade < margin.Grade
	})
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
	// judge gives the grade and the figures.
	judge func(Experiment, terms) Finding
	// views are those that it is judged in, with the one on the paper's terms first.
	views []*View
	// restsOnProofs is true if a MIP engine can decide it.
	restsOnProofs bool
}

// terms are those on which a claim is judged.
type terms struct {
	view *View
	// proofFactor multiplies the time of every proof.
	proofFactor float64
}

// judged returns a finding whose grade counts only if the runs are complete.
func judged(figures string, grade Grade, isComplete bool) Finding {
	if !isComplete {
		grade = NoData
	}
	return Finding{Figures: figures, Grade: grade}
}

func claims() []claim {
	easy, hard := panels()[0], panels()[1]
	all := []claim{
		removalClaim(), tradeOffClaim(), bestKnownClaim(),
		meansClaim(), bestsClaim(), significanceClaim(),
		leadClaim(hard), everyRunClaim(easy),
	}
	for i := range all {
		all[i].number = i + 1
	}
	return all
}

// Findings returns one for each claim and each of its views.
func (r Reproduction) Findings() (findings []Finding) {
	for _, c := range claims() {
		for _, view := range c.views {
			findings = append(findings, r.find(c, view))
		}
	}
	return findings
}

// find asks the first experiment that has all the runs for the claim.
func (r Reproduction) find(c claim, view *View) Finding {
	found := Finding{Claim: c.number, View: view}
	for _, e := range r {
		if found.Grade == NoData && slices.ContainsFunc(c.items, e.Asks) {
			found = e.find(c, view)
		}
	}
	return found
}

func (e Experiment) find(c claim, view *View) Finding {
	judge := func(proofFactor float64) Finding {
		f := c.judge(e, terms{view, proofFactor})
		f.Claim, f.View = c.number, view
		return f
	}
	found := judge(1)
	if found.Grade == NoData || !c.restsOnProofs || view == beforeProof {
		return found
	}
	// An engine takes time, and may also find a cheaper network.
	found.Proofs = e.proofs()
	if view.paysForProof && found.Proofs != noProofs {
		for _, change := range proofChanges {
			found.Margins = append(found.Margins, judge(change.factor))
		}
	}
	return found
}

// countRule is for a claim that is true of so many instances out of all.
type countRule struct {
	condition   string
	needed, all int
	// remark is a further sentence, if the rule needs one.
	remark string
}

func (r countRule) majority() int { return r.all/2 + 1 }

func (r countRule) grade(count int) Grade {
	switch {
	case count >= r.needed:
		return Holds
	case count >= r.majority():
		return InPart
	}
	return Fails
}

func (r countRule) String() string {
	return strings.TrimSpace(fmt.Sprintf(
		"Holds if %s on %d of the %d instances; in part if on %d or more. %s",
		r.condition, r.needed, r.all, r.majority(), r.remark))
}

// printed returns the paper's own count.
func (r countRule) printed() string { return fmt.Sprintf("%d of %d", r.needed, r.all) }
