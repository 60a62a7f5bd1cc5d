package grasp

import (
	"slices"

	"github.com/twopath/twopath/solver/problem"
)

// miner finds the maximal itemsets of support 2, which are among the intersections of two members.
type miner struct {
	demands      []problem.Demand
	transactions []edgeSet
	pairs, kept  []memberPair
	patterns     [][]problem.Edge
}

type memberPair struct {
	first, second edgeSet
	size, rank    int
}

func newMiner(in *problem.Instance, options Options) miner {
	pairs := options.elite * (options.elite - 1) / 2
	m := miner{
		// The published numbers depend on leaving out the last demand.
		demands: in.Demands()[:len(in.Demands())-1],
		pairs:   make([]memberPair, 0, pairs), kept: make([]memberPair, 0, pairs),
	}
	for range options.elite {
		m.transactions = append(m.transactions, newEdgeSet(in.Nodes()))
	}
	for range min(pairs, options.patterns) {
		m.patterns = append(m.patterns, make([]problem.Edge, 0, 2*len(m.demands)))
	}
	return m
}

// mine returns the patterns, smallest first. They are valid until the next call.
func (m *miner) mine(elite []routing) [][]problem.Edge {
	transactions := m.transactions[:len(elite)]
	for i, t := range transactions {
		clear(t.words)
		t.addPaths(m.demands, elite[i].via)
	}
	m.pairs, m.kept = m.pairs[:0], m.kept[:0]
	for i, first := range transactions {
		for _, second := range transactions[i+1:] {
			m.pairs = append(m.pairs, memberPair{first, second, first.countCommon(second), len(m.pairs)})
		}
	}
	for _, p := range m.pairs {
		covers := func(q memberPair) bool {
			return (q.size > p.size || q.size == p.size && q.rank < p.rank) && p.inside(q)
		}
		if p.size > 0 && !slices.ContainsFunc(m.pairs, covers) {
			m.kept = append(m.kept, p)
		}
	}
	slices.SortFunc(m.kept, func(p, q memberPair) int {
		if p.size != q.size {
			return p.size - q.size
		}
		return q.rank - p.rank
	})
	largest := m.kept[max(0, len(m.kept)-len(m.patterns)):]
	for i, p := range largest {
		m.patterns[i] = p.first.appendCommon(m.patterns[i][:0], p.second)
	}
	return m.patterns[:len(largest)]
}

func (p memberPair) inside(q memberPair) bool {
	for i, word := range p.first.words {
		if word&p.second.words[i]&^(q.first.words[i]&q.second.words[i]) != 0 {
			return false
		}
	}
	return true
}
