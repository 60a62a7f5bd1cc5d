package hubsearch

import (
	"math"
	"slices"

	"github.com/twopath/twopath/solver/problem"
)

const (
	// absent is the cost of an edge that the graph lacks, and almostFree that of a free one, by which
	// one can divide.
	absent, almostFree = 1e30, 1e-3
	// freshPaths is how many of a demand's cheapest paths are tried when neither edge is bought.
	freshPaths = 6
	// baseWeight is a typical demand's weight, and leaves room for whole-number fractions of it.
	baseWeight = 64
)

// graph is an instance arranged for the search. Threads share it.
type graph struct {
	in *problem.Instance
	n  int
	// cost is a symmetric matrix. It guides the search; totals are kept exactly.
	cost      []float32
	demandsAt [][]demandEnd
	freshVias [][]int32
	// weight grows, slowly, with the cost of a demand's cheapest path.
	weight []int64
}

type demandEnd struct{ demand, other int32 }

func newGraph(in *problem.Instance) *graph {
	n := in.Nodes()
	g := &graph{in: in, n: n, cost: slices.Repeat([]float32{absent}, n*n), demandsAt: make([][]demandEnd, n)}
	for e, cost := range in.Edges() {
		c := max(float32(cost), almostFree)
		g.cost[e.U*n+e.V], g.cost[e.V*n+e.U] = c, c
	}
	roots, mean := make([]float64, len(in.Demands())), 0.0
	for i, d := range in.Demands() {
		s, t := int32(d.S), int32(d.T)
		g.demandsAt[s], g.demandsAt[t] = append(g.demandsAt[s], demandEnd{int32(i), t}), append(g.demandsAt[t], demandEnd{int32(i), s})
		vias, cheapest := g.cheapestVias(s, t)
		g.freshVias, roots[i] = append(g.freshVias, vias), math.Sqrt(math.Sqrt(float64(cheapest)))
		mean += roots[i] / float64(len(roots))
	}
	for _, root := range roots {
		g.weight = append(g.weight, max(1, int64(baseWeight*root/mean)))
	}
	return g
}

func (g *graph) costs(v int32) []float32 { return g.cost[int(v)*g.n:][:g.n] }

func (g *graph) exactCost(u, v int32) problem.Cost {
	// Up to 2²⁴ the matrix is exact, and already in cache.
	if c := g.costs(u)[v]; c < 1<<24 {
		return problem.Cost(c)
	}
	cost, _ := g.in.Cost(int(u), int(v))
	return cost
}

// cheapestVias also returns the cost of the cheapest path, which may be the direct edge.
func (g *graph) cheapestVias(s, t int32) (vias []int32, cheapest float32) {
	fromS, fromT := g.costs(s), g.costs(t)
	cheapest, limit := fromS[t], float32(absent)
	for via, first := range fromS {
		cost := first + fromT[via]
		if cost >= limit {
			continue
		}
		at := len(vias)
		for at > 0 && cost < fromS[vias[at-1]]+fromT[vias[at-1]] {
			at--
		}
		if vias, cheapest = slices.Insert(vias, at, int32(via)), min(cheapest, cost); len(vias) >= freshPaths {
			vias = vias[:freshPaths]
			limit = fromS[vias[freshPaths-1]] + fromT[vias[freshPaths-1]]
		}
	}
	return vias, cheapest
}
