// Package hubsearch is twopath's own method, and the default of `twopath solve`. It builds
// networks around a few busy nodes, and improves them by buying and selling edges, with special
// attention to the demands that are hard to join. It needs no MIP engine. Importing it registers
// hub-search, and [Improve] runs it within a method of your own.
//
// Start reading at search.go, which takes turns among the three parts in hubs.go, anneal.go and
// weighting.go. All three change one network, in network.go.
package hubsearch

import (
	"cmp"
	"fmt"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/internal/private"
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

// Improve runs hub-search for the rest of the run's budget, and reports each best cost to the run.
// It searches from the start and from networks around hubs in turn, and its answer is never dearer
// than the start. Without a start it takes the run's, if there is one. It fails if the start is no
// solution.
func Improve(run *solver.Run, start problem.Solution) (solver.Answer, error) {
	return method{threads: 1}.improve(run, start)
}

func (m method) Solve(run *solver.Run) (solver.Answer, error) { return m.improve(run, nil) }

func (m method) improve(run *solver.Run, start problem.Solution) (solver.Answer, error) {
	run.DefaultBudget(solver.Budget{Iterations: defaultIterations(run)})
	if start == nil && run.Start != nil {
		start = *run.Start
	}
	given, err := checkedStart(run.Instance, start)
	if err != nil {
		return solver.Answer{}, err
	}
	if start != nil && run.Done() {
		run.Report(given.cost)
		return solver.Answer{Solution: start}, nil
	}
	var spokes problem.Solution
	if m.without != hubs {
		spokes = star.Cheapest(run.Instance)
	}
	// With a solution in hand, even the set-up can be broken off.
	fallback := spokes
	if start != nil {
		fallback = start
	}
	g := newGraph(run.Instance, func() bool { return fallback != nil && run.Ended() })
	if g == nil {
		return solver.Answer{Solution: fallback}, nil
	}
	best := runTogether(run, m.threads, func(thread int) *search {
		return &search{
			network:     newNetwork(g),
			random:      newRandom(run.Seed, thread),
			without:     m.without,
			star:        spokes,
			given:       given,
			hasFallback: fallback != nil || thread > 0,
			round:       noSolution,
			best:        given,
		}
	})
	var answer solver.Answer
	for _, e := range best.edges {
		answer.Solution = append(answer.Solution, problem.NewEdge(int(e.u), int(e.v)))
	}
	return answer, nil
}

// checkedStart is noSolution for a start that is nil.
func checkedStart(in *problem.Instance, start problem.Solution) (given solution, err error) {
	if start == nil {
		return noSolution, nil
	}
	given.cost, err = problem.Verify(in, start)
	if err != nil {
		return given, fmt.Errorf("the start of hub-search is no solution: %w", err)
	}
	for _, e := range start {
		given.edges = append(given.edges, pair{int32(e.U), int32(e.V)})
	}
	return given, nil
}

// defaultIterations differ on a small instance that has a prover. That takes part of the time, and
// ends the easy runs early, so the hard ones can have more.
func defaultIterations(run *solver.Run) int {
	demands := len(run.Instance.Demands())
	if private.Of(run).Prover != nil && demands <= 1000 {
		return min(4300, 50*demands)
	}
	return min(10_000, 100+5*demands)
}

func (method) Revision() int { return 2 }

func (m method) SearchKey() string { return fmt.Sprintf("hub-search%+v", m) }

func (method) Estimate(_ solver.Size, budget solver.Budget) solver.Estimate {
	const secondsPerIteration = 1e-3
	seconds := secondsPerIteration * float64(cmp.Or(budget.Iterations, 1000))
	return solver.Estimate{Likely: seconds, Worst: seconds}.Within(budget)
}
