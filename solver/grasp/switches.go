package grasp

import (
	"math"
	"slices"

	"github.com/twopath/twopath/solver/problem"
)

// switchList is the difference between two routings: a switch for each demand whose vias differ,
// and the edges of those switches, numbered densely from 1 so that they stay in cache.
type switchList struct {
	// from and to are the vias of the routings that the list was made for.
	from, to []uint16
	switches []viaSwitch
	edges    []listedEdge

	// byKind has the demands that switch at its front, and the others at its back.
	byKind []int32
}

// viaSwitch moves a demand from two edges to two others.
type viaSwitch struct {
	from, to [2]int32
	demand   int32
}

type listedEdge struct {
	cost problem.Cost
	// steadyUses is neverSold for an edge that stays bought all the way, and otherwise zero.
	steadyUses int32
	index      int32
}

const neverSold = 1 << 24

func newSwitchList(demands int) switchList {
	return switchList{
		from:     make([]uint16, 0, demands),
		to:       make([]uint16, 0, demands),
		switches: make([]viaSwitch, 0, demands),
		edges:    make([]listedEdge, 0, mostListedEdges(demands)),
		byKind:   make([]int32, demands),
	}
}

// mostListedEdges allows for the unused number 0, and for one entry past the last edge.
func mostListedEdges(demands int) int { return 4*demands + 2 }

// listSwitches makes the list for the way from a to b. The way back usually comes next, and needs
// only the same list reversed.
func (k *fastKernel[C]) listSwitches(a, b []uint16) {
	l := &k.relinker.switchList
	if slices.Equal(a, l.to) && slices.Equal(b, l.from) {
		l.reverse()
		return
	}
	l.from = append(l.from[:0], a...)
	l.to = append(l.to[:0], b...)
	switching, staying := l.partition()
	k.numberEdges(switching)
	k.markSteadyEdges(staying)
	for _, e := range l.edges[1:] {
		k.edges[e.index].number = 0
	}
}

func (l *switchList) reverse() {
	l.from, l.to = l.to, l.from
	for i := range l.switches {
		sw := &l.switches[i]
		sw.from, sw.to = sw.to, sw.from
	}
}

// partition writes each demand at both ends, and keeps one of the two, which needs no branch.
func (l *switchList) partition() (switching, staying []int32) {
	demands := l.byKind
	to := l.to[:len(l.from)]
	front, back := 0, len(demands)-1
	for i, from := range l.from {
		demands[front] = int32(i)
		demands[back] = int32(i)
		differs := int((uint(from^to[i]) + math.MaxUint16) >> 16)
		front += differs
		back -= 1 - differs
	}
	return demands[:front], demands[front:]
}

func (k *fastKernel[C]) numberEdges(switching []int32) {
	l := &k.relinker.switchList
	states := k.edges
	edges := l.edges[:cap(l.edges)]
	next := int32(1)
	// Whether an edge is new is as good as random, so the next free entry is filled in either way.
	number := func(u, v int) int32 {
		index := edgeIndex(u, v)
		state := &states[index]
		isNew := (state.number - 1) >> 31
		state.number |= next & isNew
		edges[next] = listedEdge{cost: problem.Cost(state.cost), index: int32(index)}
		next -= isNew
		return state.number
	}
	l.switches = l.switches[:len(switching)]
	for at, i := range switching {
		s, t := int(k.demands[i].s), int(k.demands[i].t)
		from, to := int(l.from[i]), int(l.to[i])
		l.switches[at] = viaSwitch{
			from:   [2]int32{number(s, from), number(t, from)},
			to:     [2]int32{number(s, to), number(t, to)},
			demand: i,
		}
	}
	l.edges = edges[:next]
}

// markSteadyEdges marks the dummy edges, and those of the demands that stay. The marks of edges
// that no switch has fall on the unused number 0.
func (k *fastKernel[C]) markSteadyEdges(staying []int32) {
	l := &k.relinker.switchList
	edges := l.edges
	for _, i := range staying {
		d := &k.demands[i]
		via := int(l.from[i])
		edges[k.edge(int(d.s), via).number].steadyUses = neverSold
		edges[k.edge(int(d.t), via).number].steadyUses = neverSold
	}
	for v := range k.nodes {
		edges[k.edge(v, v).number].steadyUses = neverSold
	}
}
