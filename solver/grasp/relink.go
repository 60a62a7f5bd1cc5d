package grasp

import (
	"math"
	"math/bits"

	"github.com/twopath/twopath/solver/problem"
)

// relinker works on the edges of the two routings alone, renumbered densely, and keeps the change
// in cost of every pending switch up to date in a tournament tree.
type relinker struct {
	// local maps an edgeIndex to its place in edges. Place 0 means none.
	local    []int32
	edges    []relinkEdge
	switches []viaSwitch
	// nextWanting chains the switches that want an edge. Entry 2i+j is edge j of switch i.
	nextWanting []int32
	tree        tournament
	order, done []int32
}

type relinkEdge struct {
	cost problem.Cost
	// uses counts the edge's users, where a demand that never switches counts as two or more.
	uses int32
	// pending is the XOR of the users that have yet to switch, each plus one.
	pending      int32
	firstWanting int32
	index        int32
}

type viaSwitch struct {
	from, to [2]int32
	demand   int32
}

func newRelinker(n, demands int) relinker {
	return relinker{
		local: make([]int32, n*(n+1)/2), edges: make([]relinkEdge, 4*demands+2), switches: make([]viaSwitch, 0, demands),
		nextWanting: make([]int32, 2*demands), tree: tournament{keys: make([]int64, 2<<bits.Len(uint(demands)))},
		order: make([]int32, demands), done: make([]int32, 0, demands),
	}
}

// partition lists the demands that switch from the front of r.order, and the others from its back.
func (r *relinker) partition(a, b []uint16) (switching, staying []int32) {
	order, front, back := r.order, 0, len(a)-1
	for i, from := range a {
		order[front], order[back] = int32(i), int32(i)
		differs := int((uint(from^b[i]) + math.MaxUint16) >> 16)
		front, back = front+differs, back+differs-1
	}
	return order[:front], order[front:]
}

func (k *fastKernel[C]) listSwitches(a, b *routing) {
	r := &k.relinker
	switching, staying := r.partition(a.via, b.via)
	r.switches = r.switches[:len(switching)]
	local, edges, count := r.local, r.edges, int32(1)
	// Whether an edge is new is as good as random, so the next free place is filled in either way.
	place := func(u, v int) int32 {
		index := edgeIndex(u, v)
		isNew := (local[index] - 1) >> 31
		at := local[index] | count&isNew
		local[index] = at
		edges[count] = relinkEdge{cost: problem.Cost(k.cost[u*k.n+v]), firstWanting: -1, index: int32(index)}
		count -= isNew
		return at
	}
	for at, i := range switching {
		s, t, from, to := int(k.demands[i].s), int(k.demands[i].t), int(a.via[i]), int(b.via[i])
		r.switches[at] = viaSwitch{[2]int32{place(s, from), place(t, from)}, [2]int32{place(s, to), place(t, to)}, i}
	}
	for at := range int32(len(switching)) {
		sw := &r.switches[at]
		for j := range int32(2) {
			left, wanted := &edges[sw.from[j]], &edges[sw.to[j]]
			left.uses++
			left.pending ^= at + 1
			r.nextWanting[2*at+j], wanted.firstWanting = wanted.firstWanting, 2*at+j
		}
	}
	const neverSold = 1 << 24
	for _, i := range staying {
		via := int(a.via[i])
		edges[local[edgeIndex(int(k.demands[i].s), via)]].uses = neverSold
		edges[local[edgeIndex(int(k.demands[i].t), via)]].uses = neverSold
	}
	for v := range k.n {
		edges[local[edgeIndex(v, v)]].uses = neverSold
	}
	for _, e := range edges[1:count] {
		local[e.index] = 0
	}
}

func (k *fastKernel[C]) relink(a, b, result *routing) {
	r := &k.relinker
	k.listSwitches(a, b)
	leaves := r.tree.reset(len(r.switches))
	for i, sw := range r.switches {
		change := r.edges[sw.to[0]].costAt(0) + r.edges[sw.to[1]].costAt(0) - r.edges[sw.from[0]].costAt(1) - r.edges[sw.from[1]].costAt(1)
		leaves[i] = r.tree.key(i, change)
	}
	r.tree.build()

	total, least, steps := a.cost, a.cost, 0
	r.done = r.done[:0]
	for range r.switches {
		i, change := r.tree.pop()
		r.apply(i)
		r.done = append(r.done, r.switches[i].demand)
		if total += change; total < least {
			least, steps = total, len(r.done)
		}
	}
	result.set(&routing{a.via, least})
	for _, i := range r.done[:steps] {
		result.via[i] = b.via[i]
	}
}

func (e *relinkEdge) costAt(uses int32) problem.Cost {
	return e.cost & problem.Cost((int64(e.uses^uses)-1)>>63)
}

// apply makes switch i, and corrects the switches whose price or saving that changes.
func (r *relinker) apply(i int32) {
	sw := &r.switches[i]
	for j := range 2 {
		left := &r.edges[sw.from[j]]
		left.uses--
		left.pending ^= i + 1
		if left.uses == 0 {
			r.repriceWanting(left, left.cost)
		} else if left.uses == 1 && left.pending != 0 {
			r.tree.add(left.pending-1, -left.cost)
		}
		entered := &r.edges[sw.to[j]]
		if entered.uses == 0 {
			r.repriceWanting(entered, -entered.cost)
		} else if entered.uses == 1 && entered.pending != 0 {
			r.tree.add(entered.pending-1, entered.cost)
		}
		// This demand will never leave.
		entered.uses += 2
	}
}

func (r *relinker) repriceWanting(e *relinkEdge, by problem.Cost) {
	for at := e.firstWanting; at >= 0; at = r.nextWanting[at] {
		r.tree.add(at>>1, by)
	}
}

// tournament is a binary tree of minima over keys that pack a change in cost above its leaf's number.
type tournament struct {
	keys  []int64
	depth uint
}

const taken = math.MaxInt64

func (t *tournament) reset(size int) (leaves []int64) {
	t.depth = uint(bits.Len(uint(size)))
	leaves = t.keys[1<<t.depth : 2<<t.depth]
	for i := size; i < len(leaves); i++ {
		leaves[i] = taken
	}
	return leaves
}

func (t *tournament) key(leaf int, change problem.Cost) int64 {
	return int64(change)<<t.depth | int64(leaf)
}

func (t *tournament) build() {
	for node := 1<<t.depth - 1; node > 0; node-- {
		t.keys[node] = min(t.keys[2*node], t.keys[2*node+1])
	}
}

func (t *tournament) set(node int, key int64) {
	keys := t.keys
	for ; node > 1; node >>= 1 {
		keys[node] = key
		key = min(key, keys[node^1])
	}
	keys[1] = key
}

func (t *tournament) pop() (int32, problem.Cost) {
	key := t.keys[1]
	leaf := int32(key & (1<<t.depth - 1))
	t.set(1<<t.depth+int(leaf), taken)
	return leaf, problem.Cost(key >> t.depth)
}

func (t *tournament) add(leaf int32, change problem.Cost) {
	if node := 1<<t.depth + int(leaf); t.keys[node] != taken {
		t.set(node, t.keys[node]+int64(change)<<t.depth)
	}
}
