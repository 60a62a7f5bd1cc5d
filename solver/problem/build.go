package problem

import (
	"fmt"
	"maps"
	"slices"

	"github.com/twopath/twopath/internal/base/textio"
)

// New builds an instance with nodes 0 to nodes−1, under the same rules as [Load].
func New(name string, nodes int, edges map[Edge]Cost, demands []Demand) (*Instance, error) {
	source := textio.Text{File: name}
	if nodes < 2 || nodes > maxNodes {
		return nil, source.Errorf(0, "%d nodes are outside the limits of 2 to %d", nodes, maxNodes)
	}
	outside := func(u, v int) bool { return min(u, v) < 0 || max(u, v) >= nodes }
	b := builder{Instance: &Instance{name: name, nodes: nodes, firstNode: 1}}
	for _, e := range slices.SortedFunc(maps.Keys(edges), Edge.Compare) {
		if outside(e.U, e.V) || edges[e] < 0 {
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
		if outside(d.S, d.T) {
			return nil, source.Errorf(0, "demand %v has an unknown node", d)
		}
		if err := b.addDemand(d, source, 0); err != nil {
			return nil, err
		}
	}
	return b.finish(source)
}

// builder holds edges back until all are read, because the last cost may set the unit of all.
type builder struct {
	*Instance
	edges       []pendingEdge
	places      []uint8
	largest     float64
	largestLine int
	demandLines map[Edge]int
	repairs     []repair
}

type pendingEdge struct {
	digits int64
	line   int32
	u, v   uint16
}

// repair counts one kind of harmless flaw, so that a million of them make one warning.
type repair struct {
	what  string
	first error
	count int
}

func (b *builder) repaired(source textio.Text, line int, what string) {
	for i := range b.repairs {
		if b.repairs[i].what == what {
			b.repairs[i].count++
			return
		}
	}
	b.repairs = append(b.repairs, repair{what, source.Errorf(line, "%s", what), 1})
}

func (b *builder) addEdge(u, v int, cost textio.Decimal, line int) error {
	size := cost.Float()
	if size > maxEdgeCost {
		return fmt.Errorf("cost %g is too large: the limit is %g", size, maxEdgeCost)
	}
	if size > b.largest {
		b.largest, b.largestLine = size, line
	}
	b.decimals = max(b.decimals, cost.Places)
	b.edges = append(b.edges, pendingEdge{cost.Digits, int32(line), uint16(u), uint16(v)})
	b.places = append(b.places, uint8(cost.Places))
	return nil
}

// chooseUnit keeps twelve significant digits of the largest cost, which is finer than any MIP
// engine's tolerance and leaves room for sums.
func (b *builder) chooseUnit(source textio.Text) {
	fits := 0
	for size := b.largest * 10; size <= 1e12 && fits < b.decimals; size *= 10 {
		fits++
	}
	if fits < b.decimals {
		b.decimals = fits
		b.repaired(source, 0, fmt.Sprintf("costs are rounded to %d decimals", fits))
	}
}

func (b *builder) finishEdges(source textio.Text) error {
	b.chooseUnit(source)
	b.costs = make([]Cost, b.nodes*(b.nodes-1)/2)
	for i, e := range b.edges {
		if e.u == e.v {
			b.repaired(source, int(e.line), "a self-loop is ignored")
			continue
		}
		cost := Cost(textio.Decimal{Digits: e.digits, Places: int(b.places[i])}.Scaled(b.decimals))
		known, repeated := b.Cost(int(e.u), int(e.v))
		switch {
		case !repeated:
			b.setCost(int(e.u), int(e.v), cost)
		case known == cost:
			b.repaired(source, int(e.line), "a repeated or reversed edge counts once")
		default:
			first := slices.IndexFunc(b.edges, func(f pendingEdge) bool {
				return f.u == e.u && f.v == e.v || f.u == e.v && f.v == e.u
			})
			return source.Errorf(int(e.line), "repeated edge %s costs %s here and %s on line %d; edges are undirected, so keep one",
				b.pairName(int(e.u), int(e.v)), b.FormatCost(cost), b.FormatCost(known), b.edges[first].line)
		}
	}
	b.edges, b.places = nil, nil
	b.demandLines = map[Edge]int{}
	return nil
}

func (in *Instance) setCost(u, v int, cost Cost) {
	in.costs[in.pairIndex(min(u, v), max(u, v))] = cost + 1
	in.edgeCount++
	in.maxCost = max(in.maxCost, cost)
}

func (b *builder) addDemand(d Demand, source textio.Text, line int) error {
	_, repeated := b.demandLines[NewEdge(d.S, d.T)]
	switch {
	case d.S == d.T:
		b.repaired(source, line, "a demand from a node to itself is ignored")
	case repeated:
		b.repaired(source, line, "a repeated or reversed demand counts once")
	case len(b.demands) == maxDemands:
		return source.Errorf(line, "the demands are over the limit of %d", maxDemands)
	default:
		b.demandLines[NewEdge(d.S, d.T)] = line
		b.demands = append(b.demands, d)
	}
	return nil
}

func (in *Instance) hasPath(d Demand) bool {
	if _, direct := in.Cost(d.S, d.T); direct {
		return true
	}
	for via := range in.nodes {
		if _, ok := in.PathCost(d, via); ok {
			return true
		}
	}
	return false
}

func (b *builder) finish(demandSource textio.Text) (*Instance, error) {
	if len(b.demands) == 0 {
		return nil, demandSource.Errorf(0, "there are no demands")
	}
	if float64(b.maxCost)*float64(min(b.edgeCount, 2*len(b.demands))) > maxTotalCost {
		return nil, demandSource.Errorf(0, "a solution's cost could overflow, with edges that cost up to %s (line %d of the edges); use a larger unit",
			b.FormatCost(b.maxCost), b.largestLine)
	}
	var impossible []string
	firstLine := 0
	for _, d := range b.demands {
		if b.hasPath(d) {
			continue
		}
		name, line := b.pairName(d.S, d.T), b.demandLines[NewEdge(d.S, d.T)]
		if line > 0 {
			name += fmt.Sprintf(" on line %d", line)
		}
		if impossible = append(impossible, name); len(impossible) == 1 {
			firstLine = line
		}
	}
	if len(impossible) > 0 {
		return nil, demandSource.Errorf(firstLine, "the graph has no 2-path for %d of the demands: %s", len(impossible), abridged(impossible, 100))
	}
	for _, r := range b.repairs {
		warning := r.first.Error()
		if r.count > 1 {
			warning += fmt.Sprintf(" (and %d more like it)", r.count-1)
		}
		b.warnings = append(b.warnings, warning)
	}
	return b.Instance, nil
}
