// Package hubsearch is twopath's own method, and the default of `twopath solve`. It searches over
// sets of edges: it seeds hubs, anneals, and shifts weight onto the demands that are hard to join.
// It needs no MIP engine. Importing it registers hub-search.
//
// Start reading at search.go, which takes turns among the three parts in hubs.go, anneal.go and
// weighting.go. All three change one network, in network.go.
package hubsearch

import (
	"cmp"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
	"github.com/twopath/twopath/solver/star"
)

// part names what an ablation leaves out.
type part string

const (
	hubs      part = "hubs"
	annealing part = "annealing"
	weighting part = "weighting"
)

func init() {
	const summary = "hub seeding, annealing and demand weighting over sets of edges; " +
		"the best method here"
	parts := []string{"nothing", string(hubs), string(annealing), string(weighting)}
	solver.Register("hub-search", summary, func(p *solver.Params) solver.Algorithm {
		return method{
			threads: p.Int("threads", 1, 1, 1024,
				"independent searches; each does the iterations, and they share the time"),
			without: part(p.Choice("without", parts, "part to leave out, for an ablation")),
		}
	})
}

type method struct {
	threads int
	without part
}

func (m method) Solve(run *solver.Run) (solver.Answer, error) {
	run.DefaultBudget(solver.Budget{Iterations: defaultIterations(run.Job)})
	var spokes problem.Solution
	if m.without != hubs {
		spokes = star.Cheapest(run.Instance)
	}
	// With a star in hand, even the set-up can be broken off.
	g := newGraph(run.Instance, func() bool { return spokes != nil && run.Ended() })
	if g == nil {
		return solver.Answer{Solution: spokes}, nil
	}
	best := runTogether(run, m.threads, func(thread int) *search {
		return &search{
			network:     newNetwork(g),
			random:      newRandom(run.Seed, thread),
			without:     m.without,
			star:        spokes,
			hasFallback: spokes != nil || thread > 0,
			round:       noSolution,
			best:        noSolution,
		}
	})
	var answer solver.Answer
	for _, e := range best.edges {
		answer.Solution = append(answer.Solution, problem.NewEdge(int(e.u), int(e.v)))
	}
	return answer, nil
}

// defaultIterations differ on a small instance that has a prover. That takes part of the time, and
// ends the easy runs early, so the hard ones can have more.
func defaultIterations(job solver.Job) int {
	demands := len(job.Instance.Demands())
	if job.Prover != nil && demands <= 1000 {
		return min(4300, 50*demands)
	}
	return min(10_000, 100+5*demands)
}

func (method) Revision() int { return 2 }

func (method) Estimate(_ solver.Size, budget solver.Budget) solver.Estimate {
	const secondsPerIteration = 1e-3
	seconds := secondsPerIteration * float64(cmp.Or(budget.Iterations, 1000))
	return solver.Estimate{Likely: seconds, Worst: seconds}.Within(budget)
}
