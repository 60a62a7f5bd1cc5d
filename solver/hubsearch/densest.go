package hubsearch

import "github.com/twopath/twopath/solver/internal/work"

// partialStar is some of the edges at a hub. It joins each demand that has both ends inside, and
// its density is the weight of those that were unjoined, over the cost of its new edges.
type partialStar struct {
	*network
	hubCosts []float32
	inside   []bool
	// ends lists the nodes whose edge to the hub would have to be bought.
	ends []int32
	// brings is the weight that the star would lose with each node.
	brings       []float64
	weight, cost float64
}

// densestStar finds edges at a hub that join much weight for their cost. It starts from all of
// them, peels off those that bring less than the whole does, and returns the densest on the way.
func (w *network) densestStar(hub int32) (density float64, spokes []pair) {
	star := w.fullStar(hub)
	var peeled []int32
	peeledAtBest := 0
	for changed := true; changed && star.weight > 0; {
		changed = false
		w.tally.Add(work.HubVisit, len(star.ends))
		threshold := star.weight / star.cost
		for _, v := range star.ends {
			if star.weight > density*star.cost && star.cost > 0 {
				density = star.weight / star.cost
				peeledAtBest = len(peeled)
			}
			if star.inside[v] && star.brings[v] < threshold*float64(star.hubCosts[v]) {
				star.peel(v)
				peeled = append(peeled, v)
				changed = true
			}
		}
	}
	for _, v := range peeled[peeledAtBest:] {
		star.inside[v] = true
	}
	for _, v := range star.ends {
		if star.inside[v] {
			spokes = append(spokes, pair{hub, v})
		}
	}
	return density, spokes
}

// fullStar reaches every node that has an unjoined demand and an edge to the hub.
func (w *network) fullStar(hub int32) *partialStar {
	star := &partialStar{
		network:  w,
		hubCosts: w.costs(hub),
		inside:   make([]bool, w.n),
		brings:   make([]float64, w.n),
	}
	for v := range int32(w.n) {
		// The hub has no edge to itself.
		star.inside[v] = star.hubCosts[v] < absent && len(w.unjoinedAt[v]) > 0
		if star.inside[v] && !w.has(hub, v) {
			star.ends = append(star.ends, v)
			star.cost += float64(star.hubCosts[v])
		}
	}
	star.inside[hub] = true
	w.tally.Add(work.HubVisit, w.n+len(w.unjoined))
	for _, i := range w.unjoined {
		d := &w.demands[i]
		if star.inside[d.s] && star.inside[d.t] {
			star.weight += float64(d.weight)
			star.brings[d.s] += float64(d.weight)
			star.brings[d.t] += float64(d.weight)
		}
	}
	return star
}

func (p *partialStar) peel(v int32) {
	p.tally.Add(work.HubVisit, len(p.unjoinedAt[v]))
	p.inside[v] = false
	p.weight -= p.brings[v]
	p.cost -= float64(p.hubCosts[v])
	for _, at := range p.unjoinedAt[v] {
		p.brings[at.other] -= float64(p.demands[at.demand].weight)
	}
}
