package grasp

import (
	"fmt"
	"math"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/internal/private"
)

// SearchShared does a search until the run's budget ends. The runs of one instance and seed that
// ask for the same search do it only once, and so does a baseline that follows them. Each of them is
// charged its time.
func SearchShared(run *solver.Run, options Options) (search *Search) {
	controls := private.Of(run)
	key := memoKey(run, options, run.Budget)
	if done, isDone := recall(run, key); isDone {
		controls.Unpaid(func() { search = done.search.copyFor(run) })
		done.replay(run)
		return search
	}
	replay := controls.Record(func() {
		search = NewSearch(run.Instance, run.Seed, options)
		search.Advance(run, math.MaxInt)
	})
	if controls.Memo != nil {
		controls.Unpaid(func() { controls.Memo.Store(key, doneSearch{search.copyFor(run), replay}) })
	}
	return search
}

// doneSearch is a copy that no method has seen, so none can pass a search of its own off as the
// baseline's.
type doneSearch struct {
	search *Search
	replay func(*solver.Run)
}

// memoKey keeps a search from a run that has done something else before it.
func memoKey(run *solver.Run, options Options, budget solver.Budget) string {
	return fmt.Sprint(options.Key(), budget, run.Seed, private.Of(run).Stage())
}

func recall(run *solver.Run, key string) (done doneSearch, isDone bool) {
	if memo := private.Of(run).Memo; memo != nil {
		entry, _ := memo.Load(key)
		done, isDone = entry.(doneSearch)
	}
	return done, isDone
}
