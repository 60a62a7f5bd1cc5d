package anneal

import "github.com/twopath/twopath/solver/internal/reduced"

// merger combines two choices into one that is no worse than either.
//
// The edges in which they differ fall into groups that do not interact, so each group can come from
// the choice that does better on it. A reduced model has many nearly independent parts. One cooling
// seldom gets them all right, but each part is right in some cooling.
type merger struct {
	// parent is a union–find forest over the edges, and members lists the group of each root.
	parent  []reduced.Edge
	members [][]reduced.Edge
	// differing lists the edges that one choice has and the other lacks.
	differing []reduced.Edge
}

func newMerger(edges int) merger {
	return merger{parent: make([]reduced.Edge, edges), members: make([][]reduced.Edge, edges)}
}

// merge changes best. It takes the other side of a group on a tie too, which lets the best choice
// drift, and so meet other groups later.
func (m *merger) merge(best, other *state) {
	m.differing = m.differing[:0]
	for e := range reduced.Edge(len(m.parent)) {
		if best.has(e) != other.has(e) {
			m.differing = append(m.differing, e)
			m.parent[e] = e
			m.members[e] = m.members[e][:0]
		}
	}
	for _, d := range best.Demands {
		if !shareAPath(best, other, d) {
			m.uniteEdgesOf(d, best, other)
		}
	}
	for _, e := range m.differing {
		root := m.root(e)
		m.members[root] = append(m.members[root], e)
	}
	for _, e := range m.differing {
		before := best.total
		best.flipAll(m.members[e])
		if best.total > before {
			best.flipAll(m.members[e])
		}
	}
}

// shareAPath is true of a demand that stays joined whichever side each group comes from.
func shareAPath(a, b *state, d reduced.Demand) bool {
	for _, p := range d.Paths {
		if a.completes(p) && b.completes(p) {
			return true
		}
	}
	return false
}

// uniteEdgesOf puts the differing edges of a demand's complete paths into one group.
func (m *merger) uniteEdgesOf(d reduced.Demand, a, b *state) {
	group := reduced.Owned
	for _, p := range d.Paths {
		if !a.completes(p) && !b.completes(p) {
			continue
		}
		for _, e := range p {
			if a.has(e) == b.has(e) {
				continue
			}
			if group == reduced.Owned {
				group = m.root(e)
			}
			m.parent[m.root(e)] = group
		}
	}
}

func (m *merger) root(e reduced.Edge) reduced.Edge {
	for m.parent[e] != e {
		m.parent[e] = m.parent[m.parent[e]]
		e = m.parent[e]
	}
	return e
}
