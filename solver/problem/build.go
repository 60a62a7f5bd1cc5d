package problem

import (
	"fmt"

	"github.com/twopath/twopath/internal/base/option"
	"github.com/twopath/twopath/solver/internal/netfile"
)

// builder makes an instance of what a file states, and checks the rules of one. Call addEdges and
// then finish.
type builder struct {
	*Instance
	network  *netfile.Network
	source   Source
	spelling option.Spelling
	// largestLine is the line of the largest cost.
	largestLine int
}

func newBuilder(name string, network *netfile.Network, source Source) *builder {
	in := &Instance{name: name, nodes: network.Nodes.Count, names: network.Nodes}
	return &builder{Instance: in, network: network, source: source}
}

func (b *builder) addEdges() error {
	if err := b.chooseUnit(); err != nil {
		return err
	}
	b.costs = make([]Cost, b.nodes*(b.nodes-1)/2)
	for link := range b.network.Links() {
		if err := b.addLink(link); err != nil {
			return err
		}
	}
	b.network.ForgetLinks()
	return nil
}

// completeEdges waits until the demands have passed their checks, because it can take minutes.
func (b *builder) completeEdges() error {
	if b.source.Complete {
		if err := b.complete(b.network.Zones); err != nil {
			return b.network.Errorf(0, "%w", err)
		}
	}
	// Settling a link or completing the graph may have lowered the largest cost.
	b.maxCost = 0
	for _, stored := range b.costs {
		b.maxCost = max(b.maxCost, stored-1)
	}
	return nil
}

// chooseUnit keeps twelve significant digits of the largest cost, which is finer than any MIP
// engine's tolerance and leaves room for sums.
func (b *builder) chooseUnit() error {
	largest := 0.0
	for link := range b.network.Links() {
		size := link.Cost.Float()
		if size > maxEdgeCost {
			return b.network.Errorf(link.Line, "cost %g is too large: the limit is %g",
				size, maxEdgeCost)
		}
		if size > largest {
			largest = size
			b.largestLine = link.Line
		}
		b.decimals = max(b.decimals, link.Cost.Places)
	}
	fits := 0
	for size := largest * 10; size <= 1e12 && fits < b.decimals; size *= 10 {
		fits++
	}
	if fits < b.decimals {
		b.decimals = fits
		b.repaired(0, fmt.Sprintf("costs are rounded to %d decimals", fits))
	}
	return nil
}

func (b *builder) repaired(line int, what string) { b.network.Repaired(b.network.Text, line, what) }

func (b *builder) addLink(link netfile.Link) error {
	u, v := link.From, link.To
	if u == v {
		b.repaired(link.Line, "a self-loop is ignored")
		return nil
	}
	cost := Cost(link.Cost.Scaled(b.decimals))
	known, repeated := b.Cost(u, v)
	switch {
	case !repeated:
		b.setCost(u, v, cost)
	case b.source.Asymmetric == "min":
		b.setCost(u, v, min(known, cost))
	case b.source.Asymmetric == "max":
		b.setCost(u, v, max(known, cost))
	case known != cost:
		return b.network.Errorf(link.Line, "repeated edge %s costs %s here and %s on line %d; "+
			"edges are undirected, so choose with %s",
			b.pairName(u, v), b.FormatCost(cost), b.FormatCost(known), b.firstLineOf(NewEdge(u, v)),
			b.spelling.Advice("asymmetric", "min", "max"))
	case !b.network.ListsBothWays:
		b.repaired(link.Line, "a repeated or reversed edge counts once")
	}
	return nil
}

func (b *builder) firstLineOf(edge Edge) int {
	for link := range b.network.Links() {
		if NewEdge(link.From, link.To) == edge {
			return link.Line
		}
	}
	return 0
}

// setCost adds an edge, or changes its cost.
func (in *Instance) setCost(u, v int, cost Cost) {
	stored := &in.costs[in.pairIndex(min(u, v), max(u, v))]
	if *stored == 0 {
		in.edgeCount++
	}
	*stored = cost + 1
	in.maxCost = max(in.maxCost, cost)
}

func (b *builder) finish(stated *netfile.Demands) (*Instance, error) {
	demands, err := b.chooseDemands(stated)
	if err != nil {
		return nil, err
	}
	if err := b.completeEdges(); err != nil {
		return nil, err
	}
	for _, d := range demands {
		b.demands = append(b.demands, Demand{d.S, d.T})
	}
	mostEdges := min(b.edgeCount, 2*len(b.demands))
	if float64(b.maxCost)*float64(mostEdges) > maxTotalCost {
		return nil, stated.Errorf(0, "a solution's cost could overflow, with edges that "+
			"cost up to %s (line %d of the edges); use a larger unit",
			b.FormatCost(b.maxCost), b.largestLine)
	}
	if err := b.checkPaths(stated, demands); err != nil {
		return nil, err
	}
	for _, place := range b.network.Places {
		b.places = append(b.places, Place(place))
	}
	b.onGlobe = b.network.OnGlobe
	b.warnings = b.network.Warnings()
	b.origin = b.describe(stated)
	return b.Instance, nil
}

func (b *builder) describe(demands *netfile.Demands) string {
	origin := b.network.File + " as " + b.network.Format
	switch {
	case b.source.Demands == AllPairs && demands.File == b.network.File:
		return origin + ", and every pair as a demand"
	case demands.File != b.network.File:
		return origin + ", and " + demands.File + " as " + demands.Format
	}
	return origin
}
