// Package testinstance gives tests random instances, and their optima by brute force.
package testinstance

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/twopath/twopath/solver/problem"
)

// Named generates an instance such as a100-1.
func Named(t testing.TB, name string) *problem.Instance {
	t.Helper()
	in, err := problem.Generate(name)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// Random returns a seeded instance of any density, with costs from zero to maxCost.
func Random(seed uint64, maxNodes int, maxCost int64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 2))
	for {
		nodes := 2 + max(r.IntN(maxNodes-1), r.IntN(maxNodes-1))
		density, wanted, lowest := min(1, 0.3+r.Float64()), r.Float64(), r.Int64N(2)
		edges := map[problem.Edge]problem.Cost{}
		for u := range nodes {
			for v := range u {
				if r.Float64() < density {
					edges[problem.NewEdge(u, v)] = problem.Cost(min(maxCost, lowest+r.Int64N(maxCost+1)))
				}
			}
		}
		has := func(u, v int) bool { _, ok := edges[problem.NewEdge(u, v)]; return ok }
		var demands []problem.Demand
		for _, pair := range r.Perm(nodes * nodes) {
			s, t := pair/nodes, pair%nodes
			joinable := has(s, t)
			for via := range nodes {
				joinable = joinable || has(s, via) && has(via, t)
			}
			if joinable && s != t && r.Float64() < wanted/2 {
				demands = append(demands, problem.Demand{S: s, T: t})
			}
		}
		if in, err := problem.New("random", nodes, edges, demands); err == nil {
			return in
		}
	}
}

// Optimum tries every set of edges, so it suits up to about six nodes.
func Optimum(in *problem.Instance) problem.Cost {
	var edges []problem.Edge
	var costs []problem.Cost
	for e, cost := range in.Edges() {
		edges, costs = append(edges, e), append(costs, cost)
	}
	best, adjacent := problem.Cost(math.MaxInt64), make([]uint, in.Nodes())
subsets:
	for subset := range 1 << len(edges) {
		clear(adjacent)
		var total problem.Cost
		for i, e := range edges {
			if subset>>i&1 == 1 {
				adjacent[e.U] |= 1 << e.V
				adjacent[e.V] |= 1 << e.U
				total += costs[i]
			}
		}
		for _, d := range in.Demands() {
			if adjacent[d.S]&(adjacent[d.T]|1<<d.T) == 0 {
				continue subsets
			}
		}
		best = min(best, total)
	}
	return best
}

// OptimumWith is the optimum of the solutions that have all fixed edges, and otherwise only allowed ones.
func OptimumWith(in *problem.Instance, fixed problem.Solution, allowed func(problem.Edge) bool) problem.Cost {
	var fixedCost problem.Cost
	costs := map[problem.Edge]problem.Cost{}
	for e, cost := range in.Edges() {
		if slices.Contains(fixed, e) {
			fixedCost += cost
			costs[e] = 0
		} else if allowed(e) {
			costs[e] = cost
		}
	}
	rest, err := problem.New("rest", in.Nodes(), costs, in.Demands())
	if err != nil {
		panic(err)
	}
	return fixedCost + Optimum(rest)
}

// CostRanges are the largest costs that tests try: all zero, small with many ties, and up to the limit.
var CostRanges = []int64{0, 1, 3, 9, 1000, 123_456, 1e9, 1e12, 1e15}
