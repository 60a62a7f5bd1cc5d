package grasp

import (
	"fmt"
	"math"

	"github.com/twopath/twopath/solver"
)

// This file has what a search does when it gets the time of another run, its leader, as the paper's
// baseline gets MPO's.

// SearchShared does a search until the run's budget ends. The runs of one instance and seed that
// ask for the same search do it only once, and so does a baseline that follows them.
func SearchShared(run *solver.Run, options Options) *Search {
	return solver.Shared(run, sharedKey(options, run.Budget), func() untouched {
		search := NewSearch(run.Instance, run.Seed, options)
		search.Advance(run, math.MaxInt)
		return untouched{search}
	}).search
}

func sharedKey(options Options, budget solver.Budget) string {
	return fmt.Sprint(options.Key(), budget, " untouched")
}

// untouched is a search that has only been stepped. No other package can make one, so no other
// method can pass a search of its own off as the baseline's.
type untouched struct{ search *Search }

func (u untouched) CopyFor(run *solver.Run) untouched { return untouched{u.search.CopyFor(run)} }

// goOnFromLeader takes over the leader's iterations, if they were those of this very search, and
// else returns nil. If they are not at hand, as in a resumed experiment, it does them again, and is
// charged no more CPU time than the leader was.
func goOnFromLeader(run *solver.Run, options Options) (search *Search) {
	leader, own := run.Leader, run.Budget
	if leader == nil || leader.BuildsOn != options.Key() || leader.Iterations == 0 {
		return nil
	}
	ofLeader := solver.Budget{Iterations: leader.Iterations, Target: own.Target, Clock: own.Clock}
	isVouchedFor := leader.SearchCPU > 0
	if !isVouchedFor && !run.HasShared(sharedKey(options, ofLeader)) {
		return nil
	}
	run.Retrace(ofLeader, func() { search = SearchShared(run, options) })
	return search
}

// follow iterates for the leader's time, and answers with what the search had after the last
// iteration that ended within it.
//
// Reports also compare the two at equal work before the leader's proof, and after a set number of
// further iterations. Noise in the CPU time must not decide whether the trace reaches that far, so
// the search goes on until it does.
func (s *Search) follow(run *solver.Run, iterate func()) solver.Answer {
	leastIterations := run.Iterations() + run.Leader.FurtherIterations
	traceIsShort := func() bool {
		return run.Now(0).Work < run.Leader.WorkBeforeProof || run.Iterations() < leastIterations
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
	answer.AtBudget = &atBudget
	return answer
}
