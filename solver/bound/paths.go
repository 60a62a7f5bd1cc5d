package bound

import (
	"slices"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// pathList has the paths that each demand can take, over numbered edges. Its size goes with the
// paths that exist, which in a sparse graph are few, however many nodes it has.
type pathList struct {
	// costs has one for each edge. The number after the last stands for an edge that is missing.
	costs   []problem.Cost
	demands []demandPaths
	// paths has the edge at s and the edge at t of each path over a via.
	paths [][2]int32
}

type demandPaths struct {
	direct int32
	// Its other paths are paths[from:to].
	from, to int
}

// neighbour is an edge as one of its ends sees it.
type neighbour struct{ node, edge int32 }

// mostPathsOf needs only the nodes' degrees. It allows each demand its direct edge and one more.
func mostPathsOf(in *problem.Instance) (count int) {
	degrees := make([]int, in.Nodes())
	for e := range in.Edges() {
		degrees[e.U]++
		degrees[e.V]++
	}
	for _, d := range in.Demands() {
		count += min(degrees[d.S], degrees[d.T]) + 1
	}
	work.MeterOf(in).Count(work.BoundCell, in.Nodes()*in.Nodes())
	return count
}

// listPaths is nil if goesOn has said no.
func listPaths(in *problem.Instance, most int, goesOn func() bool) *pathList {
	l := &pathList{paths: make([][2]int32, 0, most)}
	neighbours := make([][]neighbour, in.Nodes())
	for e, cost := range in.Edges() {
		number := int32(len(l.costs))
		neighbours[e.U] = append(neighbours[e.U], neighbour{int32(e.V), number})
		neighbours[e.V] = append(neighbours[e.V], neighbour{int32(e.U), number})
		l.costs = append(l.costs, cost)
	}
	meter := work.MeterOf(in)
	meter.Count(work.BoundCell, in.Nodes()*in.Nodes())
	meter.Count(work.ListedEdge, len(l.costs))
	for demands := range slices.Chunk(in.Demands(), demandsBetweenLooks(in)) {
		if l.demands != nil && !goesOn() {
			return nil
		}
		for _, d := range demands {
			l.add(int32(d.T), neighbours[d.S], neighbours[d.T])
		}
	}
	meter.Count(work.ListedPath, most)
	return l
}

// demandsBetweenLooks says how often a loop over demands and nodes asks whether to go on. That is
// every few hundredths of a second, so that a small instance is never cut short.
func demandsBetweenLooks(in *problem.Instance) int { return 1 + 1_000_000/in.Nodes() }

// add walks both lists of neighbours, which are in ascending order, for the nodes that they share.
func (l *pathList) add(t int32, ofS, ofT []neighbour) {
	d := demandPaths{direct: int32(len(l.costs)), from: len(l.paths)}
	for _, first := range ofS {
		for len(ofT) > 0 && ofT[0].node < first.node {
			ofT = ofT[1:]
		}
		switch {
		case first.node == t:
			d.direct = first.edge
		case len(ofT) > 0 && ofT[0].node == first.node:
			l.paths = append(l.paths, [2]int32{first.edge, ofT[0].edge})
		}
	}
	d.to = len(l.paths)
	l.demands = append(l.demands, d)
}
