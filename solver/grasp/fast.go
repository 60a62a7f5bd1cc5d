package grasp

import (
	"math"
	"math/bits"
	"slices"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// cell is the narrowest type that holds two costs and more, so that the matrices stay in cache.
type cell interface{ uint8 | uint32 | uint64 }

// fastKernel never prices all nodes. A via is cheaper than its plain cost only if one of its edges
// is bought. So the cheapest via is a bought neighbour of s or t, the direct edge, or the one that
// is cheapest in the empty network.
//
// A direct path has the via t, and the dummy edge (t, t) as its second. That lets every path be
// treated as two edges. A dummy edge is never bought or sold.
type fastKernel[C cell] struct {
	nodes int
	// absent, the price of an edge that the graph lacks, is above that of every path.
	absent C
	// price is a symmetric matrix, indexed by cellOf. A bought edge has the price zero. Each row
	// has one more cell, which is absent, for the padding of the neighbour lists.
	price  []C
	stride int
	// edges is indexed by edgeIndex.
	edges   []edgeState[C]
	demands []demand
	plain   []plainVias
	via     []uint16
	total   problem.Cost
	// neighbours lists the open edges of each node during a construction, and then the bought ones.
	neighbours neighbourLists
	// bought shows without a scan whether a demand has a path that is paid for, as most do. Such a
	// path is the cheapest, unless the instance has edges of no cost, whose paths may tie with it.
	bought       bitMatrix
	hasFreeEdges bool
	// demandsAt lists the demands that end at each node.
	demandsAt [][]demandEnd
	// held is the key of each demand's own via during a local search. Its price is the cost of the
	// edges that the demand alone uses.
	held []key

	agenda   agenda
	shuffler shuffler
	ordered  []int
	relinker relinker
	tally    work.Tally
}

type demand struct{ s, t uint16 }

// plainVias are a demand's cheapest via in the empty network, under the two tie-breaks.
type plainVias struct{ lowest, highest key }

type demandEnd struct{ demand, otherEnd int32 }

// newKernel takes the reference kernel where it is asked for, or where a key would overflow. The
// kernel counts its work in the tally.
func newKernel(in *problem.Instance, reference bool) (kernel, *work.Tally) {
	absent := 2*uint64(in.MaxCost()) + 1
	tieBreakBits := max(priceShift, bits.Len(uint(len(in.Demands()))))
	keyBits := bits.Len64(2*absent) + tieBreakBits
	switch {
	case reference || keyBits > 63:
		k := newReferenceKernel(in)
		return k, &k.tally
	case absent <= math.MaxUint8:
		return newFastKernel(in, uint8(absent))
	case absent <= math.MaxUint32:
		return newFastKernel(in, uint32(absent))
	}
	return newFastKernel(in, absent)
}

func newFastKernel[C cell](in *problem.Instance, absent C) (kernel, *work.Tally) {
	nodes := in.Nodes()
	demands := len(in.Demands())
	k := &fastKernel[C]{
		nodes:      nodes,
		absent:     absent,
		price:      slices.Repeat([]C{absent}, nodes*(nodes+1)),
		stride:     nodes + 1,
		edges:      make([]edgeState[C], nodes*(nodes+1)/2),
		demands:    make([]demand, demands),
		plain:      make([]plainVias, demands),
		via:        make([]uint16, demands),
		neighbours: newNeighbourLists(nodes),
		demandsAt:  make([][]demandEnd, nodes),
		held:       make([]key, demands),
		bought:     newBitMatrix(nodes),
		agenda:     newAgenda(demands),
		shuffler:   newShuffler(demands),
		relinker:   newRelinker(demands),
	}
	for e, cost := range in.Edges() {
		k.edge(e.U, e.V).cost = C(cost)
		k.setPrice(e.U, e.V, C(cost))
		k.hasFreeEdges = k.hasFreeEdges || cost == 0
	}
	for v := range nodes {
		k.edge(v, v).uses = dummyUses
	}
	for i, d := range in.Demands() {
		k.demands[i] = demand{s: uint16(d.S), t: uint16(d.T)}
		k.plain[i] = k.newPlainVias(d.S, d.T)
		k.demandsAt[d.S] = append(k.demandsAt[d.S], demandEnd{int32(i), int32(d.T)})
		k.demandsAt[d.T] = append(k.demandsAt[d.T], demandEnd{int32(i), int32(d.S)})
	}
	k.tally.Add(work.Kernel, 1)
	k.tally.Add(work.KernelDemand, demands)
	k.tally.Add(work.KernelCell, nodes*nodes)
	k.tally.Add(work.KernelVia, demands*nodes)
	return k, &k.tally
}

// newPlainVias must be called while the network is empty.
func (k *fastKernel[C]) newPlainVias(s, t int) plainVias {
	fromS := k.priceRow(s)
	fromT := k.priceRow(t)
	lowest := keyOf(uint64(fromS[t]), t)
	highest := lowest ^ highestOnTie
	for via, first := range fromS {
		candidate := keyOf(uint64(first)+uint64(fromT[via]), via)
		lowest = min(lowest, candidate)
		highest = min(highest, candidate^highestOnTie)
	}
	return plainVias{lowest: lowest, highest: highest}
}

func (k *fastKernel[C]) countScan(entries int) {
	k.tally[work.NeighbourScan]++
	k.tally[work.NeighbourEntry] += int64(entries)
}

func (k *fastKernel[C]) edge(u, v int) *edgeState[C] { return &k.edges[edgeIndex(u, v)] }

func (k *fastKernel[C]) cellOf(u, v int) int { return u*k.stride + v }

func (k *fastKernel[C]) priceRow(v int) []C { return k.price[v*k.stride:][:k.stride] }

func (k *fastKernel[C]) setPrice(u, v int, price C) {
	k.price[u*k.stride+v] = price
	k.price[v*k.stride+u] = price
}
