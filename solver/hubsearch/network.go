package hubsearch

import (
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// network is a set of bought edges, which need not be feasible. It keeps up to date each demand's
// number of paths, and for each edge the weight of the demands that have no other. Buying or
// selling an edge takes time in proportion to the demands at its two ends.
//
// Changes are grouped into steps, and the current step can be undone.
type network struct {
	*graph
	total problem.Cost
	// bought[0] is no edge: it stands for the second edge of a direct path.
	bought []boughtEdge
	// slot is a symmetric matrix: an edge's place in bought, or minus the step at which it was
	// sold.
	slot       []int32
	neighbours [][]int32
	demands    []demand
	unjoined   []int32
	unjoinedAt [][]demandEnd
	step       int32
	// hits is scratch space.
	hits []demandEnd
	// relieved lists the edges whose loss fell in this step, and flipped those bought or sold in
	// it.
	relieved, flipped []pair
	// tally has the work that has yet to be booked.
	tally work.Tally
}

type pair struct{ u, v int32 }

type boughtEdge struct {
	pair
	// since is the step at which it was bought, and perCost the inverse of its cost.
	since   int32
	perCost float32
	// loss is the weight of the demands that have no path without this edge.
	loss int64
}

func (e *boughtEdge) worth() float32 { return float32(e.loss) * e.perCost }

func newNetwork(g *graph) *network {
	return &network{
		graph:      g,
		bought:     make([]boughtEdge, 1),
		slot:       make([]int32, g.n*g.n),
		hits:       make([]demandEnd, g.n),
		neighbours: make([][]int32, g.n),
		unjoinedAt: make([][]demandEnd, g.n),
		demands:    make([]demand, len(g.weight)),
	}
}

// load starts afresh from the given edges, with each demand at a multiple of its base weight.
func (w *network) load(edges []pair, weight int64) {
	w.tally.Add(work.DemandLoaded, len(w.demands))
	w.tally.Add(work.CellCleared, len(w.slot))
	clear(w.slot)
	w.total = 0
	w.bought = w.bought[:1]
	w.unjoined = w.unjoined[:0]
	// An edge that was never bought counts as sold at step 0, which must not look recent.
	w.step = 2
	for v := range w.n {
		w.neighbours[v] = w.neighbours[v][:0]
		w.unjoinedAt[v] = w.unjoinedAt[v][:0]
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

func (w *network) nextStep() {
	w.step++
	w.relieved = w.relieved[:0]
	w.flipped = w.flipped[:0]
}

func (w *network) slots(v int32) []int32 { return w.slot[int(v)*w.n:][:w.n] }

func (w *network) setSlot(e pair, slot int32) {
	w.slots(e.u)[e.v] = slot
	w.slots(e.v)[e.u] = slot
}

func (w *network) has(u, v int32) bool { return w.slots(u)[v] > 0 }

// edges lists the bought edges, in the memory of the given slice.
func (w *network) edges(into []pair) []pair {
	w.tally.Add(work.EdgeListed, len(w.bought))
	into = into[:0]
	for _, e := range w.bought[1:] {
		into = append(into, e.pair)
	}
	return into
}

func (w *network) buy(u, v int32) {
	e := pair{u, v}
	w.setSlot(e, int32(len(w.bought)))
	w.bought = append(w.bought, boughtEdge{pair: e, since: w.step, perCost: 1 / w.costs(u)[v]})
	w.neighbours[u] = append(w.neighbours[u], v)
	w.neighbours[v] = append(w.neighbours[v], u)
	w.total += w.exactCost(u, v)
	w.flipped = append(w.flipped, e)
	w.countPaths(u, v, +1)
	w.countPaths(v, u, +1)
}

func (w *network) sell(u, v int32) {
	w.countPaths(u, v, -1)
	w.countPaths(v, u, -1)

	// The last edge of the list moves into the gap.
	slot := w.slots(u)[v]
	last := w.bought[len(w.bought)-1]
	w.bought[slot] = last
	w.bought = w.bought[:len(w.bought)-1]
	w.setSlot(last.pair, slot)

	w.setSlot(pair{u, v}, -w.step)
	w.neighbours[u] = without(w.neighbours[u], v)
	w.neighbours[v] = without(w.neighbours[v], u)
	w.total -= w.exactCost(u, v)
	w.flipped = append(w.flipped, pair{u, v})
}

// undo takes back this step's purchases and sales.
func (w *network) undo() {
	for i := len(w.flipped) - 1; i >= 0; i-- {
		e := w.flipped[i]
		if w.has(e.u, e.v) {
			w.sell(e.u, e.v)
		} else {
			w.buy(e.u, e.v)
		}
	}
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
