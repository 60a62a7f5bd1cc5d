package paper

import (
	"fmt"
	"slices"
	"strings"

	report "github.com/twopath/twopath/analysis/study"
)

// Verdict is one of a claim's, as data. Package analysis explains the fields.
type Verdict struct {
	Claim, Verdict, Figures, Proofs string
	Margin                          []string
}

// Verdicts has one for each claim and view that the studies have all the runs for.
func (r *Reproduction) Verdicts() (verdicts []Verdict) {
	for _, c := range r.paper.claims() {
		for _, view := range c.views {
			e := r.evidenceIn(c, view)
			if !e.complete {
				continue
			}
			verdict := Verdict{Claim: fmt.Sprint("Claim ", c.number), Verdict: e.verdict, Figures: e.ours}
			if c.dependsOnView() {
				verdict.Claim += " " + view.Phrase
			}
			// An engine takes time, and may also find a cheaper network.
			if c.restsOnProofs && view != beforeProof {
				verdict.Proofs = e.proofs
			}
			if c.isTimedIn(view) {
				verdict.Margin = r.margin(c, view)
			}
			verdicts = append(verdicts, verdict)
		}
	}
	return verdicts
}

// margin counts a verdict that is reached only "at best" with all that are worse.
func (r *Reproduction) margin(c claim, view *viewKind) (verdicts []string) {
	fromBest := []string{holds, inPart, fails}
	for _, change := range proofChanges {
		verdict := r.judge(c, terms{view, change.factor}).verdict
		if best, isBound := strings.CutSuffix(verdict, " at best"); isBound {
			verdicts = append(verdicts, fromBest[slices.Index(fromBest, best):]...)
		} else {
			verdicts = append(verdicts, verdict)
		}
	}
	return verdicts
}

// proofs words what the study's runs had of a MIP engine. It names the engine without its version,
// since one engine can take many times as long as another.
func (s study) proofs() string {
	mpo := s.WithAlgorithm(mpoAlgorithm)
	var engines []string
	for _, run := range s.RunsOf(mpo...) {
		if run.ProofSeconds > 0 {
			name, _, _ := strings.Cut(run.Engine, " ")
			engines = append(engines, name)
		}
	}
	if engines == nil {
		return noProofs
	}
	return fmt.Sprintf("proofs by %s with a limit of %s",
		strings.Join(report.SortedSet(engines), " and "), mpo[0].Settings["solver_time"])
}

const noProofs = "no proofs"
