package grasp

import (
	"math"
	"math/bits"

	"github.com/twopath/twopath/solver/problem"
)

// cell is the narrowest type that holds two costs and more, so that the matrices stay in cache.
type cell interface{ uint8 | uint32 | uint64 }

// A key packs a price above a tie-break, so that the smallest key is the via to take.
const (
	nodeBits   = 14
	nodeMask   = 1<<nodeBits - 1
	priceShift = nodeBits + 1
)

// fastKernel never scans all nodes. A via is cheaper than its plain cost only if one of its edges is
// bought, so the cheapest via is a bought neighbour of s or t, the direct edge, or the one that is
// cheapest in the empty network.
type fastKernel[C cell] struct {
	n int
	// absent, the price of an edge that the graph lacks, is above that of every path.
	absent C
	// cost and price are symmetric n × n matrices. The price of a bought edge is zero.
	cost, price []C
	// edges is indexed by edgeIndex. A direct path has the dummy edge (t, t) as its second.
	edges   []edgeState
	demands []demand
	via     []uint16
	total   problem.Cost
	// neighbours lists the open edges of each node during a construction, and then the bought ones.
	neighbours neighbourLists
	// demandsAt lists the demands that end at each node.
	demandsAt [][]demandEnd
	settled   []uint64
	shuffler  shuffler
	relinker  relinker
}

type edgeState struct {
	uses int32
	// users is the XOR of the demands routed here, which is the user itself when there is one.
	users int32
}

type demand struct {
	s, t uint16
	// The keys of the cheapest via in the empty network, with the lowest and the highest node on a tie.
	lowest, highest uint64
}

type demandEnd struct{ demand, otherEnd int32 }

func newKernel(in *problem.Instance, reference bool) kernel {
	absent := 2*uint64(in.MaxCost()) + 1
	keyBits := bits.Len64(2*absent) + max(priceShift, bits.Len(uint(len(in.Demands()))))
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
	n, count := in.Nodes(), len(in.Demands())
	k := &fastKernel[C]{
		n: n, absent: absent, cost: make([]C, n*n), price: make([]C, n*n), edges: make([]edgeState, n*(n+1)/2),
		demands: make([]demand, count), via: make([]uint16, count), neighbours: newNeighbourLists(n),
		demandsAt: make([][]demandEnd, n), settled: make([]uint64, count),
		shuffler: newShuffler(count), relinker: newRelinker(n, count),
	}
	for i := range k.cost {
		k.cost[i] = absent
	}
	for e, cost := range in.Edges() {
		k.cost[e.U*n+e.V], k.cost[e.V*n+e.U] = C(cost), C(cost)
	}
	copy(k.price, k.cost)
	for v := range n {
		// The dummy edges are never bought or sold.
		k.edges[edgeIndex(v, v)].uses = 2
	}
	for i, d := range in.Demands() {
		k.demands[i] = k.newDemand(d.S, d.T)
		k.demandsAt[d.S] = append(k.demandsAt[d.S], demandEnd{int32(i), int32(d.T)})
		k.demandsAt[d.T] = append(k.demandsAt[d.T], demandEnd{int32(i), int32(d.S)})
	}
	return k
}

func (k *fastKernel[C]) newDemand(s, t int) demand {
	fromS, fromT := k.cost[s*k.n:][:k.n], k.cost[t*k.n:][:k.n]
	direct := uint64(fromS[t])<<priceShift | uint64(t)
	lowest, highest := direct, direct^nodeMask
	for via, first := range fromS {
		key := (uint64(first)+uint64(fromT[via]))<<priceShift | uint64(via)
		lowest, highest = min(lowest, key), min(highest, key^nodeMask)
	}
	return demand{uint16(s), uint16(t), lowest, highest}
}

func edgeIndex(u, v int) int {
	// The sign mask orders the two without a branch, which would be taken at random.
	swap := (u - v) & ((u - v) >> 63)
	high, low := u-swap, v+swap
	return high*(high+1)>>1 + low
}

func (k *fastKernel[C]) setPrice(u, v int, price C) {
	k.price[u*k.n+v], k.price[v*k.n+u] = price, price
}

// cheapestNeighbour returns the least of key and the keys of the listed vias, whose edge to one end
// is bought and whose edge to the other end has its price in row. flip reverses the order of nodes.
func cheapestNeighbour[C cell](key uint64, vias []uint16, row []C, flip uint64) uint64 {
	for _, via := range vias {
		key = min(key, uint64(row[via])<<priceShift|uint64(via)^flip)
	}
	return key
}

func (k *fastKernel[C]) priceRow(v int) []C { return k.price[v*k.n:][:k.n] }

// neighbourLists keeps each node's list in one slab, in no order.
type neighbourLists struct {
	n      int
	slab   []uint16
	degree []uint16
}

func newNeighbourLists(n int) neighbourLists {
	return neighbourLists{n, make([]uint16, n*n), make([]uint16, n)}
}

func (l *neighbourLists) of(v int) []uint16 { return l.slab[v*l.n:][:l.degree[v]] }

func (l *neighbourLists) link(u, v int) {
	l.slab[u*l.n+int(l.degree[u])], l.slab[v*l.n+int(l.degree[v])] = uint16(v), uint16(u)
	l.degree[u]++
	l.degree[v]++
}

func (l *neighbourLists) remove(from, v int) {
	list := l.of(from)
	at := len(list) - 1
	for int(list[at]) != v {
		at--
	}
	list[at] = list[len(list)-1]
	l.degree[from]--
}
