package grasp

import (
	"github.com/twopath/twopath/internal/parkmiller"
	"github.com/twopath/twopath/solver/problem"
)

// unsettled in k.settled marks a demand whose next step may move it. Any other value is one above
// the key that its last step chose, and says that no via has undercut that key since.
const unsettled = 0

func (k *fastKernel[C]) improve(random *parkmiller.Source, x *routing) {
	order := k.shuffler.order(random)
	clear(k.settled)
	for at, counter := 0, 0; counter != len(order); at++ {
		if at == len(order) {
			at = 0
		}
		counter++
		if i := order[at]; k.settled[i] == unsettled && k.reroute(i) {
			counter = 1
		}
	}
	x.set(&routing{k.via, k.total})
	k.sellAll()
}

// reroute is one step of the local search. It reports whether the total cost fell.
func (k *fastKernel[C]) reroute(i int32) bool {
	d := &k.demands[i]
	s, t, old := int(d.s), int(d.t), int(k.via[i])
	fromS, fromT := k.priceRow(s), k.priceRow(t)
	price := k.soleCost(s, old) + k.soleCost(t, old)

	// The demand's own edges would look free, so they are hidden and its via competes at its true price.
	first, second := fromS[old], fromT[old]
	fromS[old], fromT[old] = k.absent, k.absent
	key := min(price<<priceShift|uint64(old), d.lowest, uint64(fromS[t])<<priceShift|uint64(t))
	key = cheapestNeighbour(key, k.neighbours.of(s), fromT, 0)
	key = cheapestNeighbour(key, k.neighbours.of(t), fromS, 0)
	fromS[old], fromT[old] = first, second

	if via := int(key & nodeMask); via != old {
		k.via[i] = uint16(via)
		k.leave(i, s, old)
		k.leave(i, t, old)
		k.enter(i, s, via)
		k.enter(i, t, via)
	}
	k.settled[i] = key + 1
	k.total -= problem.Cost(price - key>>priceShift)
	return key>>priceShift < price
}

// soleCost is what an edge's user would save by leaving it.
func (k *fastKernel[C]) soleCost(u, v int) uint64 {
	sole := uint64(int64(k.edges[edgeIndex(u, v)].uses-2) >> 63)
	return uint64(k.cost[u*k.n+v]) & sole
}

func (k *fastKernel[C]) leave(i int32, u, v int) {
	e := &k.edges[edgeIndex(u, v)]
	e.uses--
	e.users ^= i
	switch e.uses {
	case 0:
		k.setPrice(u, v, k.cost[u*k.n+v])
		k.neighbours.remove(u, v)
		k.neighbours.remove(v, u)
	case 1:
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

// unsettleUndercut wakes the demands at end for which the newly bought edge to via makes a better path.
func (k *fastKernel[C]) unsettleUndercut(end, via int) {
	fromVia, settled := k.priceRow(via), k.settled
	for _, d := range k.demandsAt[end] {
		isDirect := int(d.otherEnd) == via
		if isDirect || uint64(fromVia[d.otherEnd])<<priceShift|uint64(via) < settled[d.demand] {
			settled[d.demand] = unsettled
		}
	}
}

// sellAll empties the network in time proportional to its size.
func (k *fastKernel[C]) sellAll() {
	for u := range k.n {
		for _, v := range k.neighbours.of(u) {
			k.price[u*k.n+int(v)] = k.cost[u*k.n+int(v)]
			k.edges[edgeIndex(u, int(v))] = edgeState{}
		}
		k.edges[edgeIndex(u, u)] = edgeState{uses: 2}
	}
	clear(k.neighbours.degree)
}
