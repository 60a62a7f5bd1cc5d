package grasp

import (
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// This file lets a [Network] read the reference kernel's tables.

func (k *referenceKernel) priceOf(i, via int) (problem.Cost, bool) {
	price := k.price(k.demands[i], via)
	return price, price < noPath
}

func (k *referenceKernel) appendCandidates(list []candidate, i int) []candidate {
	d := k.demands[i]
	plain := k.cheapestInEmptyNetwork(d)
	k.tally.Add(work.ReferenceVia, 4*k.n)
	for via := range k.n {
		hasBoughtEdge := k.usesOf(d.S, via) > 0 || k.usesOf(d.T, via) > 0
		isPromising := hasBoughtEdge || via == d.T || via == plain
		if price, exists := k.priceOf(i, via); exists && isPromising {
			list = append(list, candidate{via, price})
		}
	}
	return list
}

func (k *referenceKernel) cheapestInEmptyNetwork(d problem.Demand) (best int) {
	lowest := noPath
	for via := range k.n {
		cost := k.cost[d.S*k.n+via]
		if via != d.T {
			cost += k.cost[d.T*k.n+via]
		}
		if cost < lowest {
			best, lowest = via, cost
		}
	}
	return best
}

func (k *referenceKernel) usesOf(u, v int) int { return int(k.uses[u*k.n+v]) }

func (k *referenceKernel) neighboursOf(u int) []uint16 {
	k.neighbours = k.neighbours[:0]
	for v, uses := range k.uses[u*k.n:][:k.n] {
		if uses > 0 {
			k.neighbours = append(k.neighbours, uint16(v))
		}
	}
	return k.neighbours
}
