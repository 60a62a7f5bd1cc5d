package bound

import (
	"math"
	"slices"
	"time"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/internal/rooted"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

func init() {
	const summary = "a Lagrangian lower bound; its solution is only each demand's cheapest path"
	solver.Register("lower-bound", summary, func(*solver.Params) solver.Algorithm {
		return method{}
	})
}

type method struct{}

// Solve gives the strong bound up to half of any time. The iterations are sweeps of the plain one.
func (method) Solve(run *solver.Run) (solver.Answer, error) {
	in := run.Instance
	plain := newPlain(in)
	run.DefaultBudget(solver.Budget{Iterations: 4 * plain.defaultSweeps()})
	strong := strongWithin(run)
	mayStart := func() bool { return affords(run, 2*finishingSweeps*plain.paths) }
	maySweep := func() bool { return affords(run, (1+finishingSweeps)*plain.paths) && run.Next() }
	lower := max(strong, plain.bound(mayStart, maySweep))
	return solver.Answer{Solution: cheapestPaths(run), Bound: &lower}, nil
}

// affords reports whether the run has time for an effort that cannot be cut short.
func affords(run *solver.Run, effort int) bool {
	const tolerated = 20 * time.Millisecond
	end := run.Elapsed() + time.Duration(effort)*timePerEffort
	hasTime := run.Budget.Time == 0 || end <= run.Budget.Time+tolerated
	return hasTime && run.Context().Err() == nil
}

func strongWithin(run *solver.Run) problem.Cost {
	// It has no bound to give before the end of its first period, which must lie in its half.
	if !affords(run, 2*firstPeriod*rooted.Size(run.Instance)) {
		return 0
	}
	effort := 2 * briefEffort
	if run.Budget.Time > 0 {
		effort = mostEffort
	}
	strong := newStrong(run.Instance, effort)
	strong.take(math.Inf(1), math.MaxInt64, func() bool {
		hasTime := run.Budget.Time == 0 || run.Elapsed() < run.Budget.Time/2
		return hasTime && !run.Ended()
	})
	return strong.bound
}

func (method) Revision() int { return 3 }

// Estimate goes by the number of paths. The strong bound takes most of the time, where the model is
// small enough for it.
func (method) Estimate(size solver.Size, budget solver.Budget) solver.Estimate {
	nodes := float64(size.Nodes)
	density := 2 * float64(size.Edges) / (nodes * nodes)
	paths := float64(size.Demands) * nodes * density * density
	seconds := min(2, 1e-5*paths)
	if paths <= 2*briefEffort/fewestSteps {
		seconds += 2e-5 * paths
	}
	return solver.Estimate{Likely: seconds, Worst: seconds}.Within(budget)
}

func (method) IgnoredKeys(solver.Budget) []string { return []string{"target", "start"} }

// cheapestPaths takes any path for the demands that are left when the time is up.
func cheapestPaths(run *solver.Run) problem.Solution {
	in := run.Instance
	var edges problem.Solution
	for demands := range slices.Chunk(in.Demands(), demandsBetweenLooks(in)) {
		choose := cheapestVia
		if edges != nil && run.Ended() {
			choose = anyVia
		} else {
			work.MeterOf(in).Count(work.PathPriced, len(demands)*in.Nodes())
		}
		for _, d := range demands {
			via := choose(in, d)
			edges = append(edges, problem.NewEdge(d.S, via))
			if via != d.T {
				edges = append(edges, problem.NewEdge(via, d.T))
			}
		}
	}
	slices.SortFunc(edges, problem.Edge.Compare)
	return slices.Compact(edges)
}

func cheapestVia(in *problem.Instance, d problem.Demand) (via int) {
	least := problem.Cost(math.MaxInt64)
	for k := range in.Nodes() {
		if cost, ok := in.PathCost(d, k); ok && cost < least {
			via, least = k, cost
		}
	}
	return via
}

// anyVia tries the direct edge first. Every demand has some path.
func anyVia(in *problem.Instance, d problem.Demand) int {
	for via := d.T; ; via = (via + 1) % in.Nodes() {
		if _, exists := in.PathCost(d, via); exists {
			return via
		}
	}
}
