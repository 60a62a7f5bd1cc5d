// Package testkit is what the tests share: random instances, their optima by brute force, and a
// short way to run a method. The product never imports it, or the packages below it.
package testkit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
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

// Points scatters sites over a square, and reads them as a list with every pair as a demand.
func Points(t testing.TB, count int, seed uint64) *problem.Instance {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 4))
	list := "x,y\n"
	for range count {
		list += fmt.Sprintf("%d,%d\n", random.IntN(1000), random.IntN(1000))
	}
	path := filepath.Join(t.TempDir(), "points.csv")
	_ = os.WriteFile(path, []byte(list), 0o666)
	in, err := problem.Source{Network: path, Demands: problem.AllPairs}.Load()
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
		density := min(1, 0.3+r.Float64())
		demandShare := r.Float64() / 2
		edges := randomEdges(r, nodes, density, maxCost)
		var demands []problem.Demand
		for _, pair := range r.Perm(nodes * nodes) {
			d := problem.Demand{S: pair / nodes, T: pair % nodes}
			if edges.canJoin(d, nodes) && r.Float64() < demandShare {
				demands = append(demands, d)
			}
		}
		if in, err := problem.New("random", nodes, edges, demands); err == nil {
			return in
		}
	}
}

type edgeCosts map[problem.Edge]problem.Cost

func randomEdges(r *rand.Rand, nodes int, density float64, maxCost int64) edgeCosts {
	// Half of the instances have no cost of zero.
	lowest := r.Int64N(2)
	edges := edgeCosts{}
	for u := range nodes {
		for v := range u {
			if r.Float64() < density {
				edges[problem.NewEdge(u, v)] = problem.Cost(min(maxCost, lowest+r.Int64N(maxCost+1)))
			}
		}
	}
	return edges
}

func (edges edgeCosts) has(u, v int) bool {
	_, exists := edges[problem.NewEdge(u, v)]
	return exists
}

func (edges edgeCosts) canJoin(d problem.Demand, nodes int) bool {
	if d.S == d.T {
		return false
	}
	for via := range nodes {
		if edges.has(d.S, via) && edges.has(via, d.T) {
			return true
		}
	}
	return edges.has(d.S, d.T)
}

// Optimum tries every set of edges, so it suits up to about six nodes.
func Optimum(in *problem.Instance) problem.Cost {
	var edges []problem.Edge
	var costs []problem.Cost
	for e, cost := range in.Edges() {
		edges = append(edges, e)
		costs = append(costs, cost)
	}
	best := problem.Cost(math.MaxInt64)
	// neighbours has a bit for each node that a bought edge leads to.
	neighbours := make([]uint, in.Nodes())
	isUnjoined := func(d problem.Demand) bool { return neighbours[d.S]&(neighbours[d.T]|1<<d.T) == 0 }
	for subset := range 1 << len(edges) {
		clear(neighbours)
		var total problem.Cost
		for i, e := range edges {
			if subset>>i&1 == 1 {
				neighbours[e.U] |= 1 << e.V
				neighbours[e.V] |= 1 << e.U
				total += costs[i]
			}
		}
		if !slices.ContainsFunc(in.Demands(), isUnjoined) {
			best = min(best, total)
		}
	}
	return best
}

// OptimumWith is the optimum of the solutions that have all fixed edges, and otherwise only allowed
// ones.
func OptimumWith(
	in *problem.Instance, fixed problem.Solution, allowed func(problem.Edge) bool,
) problem.Cost {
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

// CostRanges are the largest costs that tests try: all zero, small with many ties, and up to the
// limit.
var CostRanges = []int64{0, 1, 3, 9, 1000, 123_456, 1e9, 1e12, 1e15}
