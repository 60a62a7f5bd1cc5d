package problem

import (
	"maps"
	"slices"

	"github.com/twopath/twopath/internal/base/textio"
)

// New builds an instance with nodes 0 to nodes−1, under the same rules as [Load].
func New(name string, nodes int, edges map[Edge]Cost, demands []Demand) (*Instance, error) {
	source := textio.Text{File: name}
	if !isNodeCount(nodes) {
		return nil, source.Errorf(0, "%d nodes are outside the limits of 2 to %d", nodes, maxNodes)
	}
	b := builder{Instance: &Instance{name: name, nodes: nodes, firstNode: 1}}
	for _, e := range slices.SortedFunc(maps.Keys(edges), Edge.Compare) {
		if !b.hasNodes(e.U, e.V) || edges[e] < 0 {
			return nil, source.Errorf(0, "edge %v has an unknown node or a negative cost", e)
		}
		if err := b.addEdge(e.U, e.V, textio.Decimal{Digits: int64(edges[e])}, 0); err != nil {
			return nil, source.Errorf(0, "%w", err)
		}
	}
	if err := b.finishEdges(source); err != nil {
		return nil, err
	}
	for _, d := range demands {
		if !b.hasNodes(d.S, d.T) {
			return nil, source.Errorf(0, "demand %v has an unknown node", d)
		}
		if err := b.addDemand(d, source, 0); err != nil {
			return nil, err
		}
	}
	return b.finish(source)
}

func isNodeCount(nodes int) bool { return nodes >= 2 && nodes <= maxNodes }

func (in *Instance) hasNodes(u, v int) bool { return min(u, v) >= 0 && max(u, v) < in.nodes }
