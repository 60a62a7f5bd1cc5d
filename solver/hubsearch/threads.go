package hubsearch

import (
	"context"
	"slices"
	"time"

	"github.com/twopath/twopath/internal/base/cputime"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/internal/work"
)

// The first search runs on the run's goroutine, and each other, a helper, on a thread of its own.
// Whenever a search asks whether to go on, a helper sends news, and the first takes one piece of news
// from each helper. The run so sees all searches advance in step, whatever their real pace, and
// ends with the same result on any machine.

// news is what a helper has done since its last news.
type news struct {
	cpu   time.Duration
	tally work.Tally
	best  solution
}

// mostNewsAhead lets a helper go on while the first search is busy with a slower iteration.
const mostNewsAhead = 32

// helper is another search as the first sees it. Its best solution is that of its latest news.
type helper struct {
	news chan news
	best solution
}

type team struct {
	run     *solver.Run
	meter   *work.Meter
	helpers []*helper
}

// runTogether returns the best solution, which is that of the earliest search on a tie.
func runTogether(run *solver.Run, searches []*search) solution {
	ctx, stopHelpers := context.WithCancel(run.Context())
	defer stopHelpers()
	t := team{run: run, meter: work.MeterOf(run.Instance)}
	for _, s := range searches[1:] {
		h := &helper{news: make(chan news, mostNewsAhead), best: noSolution}
		t.helpers = append(t.helpers, h)
		go h.search(ctx, s, run.Budget.Iterations)
	}
	first := searches[0]
	first.more = func() bool {
		t.catchUp(first)
		return run.Next()
	}
	first.interrupted = func() bool {
		t.catchUp(first)
		return run.Ended()
	}
	first.run()

	// On a budget of iterations every helper finishes its own.
	for t.catchUp(first) && run.Budget.Iterations > 0 && !run.Ended() {
	}
	stopHelpers()
	best := first.cheapest()
	for _, h := range t.helpers {
		for range h.news {
			// What a helper has done ahead of the run does not count.
		}
		if h.best.cost < best.cost {
			best = h.best
		}
	}
	return best
}

// catchUp books the work of all searches and reports their best cost. It is false once all helpers
// have ended.
func (t *team) catchUp(first *search) (helpersGoOn bool) {
	t.meter.Book(&first.tally)
	least := first.cheapest().cost
	for _, h := range t.helpers {
		if latest, ok := <-h.news; ok {
			t.run.Charge(latest.cpu)
			t.meter.Book(&latest.tally)
			h.best = latest.best
			helpersGoOn = true
		}
		least = min(least, h.best.cost)
	}
	t.run.Report(least)
	return helpersGoOn
}

// search takes 0 iterations for no limit.
func (h *helper) search(ctx context.Context, s *search, iterations int) {
	defer close(h.news)
	watch := cputime.Start()
	defer watch.Release()
	var sentCPU time.Duration
	best := noSolution
	send := func() {
		if found := s.cheapest(); found.cost < best.cost {
			best = solution{found.cost, slices.Clone(found.edges)}
		}
		cpu := watch.Elapsed()
		select {
		case h.news <- news{cpu: cpu - sentCPU, tally: s.tally, best: best}:
		case <-ctx.Done():
		}
		sentCPU = cpu
		s.tally = work.Tally{}
	}
	s.interrupted = func() bool {
		send()
		return ctx.Err() != nil
	}
	s.more = func() bool {
		withinLimit := iterations == 0 || s.iterations <= iterations
		return !s.interrupted() && withinLimit
	}
	s.run()
	send()
}
