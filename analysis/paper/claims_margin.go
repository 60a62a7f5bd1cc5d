package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twopath/twopath/analysis/study"
	"github.com/twopath/twopath/internal/base/lists"
	"github.com/twopath/twopath/internal/records"
)

// A proof's time is measured, and so depends on the machine and the engine. What rests on it is
// judged again, with that time halved and doubled.
var proofChanges = []struct {
	word   string
	factor float64
}{{"halved", 0.5}, {"doubled", 2}}

const noProofs = "no proofs"

// proofs words what the runs had of a MIP engine. It names the engine without its version, since
// one engine can take many times as long as another.
func (e Experiment) proofs() string {
	mpo := e.WithAlgorithm(mpoAlgorithm)
	engines := lists.Collect(lists.Filter(e.RunsOf(mpo...), hadProof), func(run *records.Run) string {
		name, _, _ := strings.Cut(run.Engine, " ")
		return name
	})
	if len(engines) == 0 {
		return noProofs
	}
	return fmt.Sprintf("proofs by %s with a limit of %s",
		strings.Join(lists.SortedSet(engines), " and "), mpo[0].Settings["solver_time"])
}

// marginRemarks say which verdicts the time of proofs can change.
func marginRemarks(findings []Finding) []string {
	var changes []string
	for _, f := range findings {
		for i, margin := range f.Margins {
			if margin.Verdict() != f.Verdict() {
				changes = append(changes, fmt.Sprintf("%s, if it is %s (%s)",
					f.Subject(), proofChanges[i].word, margin.Verdict()))
			}
		}
	}
	switch {
	case changes != nil:
		return []string{"The proofs' time changes these verdicts: " + strings.Join(changes, "; ") + ". " +
			"“At best” means that the baseline's runs end before their new budget, which favours MPO."}
	case slices.ContainsFunc(findings, func(f Finding) bool { return f.Margins != nil }):
		return []string{"No verdict changes if the proofs' time is halved or doubled."}
	}
	return nil
}

// marginSentence goes with a view's count of wins, where the time of proofs can change that.
func (e Experiment) marginSentence(asMeasured reading) string {
	if !asMeasured.paysForProof || !e.pair.hasProofs {
		return ""
	}
	var counts []string
	changes := false
	for _, change := range proofChanges {
		r, _ := e.read(asMeasured.kind, change.factor, e.pair.matches)
		count := fmt.Sprint(r.means().Wins, " if it is ", change.word)
		if r.favoursMPO(change.factor) {
			count = "at best " + count
		}
		counts = append(counts, count)
		changes = changes || r.means().Wins != asMeasured.means().Wins
	}
	if !changes {
		return ""
	}
	return " The better means depend on the proof's time: " + strings.Join(counts, ", and ") + "."
}

// favoursMPO reports whether the proofs are charged more than they took, and some trace of the
// baseline does not go on that long.
func (r reading) favoursMPO(proofFactor float64) bool {
	timed, isTimed := r.budget.(equalTime)
	endsEarly := func(seed study.Seed) bool { return timed.traced(seed) < timed.seconds(seed) }
	return isTimed && proofFactor > 1 && slices.ContainsFunc(solvedSeeds(r.matches), endsEarly)
}
