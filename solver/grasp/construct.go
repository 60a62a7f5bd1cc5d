package grasp

import (
	"math"

	"github.com/twopath/twopath/internal/parkmiller"
	"github.com/twopath/twopath/solver/problem"
)

// inPattern marks, in users, a pattern edge that no demand uses yet.
const inPattern = -1

func (k *fastKernel[C]) construct(random *parkmiller.Source, pattern []problem.Edge, x *routing) {
	k.total = 0
	for _, e := range pattern {
		k.neighbours.link(e.U, e.V)
		k.edges[edgeIndex(e.U, e.V)].users = inPattern
	}
	for _, i := range k.shuffler.order(random) {
		d := &k.demands[i]
		var via int
		if pattern == nil {
			via = k.plainVia(d)
		} else {
			via = k.patternVia(d)
		}
		k.via[i] = uint16(via)
		for _, end := range [2]int{int(d.s), int(d.t)} {
			e := &k.edges[edgeIndex(end, via)]
			if e.uses == 0 {
				if e.users != inPattern {
					k.neighbours.link(end, via)
				}
				e.users = 0
				k.total += problem.Cost(k.price[end*k.n+via])
				k.setPrice(end, via, 0)
			}
			e.uses++
			e.users ^= i
		}
	}
	for _, edge := range pattern {
		if e := &k.edges[edgeIndex(edge.U, edge.V)]; e.uses == 0 {
			e.users = 0
			k.neighbours.remove(edge.U, edge.V)
			k.neighbours.remove(edge.V, edge.U)
		}
	}
	x.set(&routing{k.via, k.total})
}

// plainVia takes the highest node on a tie.
func (k *fastKernel[C]) plainVia(d *demand) int {
	s, t := int(d.s), int(d.t)
	fromS := k.priceRow(s)
	key := min(d.highest, uint64(fromS[t])<<priceShift|uint64(t)^nodeMask)
	key = cheapestNeighbour(key, k.neighbours.of(s), k.priceRow(t), nodeMask)
	key = cheapestNeighbour(key, k.neighbours.of(t), fromS, nodeMask)
	return int(key&nodeMask ^ nodeMask)
}

// patternVia looks only at open edges, and on a tie takes those of s before those of t, and then
// the highest node.
func (k *fastKernel[C]) patternVia(d *demand) int {
	const sideOfT = 1 << nodeBits
	s, t := int(d.s), int(d.t)
	fromS, fromT := k.priceRow(s), k.priceRow(t)
	// For this scan the dummy edge is free, which makes t, if it is listed, the direct path.
	fromT[t] = 0
	key := cheapestOpen(math.MaxUint64, k.neighbours.of(s), fromS, fromT, nodeMask)
	key = cheapestOpen(key, k.neighbours.of(t), fromS, fromT, sideOfT|nodeMask)
	fromT[t] = k.absent
	if key>>priceShift >= uint64(k.absent) {
		return int(d.lowest & nodeMask)
	}
	return int(key&nodeMask ^ nodeMask)
}

func cheapestOpen[C cell](key uint64, vias []uint16, fromS, fromT []C, flip uint64) uint64 {
	fromT = fromT[:len(fromS)]
	for _, via := range vias {
		key = min(key, (uint64(fromS[via])+uint64(fromT[via]))<<priceShift|uint64(via)^flip)
	}
	return key
}
