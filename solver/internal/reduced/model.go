// Package reduced is what remains of the Path model once some edges are fixed and others removed.
// It builds that model, shrinks it, and turns a choice of its edges back into a solution. It does
// not search: package anneal and the MIP engines do.
//
// The model has no constraints. A demand that the chosen edges leave unjoined pays a penalty, which
// is the price of its cheapest path, so every choice stands for a solution: buy those paths at the
// end. Paths that share an edge only make that cheaper, and so the two optima are equal.
package reduced

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// maxPaths keeps a model within a few gigabytes in an engine.
const maxPaths = 3_000_000

// Edge is the number of an undecided edge, counted from 1.
type Edge int32

// Owned stands for an edge that need not be chosen: a fixed one, or the second edge of a direct
// path. It costs nothing, and is part of every [Choice].
const Owned Edge = 0

// removed stands for an edge that no path may use.
const removed Edge = -1

// Path is the edges that a route of a demand still lacks. If it lacks one, the second is Owned.
type Path [2]Edge

// Demand is a pair of nodes that the fixed edges do not join.
type Demand struct {
	Paths []Path
	// Penalty is the price of the cheapest path, which Presolve may take out of Paths.
	Penalty  problem.Cost
	cheapest [2]problem.Edge
}

// Model is the undecided edges, and the demands that they can serve.
type Model struct {
	// Costs has an entry for each Edge, Owned included.
	Costs   []problem.Cost
	Demands []Demand
	// FixedCost is what every solution pays for the fixed edges.
	FixedCost problem.Cost
	// Meter is that of the instance, and takes the work that is done on the model.
	Meter *work.Meter

	fixed problem.Solution
	// edges gives each Edge its nodes. Those of Owned are the zero value, which is no edge.
	edges []problem.Edge
}

// Filter selects edges.
type Filter func(problem.Edge) bool

// New fixes some edges of an instance, and leaves undecided those of the others that are allowed.
// Together they must join every demand.
func New(in *problem.Instance, fixed problem.Solution, allowed Filter) (*Model, error) {
	m := &Model{
		Costs: []problem.Cost{0},
		Meter: work.MeterOf(in),
		fixed: fixed,
		edges: []problem.Edge{{}},
	}
	numbers := m.numberEdges(in, allowed)
	var paths []Path
	total := 0
	for _, d := range in.Demands() {
		if numbers.joinedByOwned(d) {
			continue
		}
		paths = numbers.appendPaths(paths[:0], d)
		total += len(paths)
		if total > maxPaths {
			return nil, fmt.Errorf("the Path model has over %d paths, too many to solve", maxPaths)
		}
		m.addDemand(slices.Clone(paths))
	}
	m.Meter.Count(work.ModelCell, in.Nodes()*in.Nodes())
	m.Meter.Count(work.ModelVia, len(m.Demands)*in.Nodes())
	return m, nil
}

func (m *Model) numberEdges(in *problem.Instance, allowed Filter) *numbering {
	numbers := newNumbering(in.Nodes())
	for _, e := range m.fixed {
		cost, _ := in.Cost(e.U, e.V)
		m.FixedCost += cost
		numbers.set(e, Owned)
	}
	for e, cost := range in.Edges() {
		if allowed(e) && numbers.row(e.U)[e.V] != Owned {
			numbers.set(e, Edge(len(m.edges)))
			m.edges = append(m.edges, e)
			m.Costs = append(m.Costs, cost)
		}
	}
	return numbers
}

func (m *Model) addDemand(paths []Path) {
	cheapest := slices.MinFunc(paths, func(p, q Path) int {
		return cmp.Compare(m.Price(p), m.Price(q))
	})
	m.Demands = append(m.Demands, Demand{
		Paths:    paths,
		Penalty:  m.Price(cheapest),
		cheapest: [2]problem.Edge{m.edges[cheapest[0]], m.edges[cheapest[1]]},
	})
}

// Price is the cost of the edges that a path lacks.
func (m *Model) Price(p Path) problem.Cost { return m.Costs[p[0]] + m.Costs[p[1]] }
