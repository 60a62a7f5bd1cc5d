package hubsearch

import (
	"math"
	"slices"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

const (
	// absent is the cost of an edge that the graph lacks.
	absent = 1e30
	// almostFree is the cost of a free edge, so that one can divide by it.
	almostFree = 1e-3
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

// demandEnd is a demand as one of its two nodes sees it.
type demandEnd struct{ demand, other int32 }

// newGraph is nil if mustStop has said so, which is asked only on a large instance.
func newGraph(in *problem.Instance, mustStop func() bool) *graph {
	n := in.Nodes()
	g := &graph{
		in:        in,
		n:         n,
		cost:      slices.Repeat([]float32{absent}, n*n),
		demandsAt: make([][]demandEnd, n),
	}
	for e, cost := range in.Edges() {
		c := max(float32(cost), almostFree)
		g.cost[e.U*n+e.V] = c
		g.cost[e.V*n+e.U] = c
	}
	meter := work.MeterOf(in)
	meter.Count(work.GraphCell, n*n)
	demandsBetweenLooks := 1 + 10_000_000/n
	var cheapestPaths []float32
	for i, d := range in.Demands() {
		if i%demandsBetweenLooks == 0 {
			if i > 0 && mustStop() {
				return nil
			}
			demands := min(demandsBetweenLooks, len(in.Demands())-i)
			meter.Count(work.GraphVia, demands*n)
			meter.Count(work.GraphDemand, demands)
		}
		s, t := int32(d.S), int32(d.T)
		g.demandsAt[s] = append(g.demandsAt[s], demandEnd{int32(i), t})
		g.demandsAt[t] = append(g.demandsAt[t], demandEnd{int32(i), s})
		vias, cheapest := g.cheapestVias(s, t)
		g.freshVias = append(g.freshVias, vias)
		cheapestPaths = append(cheapestPaths, cheapest)
	}
	g.weight = weightsFor(cheapestPaths)
	return g
}

// weightsFor makes the weights proportional to the fourth roots of the costs.
func weightsFor(costs []float32) []int64 {
	roots := make([]float64, len(costs))
	mean := 0.0
	for i, cost := range costs {
		roots[i] = math.Sqrt(math.Sqrt(float64(cost)))
		mean += roots[i] / float64(len(roots))
	}
	weights := make([]int64, len(costs))
	for i, root := range roots {
		weights[i] = max(1, int64(baseWeight*root/mean))
	}
	return weights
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

// cheapestVias lists up to freshPaths vias, cheapest first. It also returns the cost of the
// cheapest path, which may be the direct edge.
func (g *graph) cheapestVias(s, t int32) (vias []int32, cheapest float32) {
	fromS, fromT := g.costs(s), g.costs(t)
	costOver := func(via int32) float32 { return fromS[via] + fromT[via] }
	cheapest = fromS[t]
	limit := float32(absent)
	for via := range int32(len(fromS)) {
		cost := costOver(via)
		if cost >= limit {
			continue
		}
		cheapest = min(cheapest, cost)
		at := len(vias)
		for at > 0 && cost < costOver(vias[at-1]) {
			at--
		}
		vias = slices.Insert(vias, at, via)
		if len(vias) >= freshPaths {
			vias = vias[:freshPaths]
			limit = costOver(vias[freshPaths-1])
		}
	}
	return vias, cheapest
}
