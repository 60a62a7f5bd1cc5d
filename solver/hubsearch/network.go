package hubsearch

import (
	"github.com/twopath/twopath/solver/problem"
)

// network is a set of bought edges, which need not be feasible. Buying or selling an edge takes time
// in proportion to the demands at its two ends.
type network struct {
	*graph
	total problem.Cost
	// bought[0] is no edge: it stands for the second edge of a direct path.
	bought []boughtEdge
	// slot is a symmetric matrix: an edge's place in bought, or minus the step at which it was sold.
	slot       []int32
	neighbours [][]int32
	demands    []demand
	unjoined   []int32
	unjoinedAt [][]demandEnd
	step       int32
	// hits is scratch space.
	hits []demandEnd
	// relieved lists the edges whose loss has fallen, and flipped those bought or sold, in this step.
	relieved, flipped []pair
}

type pair struct{ u, v int32 }

type boughtEdge struct {
	pair
	since   int32
	perCost float32
	// loss is the weight of the demands that have no path without this edge.
	loss int64
}

func (e *boughtEdge) worth() float32 { return float32(e.loss) * e.perCost }

type demand struct {
	s, t  int32
	paths int32
	// via is the XOR of the paths' vias, so it is the via itself when there is one path.
	via    int32
	weight int64
	// place is the demand's index in unjoined.
	place int32
}

func newNetwork(g *graph) *network {
	return &network{
		graph: g, bought: make([]boughtEdge, 1), slot: make([]int32, g.n*g.n),
		hits: make([]demandEnd, g.n), neighbours: make([][]int32, g.n), unjoinedAt: make([][]demandEnd, g.n), demands: make([]demand, len(g.weight)),
	}
}

// load starts afresh from the given edges, with each demand at a multiple of its base weight.
func (w *network) load(edges []pair, weight int64) {
	clear(w.slot)
	w.total, w.bought, w.unjoined, w.step = 0, w.bought[:1], w.unjoined[:0], 2
	for v := range w.n {
		w.neighbours[v], w.unjoinedAt[v] = w.neighbours[v][:0], w.unjoinedAt[v][:0]
	}
	for i, d := range w.in.Demands() {
		w.demands[i] = demand{s: int32(d.S), t: int32(d.T), weight: weight * w.weight[i]}
		w.markUnjoined(int32(i))
	}
	for _, e := range edges {
		w.buy(e.u, e.v)
	}
	w.nextStep()
}

func (w *network) nextStep() { w.step, w.relieved, w.flipped = w.step+1, w.relieved[:0], w.flipped[:0] }

func (w *network) slots(v int32) []int32 { return w.slot[int(v)*w.n:][:w.n] }

func (w *network) setSlot(e pair, slot int32) { w.slots(e.u)[e.v], w.slots(e.v)[e.u] = slot, slot }

func (w *network) has(u, v int32) bool { return w.slots(u)[v] > 0 }

func (w *network) edges(into []pair) []pair {
	into = into[:0]
	for _, e := range w.bought[1:] {
		into = append(into, e.pair)
	}
	return into
}

func (w *network) buy(u, v int32) {
	w.setSlot(pair{u, v}, int32(len(w.bought)))
	w.bought = append(w.bought, boughtEdge{pair: pair{u, v}, since: w.step, perCost: 1 / w.costs(u)[v]})
	w.neighbours[u], w.neighbours[v] = append(w.neighbours[u], v), append(w.neighbours[v], u)
	w.total, w.flipped = w.total+w.exactCost(u, v), append(w.flipped, pair{u, v})
	w.countPaths(u, v, +1)
	w.countPaths(v, u, +1)
}

func (w *network) sell(u, v int32) {
	w.countPaths(u, v, -1)
	w.countPaths(v, u, -1)
	slot, last := w.slots(u)[v], w.bought[len(w.bought)-1]
	w.bought[slot], w.bought = last, w.bought[:len(w.bought)-1]
	w.setSlot(last.pair, slot)
	w.setSlot(pair{u, v}, -w.step)
	w.neighbours[u], w.neighbours[v] = without(w.neighbours[u], v), without(w.neighbours[v], u)
	w.total, w.flipped = w.total-w.exactCost(u, v), append(w.flipped, pair{u, v})
}

// undo takes back this step's purchases and sales.
func (w *network) undo() {
	for i := len(w.flipped) - 1; i >= 0; i-- {
		if e := w.flipped[i]; w.has(e.u, e.v) {
			w.sell(e.u, e.v)
		} else {
			w.buy(e.u, e.v)
		}
	}
}

// countPaths adds or removes the paths that leave end over the edge to via.
func (w *network) countPaths(end, via, change int32) {
	fromVia, hits, count := w.slots(via), w.hits, 0
	// For this scan a loop stands for the direct path, which only one of its ends may count.
	fromVia[via] = via - end
	for _, at := range w.demandsAt[end] {
		// Few demands are hit, at random, and so a branch here would be the search's main cost.
		hits[count] = at
		count += int(uint32(-fromVia[at.other]) >> 31)
	}
	fromVia[via] = 0
	for _, at := range hits[:count] {
		d := &w.demands[at.demand]
		switch d.paths {
		case 0:
			w.markJoined(at.demand)
		case 1:
			w.addLoss(d, -d.weight)
			w.relieved = append(w.relieved, pair{d.via, d.s}, pair{d.via, d.t})
		}
		switch d.paths, d.via = d.paths+change, d.via^via; d.paths {
		case 0:
			w.markUnjoined(at.demand)
		case 1:
			w.addLoss(d, d.weight)
		}
	}
}

func (w *network) addLoss(d *demand, weight int64) {
	fromVia := w.slots(d.via)
	w.bought[fromVia[d.s]].loss += weight
	w.bought[fromVia[d.t]].loss += weight
}

func (w *network) markUnjoined(i int32) {
	d := &w.demands[i]
	d.place, w.unjoined = int32(len(w.unjoined)), append(w.unjoined, i)
	w.unjoinedAt[d.s], w.unjoinedAt[d.t] = append(w.unjoinedAt[d.s], demandEnd{i, d.t}), append(w.unjoinedAt[d.t], demandEnd{i, d.s})
}

func (w *network) markJoined(i int32) {
	d, last := &w.demands[i], w.unjoined[len(w.unjoined)-1]
	w.unjoined[d.place], w.demands[last].place = last, d.place
	w.unjoined = w.unjoined[:len(w.unjoined)-1]
	w.unjoinedAt[d.s], w.unjoinedAt[d.t] = without(w.unjoinedAt[d.s], demandEnd{i, d.t}), without(w.unjoinedAt[d.t], demandEnd{i, d.s})
}

// without removes an item that is in the list, and does not keep the order.
func without[T comparable](list []T, item T) []T {
	last := len(list) - 1
	at := last
	for list[at] != item {
		at--
	}
	list[at] = list[last]
	return list[:last]
}
