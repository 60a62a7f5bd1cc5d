package hubsearch

import (
	"cmp"
	"math"
	"slices"

	"github.com/twopath/twopath/solver/star"
)

// seedHubs tries the cheapest star, and networks grown around one, two, four and more partial stars.
// A hub pays only once most of its edges are bought, so no search by single edges finds one.
func (s *search) seedHubs() {
	var spokes []pair
	for _, e := range star.Cheapest(s.in) {
		spokes = append(spokes, pair{int32(e.U), int32(e.V)})
	}
	if spokes != nil {
		s.complete(spokes)
	}

	const mostHubs = 16
	hubs := s.hubCandidates()
	// A hub's density only falls as others take its demands, so most need no second look.
	density := slices.Repeat([]float64{absent}, len(hubs))
	s.load(nil, 1)
	var seeds [][]pair
	var chosen []int32
	for len(chosen) < mostHubs && len(s.unjoined) > 0 && !s.interrupted() {
		top := slices.Index(density, slices.Max(density))
		hoped := density[top]
		if density[top], spokes = s.densestStar(hubs[top]); density[top] < hoped {
			continue
		}
		for _, e := range spokes {
			s.buy(e.u, e.v)
		}
		chosen = append(chosen, hubs[top])
		if count := len(chosen); count&(count-1) == 0 {
			seeds = append(seeds, s.edges(nil))
		}
	}
	for i, seed := range seeds {
		if s.interrupted() {
			return
		}
		s.complete(seed)
		for _, hub := range chosen[:1<<i] {
			s.moveHub(hub)
		}
	}
}

// moveHub hands a hub's edges to the node that gets them cheapest, if that lowers the cost.
// The densest partial star is not always at the best node for the star that it grows into.
func (s *search) moveHub(hub int32) {
	ends := append(slices.Clone(s.neighbours[hub]), hub)
	// An edge that the graph lacks has to be made up for by several others.
	ceiling, best, least := 4*float32(s.in.MaxCost()), hub, float32(absent)
	for v := range int32(s.n) {
		var cost float32
		for _, end := range ends {
			if end != v {
				cost += min(s.costs(v)[end], ceiling)
			}
		}
		if cost < least {
			best, least = v, cost
		}
	}
	s.nextStep()
	before := s.total
	for _, end := range ends {
		if end != hub {
			s.sell(hub, end)
		}
	}
	for _, end := range ends {
		if s.costs(best)[end] < absent && !s.has(best, end) {
			s.buy(best, end)
		}
	}
	s.repair(0, math.MaxInt64)
	if s.sellNeedless(s.edges(nil)); s.total > before {
		s.undo()
	}
	s.record()
}

// hubCandidates is every node or, in a large instance, those with the cheapest edges.
func (g *graph) hubCandidates() []int32 {
	const work = 500_000
	nodes, spread := make([]int32, g.n), make([]float64, g.n)
	ceiling := 4 * float32(g.in.MaxCost())
	for v := range int32(g.n) {
		nodes[v] = v
		for _, cost := range g.costs(v) {
			spread[v] += float64(min(cost, ceiling))
		}
	}
	slices.SortStableFunc(nodes, func(a, b int32) int { return cmp.Compare(spread[a], spread[b]) })
	return nodes[:min(g.n, max(4, work/len(g.weight)))]
}

// densestStar finds edges at a hub that join much weight for their cost. It starts from all of them,
// and peels off those that bring less than the whole does.
func (w *network) densestStar(hub int32) (density float64, spokes []pair) {
	costs, inside, brings := w.costs(hub), make([]bool, w.n), make([]float64, w.n)
	var ends []int32
	var weight, cost float64
	for v := range int32(w.n) {
		if inside[v] = v == hub || costs[v] < absent && len(w.unjoinedAt[v]) > 0; inside[v] && v != hub && !w.has(hub, v) {
			ends, cost = append(ends, v), cost+float64(costs[v])
		}
	}
	for _, i := range w.unjoined {
		if d := &w.demands[i]; inside[d.s] && inside[d.t] {
			weight += float64(d.weight)
			brings[d.s] += float64(d.weight)
			brings[d.t] += float64(d.weight)
		}
	}
	var peeled []int32
	bestAfter := 0
	for count := -1; count < len(peeled) && weight > 0; {
		count = len(peeled)
		threshold := weight / cost
		for _, v := range ends {
			if weight > density*cost && cost > 0 {
				density, bestAfter = weight/cost, len(peeled)
			}
			if inside[v] && brings[v] < threshold*float64(costs[v]) {
				inside[v], peeled, weight, cost = false, append(peeled, v), weight-brings[v], cost-float64(costs[v])
				for _, at := range w.unjoinedAt[v] {
					brings[at.other] -= float64(w.demands[at.demand].weight)
				}
			}
		}
	}
	for _, v := range peeled[bestAfter:] {
		inside[v] = true
	}
	for _, v := range ends {
		if inside[v] {
			spokes = append(spokes, pair{hub, v})
		}
	}
	return density, spokes
}
