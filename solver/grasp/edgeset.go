package grasp

import (
	"math/bits"

	"github.com/twopath/twopath/solver/problem"
)

// edgeSet has a bit for each pair of nodes, at smaller × nodes + larger.
type edgeSet struct {
	nodes int
	words []uint64
}

func newEdgeSet(nodes int) edgeSet { return edgeSet{nodes, make([]uint64, nodes*nodes/64+1)} }

func (s edgeSet) bit(u, v int) uint { return uint(min(u, v)*s.nodes + max(u, v)) }

func (s edgeSet) add(u, v int) {
	bit := s.bit(u, v)
	s.words[bit/64] |= 1 << (bit % 64)
}

func (s edgeSet) has(u, v int) bool {
	bit := s.bit(u, v)
	return s.words[bit/64]>>(bit%64)&1 == 1
}

func (s edgeSet) addPaths(demands []problem.Demand, vias []uint16) {
	for i, d := range demands {
		via := int(vias[i])
		s.add(d.S, via)
		if via != d.T {
			s.add(via, d.T)
		}
	}
}

// edges lists the set in ascending order.
func (s edgeSet) edges() []problem.Edge { return s.appendCommon(nil, s) }

func (s edgeSet) countCommon(other edgeSet) (count int) {
	for i, word := range s.words {
		count += bits.OnesCount64(word & other.words[i])
	}
	return count
}

// appendCommon appends the edges of both sets in ascending order.
func (s edgeSet) appendCommon(edges []problem.Edge, other edgeSet) []problem.Edge {
	for i, word := range s.words {
		for word &= other.words[i]; word != 0; word &= word - 1 {
			bit := i*64 + bits.TrailingZeros64(word)
			edges = append(edges, problem.Edge{U: bit / s.nodes, V: bit % s.nodes})
		}
	}
	return edges
}
