package check

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/records"
)

// This file asks whether a run was given the time that it should have had, and has used it.

func (s side) flawsOfTime() (flaws []string) {
	if giver, seconds, isKnown := s.timeDue(); isKnown && !s.WasGiven(seconds) {
		flaws = append(flaws, fmt.Sprintf("it was given %g s, but %s %g s",
			s.BudgetSeconds, giver, seconds))
	}
	if s.stoppedEarly() && s.variant.goesOnToItsLimit(s.Run) {
		flaws = append(flaws, fmt.Sprintf("it was given %g s, but stopped after %g s",
			s.BudgetSeconds, s.TimeAt(s.LastPoint())))
	}
	if len(s.Beyond) > 0 && s.TimeAt(s.Beyond[0]) < s.BudgetSeconds {
		flaws = append(flaws, fmt.Sprintf("it had the cost %s within its time, but its row has %s",
			s.Beyond[0].Cost, s.Cost))
	}
	if records.ClearlyLonger(s.SolverSeconds, s.Seconds) ||
		records.ClearlyLonger(s.ProofSeconds, s.SolverSeconds) {
		flaws = append(flaws, "a part of its time is longer than the whole")
	}
	return flaws
}

// timeDue is unknown for a follower whose leader is in another folder.
func (s side) timeDue() (giver string, seconds float64, isKnown bool) {
	key, follows := s.folder.LeaderOf(s.Key)
	if !follows {
		return "its settings say", s.budget.Time.Seconds(), true
	}
	leader, isStored := s.folder.Run(key)
	return key.Variant + " took", leader.Time(), isStored
}

// stoppedEarly is true of a run that left time unused, with no other limit or proof to end it.
func (s side) stoppedEarly() bool {
	// The last iteration that fitted may be followed by a long one, such as one that mines.
	const meanIterationsLeft = 20
	end := s.LastPoint()
	hadIterations := s.budget.Iterations > 0 && end.Iterations >= s.budget.Iterations
	spent := s.TimeAt(end)
	unusable := meanIterationsLeft * spent / max(meanIterationsLeft, float64(end.Iterations))
	return s.Status == records.Complete && !hadIterations && !s.meetsTarget(end) &&
		records.ClearlyLonger(s.BudgetSeconds, spent+unusable)
}

func (s side) meetsTarget(p records.Point) bool {
	return s.budget.Target != nil && p.Cost.Float() <= *s.budget.Target
}

// goesOnToItsLimit is false of a method that may have an end of its own, as a bound, a construction
// and any method that we do not know have.
func (v variant) goesOnToItsLimit(run records.Run) bool {
	_, isSearch := v.method.(records.Searcher)
	return isSearch || experiments.IsBuiltIn(v.method) && run.Iterations > 0 && run.Bound == ""
}

// demandSameUseOfTime serves those methods. No machine is so much faster that one which always
// needs its time is always done in a tenth of it.
func (v *ledger) demandSameUseOfTime(found *findings) {
	var here, there []float64
	for _, p := range v.open {
		if p.a.BudgetSeconds > 0 && p.b.BudgetSeconds > 0 && p.a.budget.Target == nil {
			here = append(here, p.a.Time()/p.a.BudgetSeconds)
			there = append(there, p.b.Time()/p.b.BudgetSeconds)
		}
	}
	isCutShort := func(shares, others []float64) bool {
		return slices.Max(shares) < 0.1 && slices.Min(others) > 0.75
	}
	if here != nil && (isCutShort(here, there) || isCutShort(there, here)) {
		found.add(different, "%s: its runs used up to %.0f%% of their time here, and up to %.0f%% in "+
			"the reference", v.Name, 100*slices.Max(here), 100*slices.Max(there))
		v.overturn("only one side used its time")
	}
}
