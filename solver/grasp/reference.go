package grasp

import (
	"math"
	"slices"

	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// referenceKernel follows the definitions word for word, with full scans over n × n arrays.
// It is the tests' oracle, the benchmark's baseline and the reference clock: do not tune it.
type referenceKernel struct {
	n       int
	demands []problem.Demand
	cost    []problem.Cost
	uses    []int32
	open    []bool
	via     []uint16
	total   problem.Cost

	remaining, permutation []int
	neighbours             []uint16
	tally                  work.Tally
}

// noPath is the cost of an edge that the graph lacks. Two of them add up without overflow.
const noPath = problem.Cost(math.MaxInt64 / 4)

func newReferenceKernel(in *problem.Instance) *referenceKernel {
	n, demands := in.Nodes(), len(in.Demands())
	k := &referenceKernel{
		n:           n,
		demands:     in.Demands(),
		cost:        slices.Repeat([]problem.Cost{noPath}, n*n),
		uses:        make([]int32, n*n),
		open:        make([]bool, n*n),
		via:         make([]uint16, demands),
		remaining:   make([]int, demands),
		permutation: make([]int, demands),
	}
	for e, cost := range in.Edges() {
		k.cost[e.U*n+e.V], k.cost[e.V*n+e.U] = cost, cost
	}
	return k
}

// order takes out a random one of the remaining demands, again and again.
func (k *referenceKernel) order(random *parkmiller.Source) []int {
	remaining := k.remaining
	for i := range remaining {
		remaining[i] = i
	}
	for i := range k.permutation {
		drawn := random.Draw(len(remaining)) - 1
		k.permutation[i] = remaining[drawn]
		remaining = slices.Delete(remaining, drawn, drawn+1)
	}
	return k.permutation
}

func (k *referenceKernel) edgePrice(u, v int) problem.Cost {
	if k.uses[u*k.n+v] > 0 {
		return 0
	}
	return k.cost[u*k.n+v]
}

// price is at least noPath for a via that is no candidate.
func (k *referenceKernel) price(d problem.Demand, via int) problem.Cost {
	if via == d.T {
		return k.edgePrice(d.S, d.T)
	}
	return k.edgePrice(d.S, via) + k.edgePrice(d.T, via)
}

func (k *referenceKernel) use(d problem.Demand, via int, change int32) {
	k.uses[d.S*k.n+via] += change
	k.uses[via*k.n+d.S] += change
	if via != d.T {
		k.uses[via*k.n+d.T] += change
		k.uses[d.T*k.n+via] += change
	}
}

func (k *referenceKernel) route(i, via int) problem.Cost {
	k.total += k.price(k.demands[i], via)
	k.use(k.demands[i], via, +1)
	k.via[i] = uint16(via)
	return k.total
}

func (k *referenceKernel) unroute(i int) problem.Cost {
	k.use(k.demands[i], int(k.via[i]), -1)
	k.total -= k.price(k.demands[i], int(k.via[i]))
	return k.total
}

func (k *referenceKernel) empty() {
	clear(k.uses)
	k.total = 0
}

func (k *referenceKernel) store(r *routing) { r.set(&routing{k.via, k.total}) }

func (k *referenceKernel) cheapestVia(d problem.Demand, highestOnTie bool) int {
	k.tally.Add(work.ReferenceScan, 1)
	k.tally.Add(work.ReferenceVia, k.n)
	best, lowest := -1, noPath-1
	for via := range k.n {
		price := k.price(d, via)
		if price < lowest || price == lowest && highestOnTie {
			best, lowest = via, price
		}
	}
	return best
}

// cheapestOpenVia scans the vias that have an open edge, which is one that is bought or in the
// pattern: first those at s, then those at t, each from the highest node down.
func (k *referenceKernel) cheapestOpenVia(d problem.Demand) int {
	k.tally.Add(work.ReferenceScan, 1)
	k.tally.Add(work.ReferenceOpenVia, 2*k.n)
	best, lowest := -1, noPath
	for _, end := range [2]int{d.S, d.T} {
		for via := k.n - 1; via >= 0; via-- {
			if !k.open[end*k.n+via] && k.uses[end*k.n+via] == 0 {
				continue
			}
			if price := k.price(d, via); price < lowest {
				best, lowest = via, price
			}
		}
	}
	if best < 0 {
		return k.cheapestVia(d, false)
	}
	return best
}

// construct routes the demands in random order, each over its cheapest via.
func (k *referenceKernel) construct(random *parkmiller.Source, pattern []problem.Edge, x *routing) {
	k.empty()
	clear(k.open)
	for _, e := range pattern {
		k.open[e.U*k.n+e.V], k.open[e.V*k.n+e.U] = true, true
	}
	for _, i := range k.order(random) {
		if pattern == nil {
			k.route(i, k.cheapestVia(k.demands[i], true))
		} else {
			k.route(i, k.cheapestOpenVia(k.demands[i]))
		}
	}
	k.store(x)
}

// improve goes round one random order and reroutes each demand, until a whole round gains nothing.
func (k *referenceKernel) improve(random *parkmiller.Source, x *routing) {
	order := k.order(random)
	for step, counter := 0, 0; counter != len(order); step++ {
		i := order[step%len(order)]
		before := k.total
		k.unroute(i)
		k.route(i, k.cheapestVia(k.demands[i], false))
		if k.total < before {
			counter = 1
		} else {
			counter++
		}
	}
	k.store(x)
}

// switchCost is the change in total cost if demand i moved to another via.
// Two paths of one demand have no edge in common.
func (k *referenceKernel) switchCost(i, to int) problem.Cost {
	d := k.demands[i]
	from := int(k.via[i])
	change := k.price(d, to)
	if k.uses[d.S*k.n+from] == 1 {
		change -= k.cost[d.S*k.n+from]
	}
	if k.uses[d.T*k.n+from] == 1 {
		change -= k.cost[d.T*k.n+from]
	}
	return change
}

// relink gives one demand after another its via in b, always the one that changes the cost least.
func (k *referenceKernel) relink(a, b, result *routing) {
	k.empty()
	for i, via := range a.via {
		k.route(i, int(via))
	}
	k.store(result)
	for switched := 0; ; switched++ {
		best, least := -1, noPath
		for i, via := range b.via {
			if via == k.via[i] {
				continue
			}
			if change := k.switchCost(i, int(via)); change < least {
				best, least = i, change
			}
		}
		if best < 0 {
			k.tally.Add(work.ReferenceLook, (switched+1)*len(k.demands))
			k.tally.Add(work.ReferenceSwitch, (switched+1)*switched/2)
			return
		}
		k.unroute(best)
		k.route(best, int(b.via[best]))
		if k.total < result.cost {
			k.store(result)
		}
	}
}
