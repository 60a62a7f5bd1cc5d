package mpo

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/solver/mip"
	"github.com/twopath/twopath/solver/problem"
)

// maxPaths keeps a model within a few gigabytes in the engine.
const maxPaths = 3_000_000

// pathModel is the Path model, less what fixing and removal have decided.
type pathModel struct {
	fixed     problem.Solution
	fixedCost problem.Cost
	// edges and costs hold the undecided edges. Number 0 stands for no edge.
	edges []problem.Edge
	costs []problem.Cost
	// open has, for each demand that the fixed edges do not join, the edges that each path lacks.
	open [][]path
}

// path holds the numbers of one or two undecided edges, the larger first.
type path [2]int32

func newPathModel(in *problem.Instance, fixed problem.Solution, allowed func(problem.Edge) bool) (*pathModel, error) {
	const isFixed, isRemoved = 0, -1
	n := in.Nodes()
	m := &pathModel{fixed: fixed, fixedCost: costOf(in, fixed), edges: []problem.Edge{{}}, costs: []problem.Cost{0}}
	number := slices.Repeat([]int32{isRemoved}, n*n)
	for _, e := range fixed {
		number[e.U*n+e.V], number[e.V*n+e.U] = isFixed, isFixed
	}
	for e, cost := range in.Edges() {
		if number[e.U*n+e.V] != isFixed && allowed(e) {
			number[e.U*n+e.V], number[e.V*n+e.U] = int32(len(m.edges)), int32(len(m.edges))
			m.edges, m.costs = append(m.edges, e), append(m.costs, cost)
		}
	}
	var paths []path
	total := 0
	for _, d := range in.Demands() {
		paths = paths[:0]
		for via, first := range number[d.S*n:][:n] {
			second := number[d.T*n+via]
			if via == d.T {
				second = isFixed
			}
			if first != isRemoved && second != isRemoved {
				paths = append(paths, path{max(first, second), min(first, second)})
			}
		}
		if slices.Contains(paths, path{isFixed, isFixed}) {
			continue
		}
		if total += len(paths); total > maxPaths {
			return nil, fmt.Errorf("the Path model has over %d paths, too many for a MIP engine", maxPaths)
		}
		m.open = append(m.open, slices.Clone(paths))
	}
	return m, nil
}

func (m *pathModel) price(p path) problem.Cost { return m.costs[p[0]] + m.costs[p[1]] }

func (m *pathModel) cheapest(paths []path) path {
	return slices.MinFunc(paths, func(p, q path) int { return int(m.price(p) - m.price(q)) })
}

// dropDominated removes each path whose edges of use to no other demand already cost as much as its
// demand's cheapest path. Swapping it for that path never raises the cost, so the optimum stays.
func (m *pathModel) dropDominated() {
	wanted := make([]int, len(m.edges))
	for _, paths := range m.open {
		for _, p := range paths {
			wanted[p[0]]++
			wanted[p[1]]++
		}
	}
	for dropped := true; dropped; {
		dropped = false
		for i, paths := range m.open {
			cheapest := m.cheapest(paths)
			m.open[i] = slices.DeleteFunc(paths, func(p path) bool {
				var private problem.Cost
				for _, e := range p {
					if wanted[e] == 1 {
						private += m.costs[e]
					}
				}
				if p == cheapest || private < m.price(cheapest) {
					return false
				}
				wanted[p[0]]--
				wanted[p[1]]--
				dropped = true
				return true
			})
		}
	}
}

// linear returns the model for an engine, and how to read a solution from its variables.
func (m *pathModel) linear() (*mip.Model, func(chosen []bool) problem.Solution) {
	var model mip.Model
	var used []int32
	variables := map[int32]mip.Var{}
	variable := func(e int32) mip.Var {
		if _, made := variables[e]; !made {
			variables[e], used = model.Binary(int64(m.costs[e])), append(used, e)
		}
		return variables[e]
	}
	for _, paths := range m.open {
		ways := make([]mip.Var, len(paths))
		for i, p := range paths {
			if ways[i] = variable(p[0]); p[1] != 0 {
				ways[i] = model.Conjunction(ways[i], variable(p[1]))
			}
		}
		model.Cover(ways...)
	}
	return &model, func(chosen []bool) problem.Solution {
		solution := slices.Clone(m.fixed)
		for _, e := range used {
			if chosen[variables[e]] {
				solution = append(solution, m.edges[e])
			}
		}
		return solution
	}
}
