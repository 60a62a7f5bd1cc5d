package grasp

import "slices"

// neighbourLists keeps each node's list in one slab, in no order. The places after a list hold
// the padding node, which has no edges, so two lists can be scanned in step up to the longer one.
type neighbourLists struct {
	nodes  int
	slab   []uint16
	degree []uint16
}

func newNeighbourLists(nodes int) neighbourLists {
	return neighbourLists{
		nodes:  nodes,
		slab:   slices.Repeat([]uint16{uint16(nodes)}, nodes*nodes),
		degree: make([]uint16, nodes),
	}
}

func (l *neighbourLists) padding() uint16 { return uint16(l.nodes) }

func (l *neighbourLists) of(v int) []uint16 { return l.slab[v*l.nodes:][:l.degree[v]] }

// ofBoth returns the lists of two nodes, padded to one length.
func (l *neighbourLists) ofBoth(s, t int) (ofS, ofT []uint16) {
	length := max(l.degree[s], l.degree[t])
	return l.slab[s*l.nodes:][:length], l.slab[t*l.nodes:][:length]
}

func (l *neighbourLists) link(u, v int) {
	l.slab[u*l.nodes+int(l.degree[u])] = uint16(v)
	l.slab[v*l.nodes+int(l.degree[v])] = uint16(u)
	l.degree[u]++
	l.degree[v]++
}

func (l *neighbourLists) unlink(u, v int) {
	l.remove(u, v)
	l.remove(v, u)
}

func (l *neighbourLists) remove(from, v int) {
	list := l.of(from)
	last := len(list) - 1
	at := last
	for int(list[at]) != v {
		at--
	}
	list[at] = list[last]
	list[last] = l.padding()
	l.degree[from]--
}

// addIf adds v to a list if the mask is all ones, and not if it is zero, without a branch.
func (l *neighbourLists) addIf(mask uint16, to, v int) {
	degree := l.degree[to]
	l.slab[to*l.nodes+int(degree)] = uint16(v)&mask | l.padding()&^mask
	l.degree[to] = degree + mask&1
}

func (l *neighbourLists) empty(v int) {
	list := l.of(v)
	for i := range list {
		list[i] = l.padding()
	}
	l.degree[v] = 0
}
