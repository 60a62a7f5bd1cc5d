package problem

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/twopath/twopath/internal/base/textio"
)

// builder is what every reader fills, and where an instance's rules are checked. Call addEdge for
// each edge, finishEdges, addDemand for each demand, and finish.
//
// It holds the edges back until all are read, because the last cost may set the unit of all.
type builder struct {
	*Instance
	edges []pendingEdge
	// places has the number of decimals of each pending edge, apart so that those stay small.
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

func (e pendingEdge) edge() Edge { return NewEdge(int(e.u), int(e.v)) }

// repair counts one kind of harmless flaw, so that a million of them make one warning.
type repair struct {
	what  string
	first error
	count int
}

func (r repair) warning() string {
	if r.count == 1 {
		return r.first.Error()
	}
	return fmt.Sprintf("%s (and %d more like it)", r.first, r.count-1)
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
		b.largest = size
		b.largestLine = line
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
		u, v := int(e.u), int(e.v)
		if u == v {
			b.repaired(source, int(e.line), "a self-loop is ignored")
			continue
		}
		written := textio.Decimal{Digits: e.digits, Places: int(b.places[i])}
		cost := Cost(written.Scaled(b.decimals))
		known, repeated := b.Cost(u, v)
		switch {
		case !repeated:
			b.setCost(u, v, cost)
		case known == cost:
			b.repaired(source, int(e.line), "a repeated or reversed edge counts once")
		default:
			return source.Errorf(int(e.line), "repeated edge %s costs %s here and %s on line %d; "+
				"edges are undirected, so keep one",
				b.pairName(u, v), b.FormatCost(cost), b.FormatCost(known), b.firstLineOf(e.edge()))
		}
	}
	b.edges = nil
	b.places = nil
	b.demandLines = map[Edge]int{}
	return nil
}

func (b *builder) firstLineOf(edge Edge) int32 {
	at := slices.IndexFunc(b.edges, func(e pendingEdge) bool { return e.edge() == edge })
	return b.edges[at].line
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

func (b *builder) finish(demandSource textio.Text) (*Instance, error) {
	if len(b.demands) == 0 {
		return nil, demandSource.Errorf(0, "there are no demands")
	}
	mostEdges := min(b.edgeCount, 2*len(b.demands))
	if float64(b.maxCost)*float64(mostEdges) > maxTotalCost {
		return nil, demandSource.Errorf(0, "a solution's cost could overflow, with edges that "+
			"cost up to %s (line %d of the edges); use a larger unit",
			b.FormatCost(b.maxCost), b.largestLine)
	}
	if err := b.checkPaths(demandSource); err != nil {
		return nil, err
	}
	for _, r := range b.repairs {
		b.warnings = append(b.warnings, r.warning())
	}
	return b.Instance, nil
}

// checkPaths lists the demands that no solution can join.
func (b *builder) checkPaths(demandSource textio.Text) error {
	var impossible []string
	firstLine := 0
	for _, d := range b.demands {
		if b.hasPath(d) {
			continue
		}
		name := b.pairName(d.S, d.T)
		line := b.demandLines[NewEdge(d.S, d.T)]
		if line > 0 {
			name += fmt.Sprintf(" on line %d", line)
		}
		impossible = append(impossible, name)
		firstLine = cmp.Or(firstLine, line)
	}
	if impossible == nil {
		return nil
	}
	return demandSource.Errorf(firstLine, "the graph has no 2-path for %d of the demands: %s",
		len(impossible), abridged(impossible, 100))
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
