package grasp

import (
	"cmp"
	"slices"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// miner finds the patterns: the largest sets of edges that two members of the elite share. In the
// words of data mining they are the maximal itemsets of support 2, and each is the intersection of
// two members. Its slices are made once, so that mining allocates nothing.
type miner struct {
	demands []problem.Demand
	// transactions holds the edges of each member.
	transactions []edgeSet
	pairs, kept  []memberPair
	patterns     [][]problem.Edge
	tally        *work.Tally
}

// memberPair stands for the intersection of two transactions.
type memberPair struct {
	first, second edgeSet
	// rank is the pair's place in the order (1, 2), (1, 3), … (2, 3), …
	size, rank int
}

func newMiner(shop *workshop, options Options) *miner {
	in := shop.instance
	pairs := options.elite * (options.elite - 1) / 2
	m := &miner{
		// The published numbers depend on leaving out the last demand.
		demands: in.Demands()[:len(in.Demands())-1],
		pairs:   make([]memberPair, 0, pairs),
		kept:    make([]memberPair, 0, pairs),
		tally:   shop.tally,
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
func (m *miner) mine(elite []*Network) [][]problem.Edge {
	m.listPairs(elite)
	m.kept = m.kept[:0]
	for _, p := range m.pairs {
		if p.size > 0 && !slices.ContainsFunc(m.pairs, p.givesWayTo) {
			m.kept = append(m.kept, p)
		}
	}
	slices.SortFunc(m.kept, func(p, q memberPair) int {
		return cmp.Or(p.size-q.size, q.rank-p.rank)
	})
	largest := m.kept[max(0, len(m.kept)-len(m.patterns)):]
	for i, p := range largest {
		m.patterns[i] = p.first.appendCommon(m.patterns[i][:0], p.second)
	}
	m.tally.Add(work.MinedWord, m.wordsRead())
	return m.patterns[:len(largest)]
}

// wordsRead is a measure of the last mining's work.
func (m *miner) wordsRead() int {
	words := len(m.transactions[0].words)
	return len(m.transactions)*len(m.demands) + len(m.pairs)*(words+len(m.pairs))
}

func (m *miner) listPairs(elite []*Network) {
	transactions := m.transactions[:len(elite)]
	for i, t := range transactions {
		clear(t.words)
		t.addPaths(m.demands, elite[i].via)
	}
	m.pairs = m.pairs[:0]
	for i, first := range transactions {
		for _, second := range transactions[i+1:] {
			size := first.countCommon(second)
			m.pairs = append(m.pairs, memberPair{first, second, size, len(m.pairs)})
		}
	}
}

// givesWayTo is true if p lies strictly inside q, or equals it and comes later.
func (p memberPair) givesWayTo(q memberPair) bool {
	equalAndEarlier := q.size == p.size && q.rank < p.rank
	return (q.size > p.size || equalAndEarlier) && p.inside(q)
}

func (p memberPair) inside(q memberPair) bool {
	for i, word := range p.first.words {
		inP := word & p.second.words[i]
		inQ := q.first.words[i] & q.second.words[i]
		if inP&^inQ != 0 {
			return false
		}
	}
	return true
}
