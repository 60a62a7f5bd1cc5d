package records

import (
	"cmp"

	"github.com/twopath/twopath/solver"
)

// sealedSolutions tells which runs keep their solution in a sealed folder: each instance's best,
// and all those of a method that asks for it.
func sealedSolutions(m Manifest, added []sourcedRun) func(Run) bool {
	keepsAll := map[string]bool{}
	for _, v := range m.Variants {
		keepsAll[v.Name] = v.keepsSolutions()
	}
	runs := make([]Run, len(added))
	for i, run := range added {
		runs[i] = run.Run
	}
	best := BestRuns(runs)
	return func(run Run) bool { return keepsAll[run.Variant] || best[run.Instance].Key == run.Key }
}

func (v Variant) keepsSolutions() bool {
	method, err := solver.Lookup(v.Algorithm)
	if err != nil {
		return false
	}
	// The defaults are always valid.
	algorithm, _, _ := method.New(nil)
	keeper, ok := algorithm.(solver.SolutionKeeper)
	return ok && keeper.KeepsSolutions()
}

// BestRuns gives each instance its cheapest run, and on a tie the one with the first key. Sealing
// and reports both choose by this, so that a report names a solution that was kept.
func BestRuns(runs []Run) map[string]Run {
	best := map[string]Run{}
	for _, run := range runs {
		if !run.Solved() {
			continue
		}
		old, known := best[run.Instance]
		order := cmp.Or(cmp.Compare(run.Cost.Float(), old.Cost.Float()), run.Compare(old.Key))
		if !known || order < 0 {
			best[run.Instance] = run
		}
	}
	return best
}
