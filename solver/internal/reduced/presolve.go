package reduced

import (
	"slices"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// Presolve drops the paths that an optimum can do without, and then the edges that are on no path.
// The optimum's cost stays the same. The remaining edges get new numbers.
func (m *Model) Presolve() {
	for {
		before := m.PathCount()
		m.Meter.Count(work.ModelPath, before)
		m.dropUnprofitablePaths()
		m.dropUnprofitableEdges()
		if m.PathCount() == before {
			break
		}
	}
	m.dropUnusedEdges()
}

// PathCount is the number of paths of all demands.
func (m *Model) PathCount() int {
	count := 0
	for _, d := range m.Demands {
		count += len(d.Paths)
	}
	return count
}

// ledger holds the most that each edge can earn: the penalties of all demands that have a path
// over it. Selling an edge never loses more than that.
type ledger struct {
	costs, earnings []problem.Cost
}

func (m *Model) newLedger() ledger {
	l := ledger{costs: m.Costs, earnings: make([]problem.Cost, len(m.Costs))}
	for _, d := range m.Demands {
		for _, p := range d.Paths {
			l.credit(p[0], d.Penalty)
			l.credit(p[1], d.Penalty)
		}
	}
	return l
}

// credit passes over Owned, whose sum nobody needs and could overflow.
func (l ledger) credit(e Edge, amount problem.Cost) {
	if e != Owned {
		l.earnings[e] += amount
	}
}

// shortfall is the part of an edge's cost that a demand must carry, because even all the edge's
// other demands together cannot.
func (l ledger) shortfall(e Edge, d Demand) problem.Cost {
	if e == Owned {
		return 0
	}
	fromOthers := l.earnings[e] - d.Penalty
	return max(0, l.costs[e]-fromOthers)
}

// dropUnprofitablePaths drops each path whose demand would have to carry at least its penalty.
// A choice that completes such a path gets no worse by selling the edges that fall short.
func (m *Model) dropUnprofitablePaths() {
	ledger := m.newLedger()
	for i, d := range m.Demands {
		kept := d.Paths[:0]
		for _, p := range d.Paths {
			if ledger.shortfall(p[0], d)+ledger.shortfall(p[1], d) < d.Penalty {
				kept = append(kept, p)
				continue
			}
			ledger.credit(p[0], -d.Penalty)
			ledger.credit(p[1], -d.Penalty)
		}
		m.Demands[i].Paths = kept
	}
}

// dropUnprofitableEdges drops the paths of each edge that cannot earn more than it costs. A path
// earns an edge only what its demand has left after the shortfall of the path's other edge,
// because that one can be sold along with it.
func (m *Model) dropUnprofitableEdges() {
	gross := m.newLedger()
	net := ledger{costs: m.Costs, earnings: make([]problem.Cost, len(m.Costs))}
	for _, d := range m.Demands {
		for _, p := range d.Paths {
			net.credit(p[0], max(0, d.Penalty-gross.shortfall(p[1], d)))
			net.credit(p[1], max(0, d.Penalty-gross.shortfall(p[0], d)))
		}
	}
	unprofitable := func(e Edge) bool { return e != Owned && net.earnings[e] <= m.Costs[e] }
	for i, d := range m.Demands {
		m.Demands[i].Paths = slices.DeleteFunc(d.Paths, func(p Path) bool {
			return unprofitable(p[0]) || unprofitable(p[1])
		})
	}
}

func (m *Model) dropUnusedEdges() {
	used := m.Nothing()
	for _, d := range m.Demands {
		for _, p := range d.Paths {
			used[p[0]] = true
			used[p[1]] = true
		}
	}
	renumbered := make([]Edge, len(m.Costs))
	kept := Edge(0)
	for e, isUsed := range used {
		if isUsed {
			renumbered[e] = kept
			m.edges[kept] = m.edges[e]
			m.Costs[kept] = m.Costs[e]
			kept++
		}
	}
	m.edges = m.edges[:kept]
	m.Costs = m.Costs[:kept]
	for _, d := range m.Demands {
		for i, p := range d.Paths {
			d.Paths[i] = Path{renumbered[p[0]], renumbered[p[1]]}
		}
	}
}
