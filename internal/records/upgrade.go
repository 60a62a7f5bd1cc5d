package records

import (
	"slices"

	"github.com/twopath/twopath/solver"
)

// This file is all that knows format version 1, which had no work clock. Its folders are upgraded
// as they are read, so that nothing else needs to tell the versions apart. An estimate is never
// written: a folder that is resumed gets the new columns, with empty cells in its old rows.

// upgradeManifest finds whether the config had reference_clock. Only then did version 1 measure the
// time of an iteration.
func (r *Results) upgradeManifest() {
	if r.FormatVersion == 1 {
		isCalibrated := func(run Run) bool { return run.ReferenceIterationSeconds > 0 }
		r.ReferenceClock = slices.ContainsFunc(r.Runs, isCalibrated)
	}
}

// estimateWork gives the uncounted runs the work that their seconds suggest.
func (r *Results) estimateWork() {
	for i := range r.Runs {
		run := &r.Runs[i]
		// Both halves of a pair get the leader's pace, which keeps out the noise between them.
		paceSetter := *run
		key, _ := r.LeaderOf(run.Key)
		if leader, _ := r.Run(key); leader.Uncounted && leader.BeforeProof != nil {
			paceSetter = leader
		}
		if !paceSetter.Uncounted {
			continue
		}
		run.estimateWork(paceSetter.Point)
	}
}

// estimateWork takes each iteration to be as long as the mean one up to a point.
func (r *Run) estimateWork(paceUpTo Point) {
	searchSeconds := max(paceUpTo.Seconds-paceUpTo.SolverSeconds, Resolution)
	hadMIPEngine := r.Engine != "" && r.Engine != solver.BuiltinEngine
	estimate := func(p *Point) {
		p.SolverWorkSeconds = p.SolverSeconds
		if hadMIPEngine {
			p.SolverWorkSeconds = min(p.SolverSeconds, r.solverSecondsBeforeProof())
		}
		p.ProofSeconds = p.SolverSeconds - p.SolverWorkSeconds
		p.WorkSeconds = p.Seconds - p.ProofSeconds
		if paceUpTo.Iterations > 0 {
			pace := searchSeconds / float64(paceUpTo.Iterations)
			p.WorkSeconds = float64(p.Iterations)*pace + p.SolverWorkSeconds
		}
	}
	r.Uncounted = true
	estimate(&r.Point)
	for _, points := range [][]Point{r.Trace, r.Beyond} {
		for i := range points {
			estimate(&points[i])
		}
	}
	for _, moment := range []*Point{r.BeforeProof, r.TraceEnd} {
		if moment != nil {
			estimate(moment)
		}
	}
}

func (r *Run) solverSecondsBeforeProof() float64 {
	if r.BeforeProof == nil {
		return 0
	}
	return r.BeforeProof.SolverSeconds
}
