package problem

import (
	"maps"
	"slices"

	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/solver/internal/netfile"
)

// New builds an instance with nodes 0 to nodes−1, under the same rules as [Load].
func New(name string, nodes int, edges map[Edge]Cost, demands []Demand) (*Instance, error) {
	source := textio.Text{File: name}
	if err := netfile.CheckCount(nodes); err != nil {
		return nil, source.Errorf(0, "%w", err)
	}
	b := newBuilder(name, &netfile.Network{Text: source, Nodes: netfile.Numbered(nodes)}, Source{})
	for _, e := range slices.SortedFunc(maps.Keys(edges), Edge.Compare) {
		if !b.hasNodes(e.U, e.V) || edges[e] < 0 {
			return nil, source.Errorf(0, "edge %v has an unknown node or a negative cost", e)
		}
		cost := textio.Decimal{Digits: int64(edges[e])}
		b.network.Add(netfile.Link{From: e.U, To: e.V, Cost: cost})
	}
	if err := b.addEdges(); err != nil {
		return nil, err
	}
	stated := &netfile.Demands{Text: source}
	for _, d := range demands {
		if !b.hasNodes(d.S, d.T) {
			return nil, source.Errorf(0, "demand %v has an unknown node", d)
		}
		stated.Rows = append(stated.Rows, netfile.Demand{S: d.S, T: d.T, Volume: netfile.NoVolume})
	}
	in, err := b.finish(stated)
	b.origin = ""
	return in, err
}

func (in *Instance) hasNodes(u, v int) bool { return min(u, v) >= 0 && max(u, v) < in.nodes }
