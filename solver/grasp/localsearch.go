package grasp

import (
	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// improve goes round one random order, and stops after a whole round without a gain.
func (k *fastKernel[C]) improve(random *parkmiller.Source, x *routing) {
	order := k.shuffler.order(random)
	k.agenda.fill(order)
	k.priceHeldVias()
	for end := len(order); end > 0; {
		end = k.goRound(order, end)
	}
	x.set(&routing{k.via, k.total})
}

// goRound does the steps before the place end, or all of them once one has gained. It returns the
// place of the last gain, before which the next round may end, or 0 if there was none.
func (k *fastKernel[C]) goRound(order []int32, end int) (lastGain int) {
	for at := k.agenda.next(0); at < end; at = k.agenda.next(at + 1) {
		gained := k.reroute(order[at])
		k.agenda.remove(at)
		if gained {
			lastGain = at
			end = len(order)
		}
	}
	return lastGain
}

func (k *fastKernel[C]) priceHeldVias() {
	for i := range k.demands {
		d := &k.demands[i]
		via := int(k.via[i])
		price := k.edge(int(d.s), via).soleCost() + k.edge(int(d.t), via).soleCost()
		k.held[i] = keyOf(price, via)
	}
}

// reroute is one step of the local search. It touches the network only if the demand moves, and
// reports whether the total cost fell.
func (k *fastKernel[C]) reroute(i int32) bool {
	d := &k.demands[i]
	s, t := int(d.s), int(d.t)
	held := k.held[i]
	old := held.via(lowestOnTie)

	var best key
	onlyPaidPathsCompete := held.price() == 0 && !k.hasFreeEdges
	if onlyPaidPathsCompete {
		best = keyOf(0, k.bought.lowestVia(s, t))
	} else {
		best = k.cheapestRival(i, s, t, old)
	}
	if best >= held {
		return false
	}

	k.tally[work.Move]++
	via := best.via(lowestOnTie)
	k.leave(i, s, old)
	k.leave(i, t, old)
	k.enter(i, s, via)
	k.enter(i, t, via)
	k.via[i] = uint16(via)
	k.held[i] = best
	k.total -= problem.Cost(held.price() - best.price())
	return best.price() < held.price()
}

// cheapestRival prices the vias other than a demand's own, whose edges would look free.
func (k *fastKernel[C]) cheapestRival(i int32, s, t, own int) key {
	fromS, fromT := k.priceRow(s), k.priceRow(t)
	ofS, ofT := k.neighbours.ofBoth(s, t)
	k.countScan(len(ofS))

	first, second := fromS[own], fromT[own]
	fromS[own], fromT[own] = k.absent, k.absent
	bought := cheapestBought(ofS, ofT, fromS, fromT, lowestOnTie)
	direct := keyOf(uint64(fromS[t]), t)
	fromS[own], fromT[own] = first, second
	return min(k.plain[i].lowest, direct, bought)
}

func (k *fastKernel[C]) leave(i int32, u, v int) {
	e := k.edge(u, v)
	e.removeUser(i)
	switch e.uses {
	case 0:
		k.sell(u, v)
	case 1:
		// The last user now carries the whole cost.
		k.held[e.users] += keyOf(uint64(e.cost), 0)
		k.agenda.add(e.users)
	}
}

func (k *fastKernel[C]) enter(i int32, u, v int) {
	e := k.edge(u, v)
	switch e.uses {
	case 0:
		k.setPrice(u, v, 0)
		k.neighbours.link(u, v)
		k.bought.add(u, v)
		k.wakeUndercut(u, v)
		k.wakeUndercut(v, u)
	case 1:
		// The first user no longer carries the cost.
		k.held[e.users] -= keyOf(uint64(e.cost), 0)
	}
	e.addUser(i)
}

// wakeUndercut wakes the demands at end that the newly bought edge to via gives a better path.
func (k *fastKernel[C]) wakeUndercut(end, via int) {
	fromVia := k.priceRow(via)
	held := k.held
	for _, d := range k.demandsAt[end] {
		isDirect := int(d.otherEnd) == via
		if isDirect || keyOf(uint64(fromVia[d.otherEnd]), via) < held[d.demand] {
			k.agenda.add(d.demand)
		}
	}
}
