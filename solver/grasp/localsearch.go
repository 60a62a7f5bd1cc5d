package grasp

import (
	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/solver/problem"
)

// unsettled in k.settled marks a demand whose next step may move it. Any other value is one above
// the key that its last step chose, and says that no via has undercut that key since. The step of
// such a demand would change nothing, and is skipped.
const unsettled key = 0

// improve goes round one random order, and stops after a whole round without a gain.
func (k *fastKernel[C]) improve(random *parkmiller.Source, x *routing) {
	order := k.shuffler.order(random)
	clear(k.settled)
	for at, sinceGain := 0, 0; sinceGain != len(order); at++ {
		if at == len(order) {
			at = 0
		}
		sinceGain++
		i := order[at]
		if k.settled[i] != unsettled {
			continue
		}
		gained := k.reroute(i)
		if gained {
			sinceGain = 1
		}
	}
	x.set(&routing{k.via, k.total})
	k.sellAll()
}

// reroute is one step of the local search. It prices the vias as if the demand were unrouted, but
// touches the network only if the demand moves. It reports whether the total cost fell.
func (k *fastKernel[C]) reroute(i int32) bool {
	d := &k.demands[i]
	s, t, old := int(d.s), int(d.t), int(k.via[i])
	fromS, fromT := k.priceRow(s), k.priceRow(t)
	oldPrice := k.soleCost(s, old) + k.soleCost(t, old)

	// The demand's own edges would look free, so they are hidden, and its via competes at oldPrice.
	first, second := fromS[old], fromT[old]
	fromS[old], fromT[old] = k.absent, k.absent
	ofS, ofT := k.neighbours.ofBoth(s, t)
	bought := cheapestBought(ofS, ofT, fromS, fromT, lowestOnTie)
	direct := keyOf(uint64(fromS[t]), t)
	fromS[old], fromT[old] = first, second
	best := min(keyOf(oldPrice, old), d.lowest, direct, bought)

	if via := best.via(lowestOnTie); via != old {
		k.via[i] = uint16(via)
		k.leave(i, s, old)
		k.leave(i, t, old)
		k.enter(i, s, via)
		k.enter(i, t, via)
	}
	k.settled[i] = best + 1
	k.total -= problem.Cost(oldPrice - best.price())
	return best.price() < oldPrice
}

// soleCost is what an edge's user would save by leaving it: the cost, if it is the only user.
func (k *fastKernel[C]) soleCost(u, v int) uint64 {
	isSole := uint64(int64(k.edges[edgeIndex(u, v)].uses-2) >> 63)
	return uint64(k.cost[u*k.stride+v]) & isSole
}

func (k *fastKernel[C]) leave(i int32, u, v int) {
	e := &k.edges[edgeIndex(u, v)]
	e.uses--
	e.users ^= i
	switch e.uses {
	case 0:
		k.setPrice(u, v, k.cost[k.cellOf(u, v)])
		k.neighbours.unlink(u, v)
	case 1:
		// The last user now carries the whole cost.
		k.settled[e.users] = unsettled
	}
}

func (k *fastKernel[C]) enter(i int32, u, v int) {
	e := &k.edges[edgeIndex(u, v)]
	e.uses++
	e.users ^= i
	if e.uses == 1 {
		k.setPrice(u, v, 0)
		k.neighbours.link(u, v)
		k.unsettleUndercut(u, v)
		k.unsettleUndercut(v, u)
	}
}

// unsettleUndercut wakes the demands at end that the newly bought edge to via gives a better path.
func (k *fastKernel[C]) unsettleUndercut(end, via int) {
	fromVia := k.priceRow(via)
	settled := k.settled
	for _, d := range k.demandsAt[end] {
		isDirect := int(d.otherEnd) == via
		if isDirect || keyOf(uint64(fromVia[d.otherEnd]), via) < settled[d.demand] {
			settled[d.demand] = unsettled
		}
	}
}

// sellAll empties the network in time proportional to its size.
func (k *fastKernel[C]) sellAll() {
	for u := range k.nodes {
		prices := k.priceRow(u)
		costs := k.cost[k.cellOf(u, 0):]
		for _, v := range k.neighbours.of(u) {
			prices[v] = costs[v]
			k.edges[edgeIndex(u, int(v))] = edgeState{}
		}
		k.edges[edgeIndex(u, u)] = dummyEdge
		k.neighbours.empty(u)
	}
}
