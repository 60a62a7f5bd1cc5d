package grasp

import (
	"math"
	"math/bits"
	"slices"

	"github.com/twopath/twopath/solver/problem"
)

// cell is the narrowest type that holds two costs and more, so that the matrices stay in cache.
type cell interface{ uint8 | uint32 | uint64 }

// fastKernel never scans all nodes. A via is cheaper than its plain cost only if one of its edges
// is bought. So the cheapest via is a bought neighbour of s or t, the direct edge, or the one that
// is cheapest in the empty network.
//
// A direct path has the via t, and the dummy edge (t, t) as its second. That lets every path be
// treated as two edges. A dummy edge is never bought or sold.
type fastKernel[C cell] struct {
	nodes int
	// absent, the price of an edge that the graph lacks, is above that of every path.
	absent C
	// cost and price are symmetric matrices, indexed by cellOf. A bought edge has the price zero.
	// Each row has one more cell, which is absent, for the padding of the neighbour lists.
	cost, price []C
	stride      int
	// edges is indexed by edgeIndex.
	edges   []edgeState
	demands []demand
	via     []uint16
	total   problem.Cost
	// neighbours lists the open edges of each node during a construction, and then the bought ones.
	neighbours neighbourLists
	// demandsAt lists the demands that end at each node.
	demandsAt [][]demandEnd
	// settled is the local search's memory; see unsettled.
	settled  []key
	shuffler shuffler
	relinker relinker
}

type edgeState struct {
	uses int32
	// users is the XOR of the demands routed here, which is the user itself when there is one.
	users int32
}

// dummyEdge has two uses of its own, so no demand is ever its first or its last.
var dummyEdge = edgeState{uses: 2}

type demand struct {
	s, t uint16
	// lowest and highest are the cheapest via in the empty network, under the two tie-breaks.
	lowest, highest key
}

type demandEnd struct{ demand, otherEnd int32 }

// newKernel takes the reference kernel where it is asked for, or where a key would overflow.
func newKernel(in *problem.Instance, reference bool) kernel {
	absent := 2*uint64(in.MaxCost()) + 1
	tieBreakBits := max(priceShift, bits.Len(uint(len(in.Demands()))))
	keyBits := bits.Len64(2*absent) + tieBreakBits
	switch {
	case reference || keyBits > 63:
		return newReferenceKernel(in)
	case absent <= math.MaxUint8:
		return newFastKernel(in, uint8(absent))
	case absent <= math.MaxUint32:
		return newFastKernel(in, uint32(absent))
	}
	return newFastKernel(in, absent)
}

func newFastKernel[C cell](in *problem.Instance, absent C) *fastKernel[C] {
	nodes := in.Nodes()
	demands := len(in.Demands())
	k := &fastKernel[C]{
		nodes:      nodes,
		absent:     absent,
		cost:       slices.Repeat([]C{absent}, nodes*(nodes+1)),
		stride:     nodes + 1,
		edges:      make([]edgeState, nodes*(nodes+1)/2),
		demands:    make([]demand, demands),
		via:        make([]uint16, demands),
		neighbours: newNeighbourLists(nodes),
		demandsAt:  make([][]demandEnd, nodes),
		settled:    make([]key, demands),
		shuffler:   newShuffler(demands),
		relinker:   newRelinker(nodes, demands),
	}
	for e, cost := range in.Edges() {
		k.cost[k.cellOf(e.U, e.V)] = C(cost)
		k.cost[k.cellOf(e.V, e.U)] = C(cost)
	}
	k.price = slices.Clone(k.cost)
	for v := range nodes {
		k.edges[edgeIndex(v, v)] = dummyEdge
	}
	for i, d := range in.Demands() {
		k.demands[i] = k.newDemand(d.S, d.T)
		k.demandsAt[d.S] = append(k.demandsAt[d.S], demandEnd{int32(i), int32(d.T)})
		k.demandsAt[d.T] = append(k.demandsAt[d.T], demandEnd{int32(i), int32(d.S)})
	}
	return k
}

// newDemand must be called while the network is empty.
func (k *fastKernel[C]) newDemand(s, t int) demand {
	fromS := k.priceRow(s)
	fromT := k.priceRow(t)
	lowest := keyOf(uint64(fromS[t]), t)
	highest := lowest ^ highestOnTie
	for via, first := range fromS {
		candidate := keyOf(uint64(first)+uint64(fromT[via]), via)
		lowest = min(lowest, candidate)
		highest = min(highest, candidate^highestOnTie)
	}
	return demand{s: uint16(s), t: uint16(t), lowest: lowest, highest: highest}
}

// edgeIndex is an edge's place in a triangular matrix.
func edgeIndex(u, v int) int {
	// The sign mask orders the two without a branch, which would be taken at random.
	swap := (u - v) & ((u - v) >> 63)
	high, low := u-swap, v+swap
	return high*(high+1)>>1 + low
}

func (k *fastKernel[C]) cellOf(u, v int) int { return u*k.stride + v }

func (k *fastKernel[C]) priceRow(v int) []C { return k.price[v*k.stride:][:k.stride] }

func (k *fastKernel[C]) setPrice(u, v int, price C) {
	k.price[u*k.stride+v] = price
	k.price[v*k.stride+u] = price
}
