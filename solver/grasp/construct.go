package grasp

import (
	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// inPattern is added to the uses of a pattern's edges during a construction. An edge is then in
// the neighbour lists exactly if its uses are not zero.
const inPattern = 1 << 15

func (k *fastKernel[C]) construct(random *parkmiller.Source, pattern []problem.Edge, x *routing) {
	k.empty()
	k.openPattern(pattern)
	for _, i := range k.shuffler.order(random) {
		d := &k.demands[i]
		s, t := int(d.s), int(d.t)
		via := k.bought.highestVia(s, t)
		paidPathWins := via != noVia && !k.hasFreeEdges
		switch {
		case paidPathWins:
			k.edge(s, via).addUser(i)
			k.edge(t, via).addUser(i)
		case pattern == nil:
			via = k.plainVia(i, s, t)
			k.buyPath(i, s, via, t)
		default:
			via = k.patternVia(i, s, t)
			k.buyPath(i, s, via, t)
		}
		k.via[i] = uint16(via)
	}
	k.closePattern(pattern)
	k.tally.Add(work.DemandRouted, len(k.demands))
	k.tally.Add(work.RowWord, len(k.demands)*k.bought.wordsInRow)
	x.set(&routing{k.via, k.total})
}

func (k *fastKernel[C]) openPattern(pattern []problem.Edge) {
	for _, e := range pattern {
		k.neighbours.link(e.U, e.V)
		k.edge(e.U, e.V).uses = inPattern
	}
}

// closePattern leaves only the bought edges in the neighbour lists.
func (k *fastKernel[C]) closePattern(pattern []problem.Edge) {
	for _, e := range pattern {
		state := k.edge(e.U, e.V)
		state.uses -= inPattern
		if state.uses == 0 {
			k.neighbours.unlink(e.U, e.V)
		}
	}
}

func (k *fastKernel[C]) buyPath(i int32, s, via, t int) {
	// The dummy edge of a direct path must cost nothing here, and must not look like a via later.
	dummy := &k.price[k.cellOf(via, via)]
	*dummy = 0
	k.use(i, s, via)
	k.use(i, t, via)
	*dummy = k.absent
	k.bought.remove(via, via)
}

// use routes demand i over an edge. Whether the edge is new is as good as random, so this does
// the same work either way: a bought edge has the price zero, and pays that.
func (k *fastKernel[C]) use(i int32, u, v int) {
	e := k.edge(u, v)
	isNew := uint16((int32(e.uses) - 1) >> 31)
	k.neighbours.addIf(isNew, u, v)
	k.neighbours.addIf(isNew, v, u)
	k.total += problem.Cost(k.price[k.cellOf(u, v)])
	k.setPrice(u, v, 0)
	k.bought.add(u, v)
	e.addUser(i)
}

// plainVia is the cheapest via, and the highest node on a tie.
func (k *fastKernel[C]) plainVia(i int32, s, t int) int {
	fromS, fromT := k.priceRow(s), k.priceRow(t)
	ofS, ofT := k.neighbours.ofBoth(s, t)
	k.countScan(len(ofS))
	bought := cheapestBought(ofS, ofT, fromS, fromT, highestOnTie)
	direct := keyOf(uint64(fromS[t]), t) ^ highestOnTie
	return min(k.plain[i].highest, direct, bought).via(highestOnTie)
}

// patternVia looks only at open edges, and on a tie takes those of s before those of t, and then
// the highest node. Without any such via, it takes the cheapest of all.
func (k *fastKernel[C]) patternVia(i int32, s, t int) int {
	const afterThoseOfS = 1 << nodeBits
	fromS, fromT := k.priceRow(s), k.priceRow(t)
	ofS, ofT := k.neighbours.ofBoth(s, t)
	k.countScan(len(ofS))

	// For this scan the dummy edge is free, which makes t, if it is listed, the direct path.
	fromT[t] = 0
	atS, atT := cheapestOpen(ofS, ofT, fromS, fromT)
	fromT[t] = k.absent

	best := min(atS, atT|afterThoseOfS)
	if best.price() >= uint64(k.absent) {
		return k.plain[i].lowest.via(lowestOnTie)
	}
	return best.via(highestOnTie)
}
