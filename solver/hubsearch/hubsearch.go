// Package hubsearch is twopath's own method, and the default of `twopath solve`. It searches over
// sets of edges: it seeds hubs, anneals, and shifts weight onto the demands that are hard to join.
// It needs no MIP engine.
// Importing it registers hub-search.
package hubsearch

import (
	"math"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"github.com/twopath/twopath/internal/base/cputime"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// part names what an ablation leaves out.
type part string

const (
	hubs      part = "hubs"
	annealing part = "annealing"
	weighting part = "weighting"
)

func init() {
	solver.Register("hub-search", "hub seeding, annealing and demand weighting over sets of edges; the best method here",
		func(p *solver.Params) solver.Algorithm {
			return method{
				threads: p.Int("threads", 1, 1, 1024, "independent searches; each does the iterations, and they share the time"),
				without: part(p.Choice("without", []string{"nothing", string(hubs), string(annealing), string(weighting)}, "part to leave out, for an ablation")),
			}
		})
}

type method struct {
	threads int
	without part
}

// team is what the other threads tell the first, which alone may touch the run.
type team struct {
	sync.WaitGroup
	stop atomic.Bool
	// cpu is their time that has yet to be charged, and least their best cost.
	cpu, least atomic.Int64
}

func (m method) Solve(run *solver.Run) (solver.Answer, error) {
	run.DefaultBudget(solver.Budget{Iterations: min(10_000, 100+5*len(run.Instance.Demands()))})
	g, ctx := newGraph(run.Instance), run.Context()
	var others team
	searches := make([]*search, m.threads)
	for i := range searches {
		searches[i] = &search{
			network: newNetwork(g), random: random(rand.NewPCG(uint64(run.Seed), uint64(i)).Uint64()), without: m.without,
			best: noSolution, interrupted: func() bool { return ctx.Err() != nil || others.stop.Load() },
		}
	}
	others.least.Store(math.MaxInt64)
	for _, s := range searches[1:] {
		limit := run.Budget.Iterations
		others.Go(func() { others.work(s, limit) })
	}
	catchUp := func() {
		run.Charge(time.Duration(others.cpu.Swap(0)))
		run.Report(min(searches[0].leastCost(), problem.Cost(others.least.Load())))
	}
	searches[0].more = func() bool { catchUp(); return run.Next() }
	searches[0].interrupted = func() bool { catchUp(); return run.Ended() }
	searches[0].run()
	// On a budget of iterations every thread finishes its own, so the result does not depend on their pace.
	others.stop.Store(run.Ended() || run.Budget.Iterations == 0)
	others.Wait()
	catchUp()

	best := searches[0].best
	for _, s := range searches {
		if s.best.cost < best.cost {
			best = s.best
		}
	}
	var answer solver.Answer
	for _, e := range best.edges {
		answer.Solution = append(answer.Solution, problem.NewEdge(int(e.u), int(e.v)))
	}
	return answer, nil
}

// work takes a limit of 0 for none.
func (t *team) work(s *search, limit int) {
	watch, charged := cputime.Start(), time.Duration(0)
	defer watch.Release()
	s.more = func() bool {
		now := watch.Elapsed()
		t.cpu.Add(int64(now - charged))
		for cost, least := int64(s.leastCost()), t.least.Load(); cost < least && !t.least.CompareAndSwap(least, cost); {
			least = t.least.Load()
		}
		charged = now
		return (limit == 0 || s.iterations <= limit) && !s.interrupted()
	}
	s.run()
}
