package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/report"
)

// Verdict is one of a claim's, as data. Package analysis explains the fields.
type Verdict struct {
	Claim, Verdict, Figures, Proofs string
	Margin                          []string
}

// Verdicts has one for each claim and view that the studies have all the runs for.
func (p *Paper) Verdicts(all []*report.Study) (verdicts []Verdict) {
	studies := report.Collect(all, p.study)
	for i, c := range p.claims() {
		for _, v := range c.views() {
			e := c.judgeAll(studies, v)
			if !e.complete {
				continue
			}
			verdict := Verdict{Claim: fmt.Sprint("Claim ", i+1), Verdict: e.verdict, Figures: e.ours}
			if len(c.views()) > 1 {
				verdict.Claim += " " + wordings[v.Name].phrase
			}
			if slices.Contains(c.timedIn, v) {
				verdict.Proofs = e.proofs
				verdict.Margin = c.margin(studies, v)
			}
			verdicts = append(verdicts, verdict)
		}
	}
	return verdicts
}

// views are those in which the claim can come out differently, with the paper's own first.
func (c claim) views() []view {
	if !slices.Contains(c.timedIn, report.Reference) {
		return []view{report.Measured}
	}
	return []view{report.Reference, report.BeforeProof, report.Measured}
}

// margin counts a verdict that is reached only "at best" with all that are worse.
func (c claim) margin(studies []study, v view) (verdicts []string) {
	fromBest := []string{holds, inPart, fails}
	for _, change := range proofChanges {
		verdict := c.judgeAll(studies, withProof(v, change.factor)).verdict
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
