package reduced

import (
	"slices"

	"github.com/twopath/twopath/solver/problem"
)

// numbering gives each pair of nodes its Edge while a model is built.
type numbering struct {
	nodes int
	// matrix is symmetric, and holds Owned, removed, or the number of an undecided edge.
	matrix []Edge
	// owned lists each node's neighbours over fixed edges.
	owned [][]int
}

func newNumbering(nodes int) *numbering {
	return &numbering{
		nodes:  nodes,
		matrix: slices.Repeat([]Edge{removed}, nodes*nodes),
		owned:  make([][]int, nodes),
	}
}

func (n *numbering) row(node int) []Edge { return n.matrix[node*n.nodes:][:n.nodes] }

func (n *numbering) set(e problem.Edge, number Edge) {
	n.row(e.U)[e.V] = number
	n.row(e.V)[e.U] = number
	if number == Owned {
		n.owned[e.U] = append(n.owned[e.U], e.V)
		n.owned[e.V] = append(n.owned[e.V], e.U)
	}
}

func (n *numbering) joinedByOwned(d problem.Demand) bool {
	fromT := n.row(d.T)
	return slices.ContainsFunc(n.owned[d.S], func(via int) bool {
		return via == d.T || fromT[via] == Owned
	})
}

func (n *numbering) appendPaths(paths []Path, d problem.Demand) []Path {
	fromT := n.row(d.T)
	for via, first := range n.row(d.S) {
		second := fromT[via]
		if via == d.T {
			second = Owned
		}
		if first != removed && second != removed {
			paths = append(paths, Path{max(first, second), min(first, second)})
		}
	}
	return paths
}
