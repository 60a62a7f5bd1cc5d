package mpo

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/internal/reduced"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// Subproblem is the part of an instance that a step solves. Fixed and Allowed may hold any edges of
// the graph, in any order, and may be empty.
type Subproblem struct {
	// Start is a feasible solution.
	Start problem.Solution
	// Fixed are bought in every solution that the step tries.
	Fixed []problem.Edge
	// Allowed may be bought, besides the edges of the start.
	Allowed []problem.Edge
	// Rows hold for every solution that the step tries, even if that then has an edge that no demand
	// needs. The start need not keep them. They need a MIP engine, and so the CPU clock.
	Rows []Row
}

// ImproveWithin is MPO's step on edges of your own choice. The answer is the cheapest solution that
// it finds in the subproblem, or the start if none is cheaper, and is reported to the run. It fails
// if the start is no solution, or if the graph lacks one of the edges.
func (o Options) ImproveWithin(run *solver.Run, sub Subproblem) (solver.Answer, error) {
	var isAllowed reduced.Filter
	var err error
	run.AsSolver(func() { isAllowed, err = sub.check(run.Instance) })
	if err != nil {
		return solver.Answer{}, err
	}
	return o.doStep(run, solver.Answer{Solution: slices.Clone(sub.Start)}, sub.Fixed, isAllowed, sub.Rows)
}

func (sub Subproblem) check(in *problem.Instance) (isAllowed reduced.Filter, err error) {
	if _, err := problem.Verify(in, sub.Start); err != nil {
		return nil, fmt.Errorf("the start of MPO's step is no solution: %w", err)
	}
	for i, row := range sub.Rows {
		if err := row.check(in); err != nil {
			return nil, fmt.Errorf("row %d of MPO's step %w", i+1, err)
		}
	}
	cell := func(e problem.Edge) int { return min(e.U, e.V)*in.Nodes() + max(e.U, e.V) }
	allowed := make([]bool, in.Nodes()*in.Nodes())
	for _, e := range slices.Concat(sub.Start, sub.Allowed) {
		if !in.Has(e) {
			return nil, fmt.Errorf("MPO's step cannot allow the edge %v, which the graph lacks", e)
		}
		allowed[cell(e)] = true
	}
	meter := work.MeterOf(in)
	meter.Count(work.StepDemand, len(in.Demands()))
	meter.Count(work.EdgeListed, len(sub.Start)+len(sub.Allowed))
	return func(e problem.Edge) bool { return allowed[cell(e)] }, nil
}
