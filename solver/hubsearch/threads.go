package hubsearch

import (
	"context"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"github.com/twopath/twopath/internal/base/cputime"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// team is what the helpers' threads tell the first, which alone may touch the run.
type team struct {
	sync.WaitGroup
	stop atomic.Bool
	// cpu is their time that has yet to be charged, and least their best cost.
	cpu, least atomic.Int64
}

// runTogether does the first search on the run's goroutine, and each other on a thread of its own.
func runTogether(run *solver.Run, searches []*search) {
	first := searches[0]
	var helpers team
	helpers.least.Store(math.MaxInt64)
	ctx := run.Context()
	iterations := run.Budget.Iterations
	for _, s := range searches[1:] {
		helpers.Go(func() { helpers.work(ctx, s, iterations) })
	}
	catchUp := func() {
		run.Charge(time.Duration(helpers.cpu.Swap(0)))
		run.Report(min(first.leastCost(), problem.Cost(helpers.least.Load())))
	}
	first.more = func() bool {
		catchUp()
		return run.Next()
	}
	first.interrupted = func() bool {
		catchUp()
		return run.Ended()
	}
	first.run()

	// On a budget of iterations every thread finishes its own, so that the result does not depend
	// on their pace.
	helpers.stop.Store(run.Ended() || iterations == 0)
	helpers.Wait()
	catchUp()
}

// work takes 0 iterations for no limit.
func (t *team) work(ctx context.Context, s *search, iterations int) {
	watch := cputime.Start()
	defer watch.Release()
	var charged time.Duration
	s.interrupted = func() bool { return ctx.Err() != nil || t.stop.Load() }
	s.more = func() bool {
		now := watch.Elapsed()
		t.cpu.Add(int64(now - charged))
		charged = now
		t.report(s.leastCost())
		withinLimit := iterations == 0 || s.iterations <= iterations
		return withinLimit && !s.interrupted()
	}
	s.run()
}

func (t *team) report(cost problem.Cost) {
	for least := t.least.Load(); int64(cost) < least; least = t.least.Load() {
		t.least.CompareAndSwap(least, int64(cost))
	}
}
