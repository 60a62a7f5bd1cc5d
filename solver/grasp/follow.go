package grasp

import (
	"math"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/internal/private"
)

// This file has what a search does when it gets the time of another run, its leader, as the paper's
// baseline gets MPO's.

// goOnFromLeader takes over the leader's iterations, if they were those of this very search, and
// else returns nil. If they are not at hand, as in a resumed experiment, it does them again, and is
// charged no more CPU time than the leader was.
func goOnFromLeader(run *solver.Run, options Options) (search *Search) {
	controls := private.Of(run)
	leader, own := controls.Leader, run.Budget
	if leader == nil || leader.BuildsOn != options.Key() || leader.Iterations == 0 {
		return nil
	}
	ofLeader := solver.Budget{Iterations: leader.Iterations, Target: own.Target, Clock: own.Clock}
	isVouchedFor := leader.SearchCPU > 0
	if _, isAtHand := recall(run, memoKey(run, options, ofLeader)); !isAtHand && !isVouchedFor {
		return nil
	}
	run.Within(ofLeader, func() { search = SearchShared(run, options) })
	if isVouchedFor {
		controls.ChargeAtMost(leader.SearchCPU)
	}
	return search
}

// follow iterates for the leader's time, and answers with what the search had after the last
// iteration that ended within it.
//
// Reports also compare the two at equal work before the leader's proof, and after a set number of
// further iterations. Noise in the CPU time must not decide whether the trace reaches that far, so
// the search goes on until it does.
func (s *Search) follow(run *solver.Run, iterate func()) solver.Answer {
	leader := private.Of(run).Leader
	leastIterations := run.Iterations() + leader.FurtherIterations
	traceIsShort := func() bool {
		return run.Now(0).Work < leader.WorkBeforeProof || run.Iterations() < leastIterations
	}
	if run.Iterations() == 0 && run.Next() {
		iterate()
	}
	atBudget := solver.Result{Answer: s.Answer(), Point: run.Now(s.Cost())}
	for run.Next() {
		iterate()
		now := run.Now(s.Cost())
		if hasImproved := run.Best().Iterations == now.Iterations; hasImproved {
			// The trace has dated the improvement, and a second reading could fall beyond the budget.
			now = run.Best()
		}
		if now.On(run.Clock()) > run.Budget.Time {
			break
		}
		if now.Cost < atBudget.Cost {
			atBudget.Answer = s.Answer()
		}
		*atBudget.RemovedEdges = s.removedEdges()
		atBudget.Point = now
	}

	untimed := solver.Budget{Iterations: math.MaxInt, Target: run.Budget.Target, Clock: run.Budget.Clock}
	run.Within(untimed, func() {
		for traceIsShort() && run.Next() {
			iterate()
		}
	})
	answer := s.Answer()
	*private.Of(&answer) = &atBudget
	return answer
}
