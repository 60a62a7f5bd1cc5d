package grasp

import (
	"math/bits"

	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/solver/problem"
)

// This file lets a [Network] read and change the fast kernel's tables, one demand at a time.

// empty takes time in proportion to the network's size.
func (k *fastKernel[C]) empty() {
	k.total = 0
	k.bought.empty()
	for u := range k.nodes {
		prices := k.priceRow(u)
		for _, v := range k.neighbours.of(u) {
			e := k.edge(u, int(v))
			prices[v] = e.cost
			e.uses = 0
			e.users = 0
		}
		k.edge(u, u).uses = dummyUses
		k.neighbours.empty(u)
	}
}

func (k *fastKernel[C]) route(i, via int) problem.Cost {
	d := k.demands[i]
	k.buyPath(int32(i), int(d.s), via, int(d.t))
	k.via[i] = uint16(via)
	return k.total
}

func (k *fastKernel[C]) unroute(i int) problem.Cost {
	d, via := k.demands[i], int(k.via[i])
	for _, end := range [2]int{int(d.s), int(d.t)} {
		e := k.edge(end, via)
		e.removeUser(int32(i))
		if e.uses == 0 {
			k.sell(end, via)
			k.total -= problem.Cost(e.cost)
		}
	}
	return k.total
}

func (k *fastKernel[C]) sell(u, v int) {
	k.setPrice(u, v, k.edge(u, v).cost)
	k.neighbours.unlink(u, v)
	k.bought.remove(u, v)
}

func (k *fastKernel[C]) priceOf(i, via int) (problem.Cost, bool) {
	d := k.demands[i]
	price := uint64(k.price[k.cellOf(int(d.s), via)])
	if via != int(d.t) {
		price += uint64(k.price[k.cellOf(int(d.t), via)])
	}
	return problem.Cost(price), price < uint64(k.absent)
}

func (k *fastKernel[C]) appendCandidates(list []candidate, i int) []candidate {
	s, t := int(k.demands[i].s), int(k.demands[i].t)
	ofT := k.bought.row(t)
	for at, vias := range k.bought.row(s) {
		vias |= ofT[at]
		for _, always := range [2]int{t, k.plain[i].lowest.via(lowestOnTie)} {
			if always/64 == at {
				vias |= bitOf(always)
			}
		}
		k.tally.Add(perLook, bits.OnesCount64(vias))
		for ; vias != 0; vias &= vias - 1 {
			via := 64*at + bits.TrailingZeros64(vias)
			if price, exists := k.priceOf(i, via); exists {
				list = append(list, candidate{via, price})
			}
		}
	}
	return list
}

func (k *fastKernel[C]) usesOf(u, v int) int { return int(k.edge(u, v).uses) }

func (k *fastKernel[C]) neighboursOf(v int) []uint16 { return k.neighbours.of(v) }

func (k *fastKernel[C]) order(random *parkmiller.Source) []int {
	k.ordered = k.ordered[:0]
	for _, i := range k.shuffler.order(random) {
		k.ordered = append(k.ordered, int(i))
	}
	return k.ordered
}
