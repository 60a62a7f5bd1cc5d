package hubsearch

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/twopath/twopath/solver/internal/work"
)

// seedHubs tries the cheapest star, and networks grown around one, two, four and more partial
// stars. A hub pays only once most of its edges are bought, so no search by single edges finds one.
func (s *search) seedHubs() {
	var spokes []pair
	for _, e := range s.star {
		spokes = append(spokes, pair{int32(e.U), int32(e.V)})
	}
	if spokes != nil {
		s.complete(spokes)
	}
	if s.stopped {
		return
	}
	for _, seed := range s.growStars() {
		if s.interrupted() {
			return
		}
		s.complete(seed.edges)
		for _, hub := range seed.hubs {
			s.moveHub(hub)
		}
	}
}

// hubSeed is some partial stars, which need not join every demand.
type hubSeed struct {
	hubs  []int32
	edges []pair
}

// growStars buys the densest partial star again and again, and notes the network whenever the
// number of hubs is a power of two.
func (s *search) growStars() (seeds []hubSeed) {
	const mostHubs = 16
	candidates := s.hubCandidates()
	s.tally.Add(work.HubVisit, s.n*s.n)
	// A hub's density only falls as others take its demands, so the last one seen is a bound, and
	// most hubs need no second look.
	densities := slices.Repeat([]float64{absent}, len(candidates))
	s.load(nil, 1)
	var chosen []int32
	for len(chosen) < mostHubs && len(s.unjoined) > 0 {
		if s.interrupted() {
			break
		}
		top := slices.Index(densities, slices.Max(densities))
		density, spokes := s.densestStar(candidates[top])
		if density < densities[top] {
			densities[top] = density
			continue
		}
		densities[top] = density
		for _, e := range spokes {
			s.buy(e.u, e.v)
		}
		chosen = append(chosen, candidates[top])
		if bits.OnesCount(uint(len(chosen))) == 1 {
			seeds = append(seeds, hubSeed{hubs: chosen, edges: s.edges(nil)})
		}
	}
	return seeds
}

// moveHub hands a hub's edges to the node that gets them cheapest, if that lowers the cost.
// The densest partial star is not always at the best node for the star that it grows into.
func (s *search) moveHub(hub int32) {
	ends := append(slices.Clone(s.neighbours[hub]), hub)
	newHub := s.cheapestHubFor(ends, hub)
	s.tally.Add(work.HubVisit, s.n*len(ends))
	s.nextStep()
	before := s.total
	for _, end := range ends {
		if end != hub {
			s.sell(hub, end)
		}
	}
	for _, end := range ends {
		if s.costs(newHub)[end] < absent && !s.has(newHub, end) {
			s.buy(newHub, end)
		}
	}
	s.repairFully()
	if s.total > before {
		s.undo()
	}
	s.record()
}

// detourCost stands in for an edge that the graph lacks, which several others must make up for.
func (g *graph) detourCost() float32 { return float32(4 * g.in.MaxCost()) }

func (g *graph) cheapestHubFor(ends []int32, current int32) int32 {
	ceiling := g.detourCost()
	best := current
	least := float32(absent)
	for v := range int32(g.n) {
		var cost float32
		for _, end := range ends {
			if end != v {
				cost += min(g.costs(v)[end], ceiling)
			}
		}
		if cost < least {
			best, least = v, cost
		}
	}
	return best
}

// hubCandidates is every node or, in a large instance, those with the cheapest edges.
func (g *graph) hubCandidates() []int32 {
	// A look at one hub takes time in proportion to the demands.
	const demandVisits = 500_000
	nodes := make([]int32, g.n)
	starCosts := make([]float64, g.n)
	ceiling := g.detourCost()
	for v := range int32(g.n) {
		nodes[v] = v
		for _, cost := range g.costs(v) {
			starCosts[v] += float64(min(cost, ceiling))
		}
	}
	slices.SortStableFunc(nodes, func(a, b int32) int {
		return cmp.Compare(starCosts[a], starCosts[b])
	})
	affordable := max(4, demandVisits/len(g.weight))
	return nodes[:min(g.n, affordable)]
}
