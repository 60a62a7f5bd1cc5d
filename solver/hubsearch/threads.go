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
// Whenever a search asks whether to go on, a helper sends news, and the first takes one piece of
// news from each helper. The run so sees all searches advance in step, whatever their real pace,
// and ends with the same result on any machine.

// news is what a helper has done since its last news.
type news struct {
	cpu   time.Duration
	tally work.Tally
	best  solution
}

// mostNewsAhead lets a helper go on while the first search is busy with a slower iteration.
const mostNewsAhead = 4

// helper is another search as the first sees it. Its best solution is that of its latest news.
type helper struct {
	start func()
	// news is nil until it has started.
	news chan news
	best solution
}

type team struct {
	run     *solver.Run
	meter   *work.Meter
	helpers []*helper
}

// runTogether returns the best solution, which is that of the earliest search on a tie.
func runTogether(run *solver.Run, threads int, newSearch func(thread int) *search) solution {
	ctx, stopHelpers := context.WithCancel(run.Context())
	defer stopHelpers()
	t := team{run: run, meter: work.MeterOf(run.Instance)}
	iterations := run.Budget.Iterations
	for thread := 1; thread < threads; thread++ {
		h := &helper{best: noSolution}
		h.start = func() {
			h.news = make(chan news, mostNewsAhead)
			go h.search(ctx, newSearch(thread), iterations)
		}
		t.helpers = append(t.helpers, h)
	}
	first := newSearch(0)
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
	for t.catchUp(first) && iterations > 0 {
	}
	stopHelpers()
	best := first.cheapest()
	for _, h := range t.helpers {
		if h.news == nil {
			break
		}
		for unread := range h.news {
			// What a helper has done ahead of the run is of no use, but it took time.
			run.Charge(unread.cpu)
		}
		if h.best.cost < best.cost {
			best = h.best
		}
	}
	return best
}

// catchUp books the work of all searches and reports their best cost. A helper starts only when its
// turn comes, so that their set-ups together keep to the time. The result is false once the run or
// all helpers have ended.
func (t *team) catchUp(first *search) (helpersGoOn bool) {
	t.meter.Book(&first.tally)
	t.report(first.cheapest())
	for _, h := range t.helpers {
		if t.run.Ended() {
			return false
		}
		if h.news == nil {
			h.start()
		}
		if latest, ok := <-h.news; ok {
			t.run.Charge(latest.cpu)
			t.meter.Book(&latest.tally)
			h.best = latest.best
			t.report(h.best)
			helpersGoOn = true
		}
	}
	return helpersGoOn
}

func (t *team) report(found solution) {
	if found.cost < noSolution.cost {
		t.run.Report(found.cost)
	}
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
