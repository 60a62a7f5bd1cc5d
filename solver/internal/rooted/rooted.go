// Package rooted is the Path model with stronger link rows. It only states the model: package bound
// relaxes it, and the method exact hands it to an engine.
//
// Each demand takes its direct edge or one path over a via. The plain model says of each path and
// each of its two edges that the path needs the edge, and its relaxation can so buy a little of
// every edge. But take a node r, the root, and an edge {w, t}. No solution needs both r–w–t and
// r–t–w, because it would then own rw and rt, and both demands could go directly. So the two paths
// share one row:
//
//	flow(r, t via w) + flow(r, w via t) ≤ x(w, t)
//
// Each path is in two such rows, one rooted at each of its ends.
package rooted

import (
	"slices"

	"github.com/twopath/twopath/solver/problem"
)

// None stands for a direct edge that the graph lacks.
const None = -1

// Model numbers its paths demand by demand, and its rows edge by edge.
type Model struct {
	Edges   []Edge
	Demands []Demand
	// Paths has the two rows of each path: that of its edge at S, and that of its edge at T.
	Paths [][2]int32
	// Rows has the two paths of each row. A row with one path has NoPath as its second.
	Rows [][2]int32
}

// Span is a range of numbers, without its end.
type Span struct{ From, To int32 }

// Len counts the numbers.
func (s Span) Len() int { return int(s.To - s.From) }

// Edge is one that some demand can use.
type Edge struct {
	problem.Edge
	Cost problem.Cost
	Rows Span
	// Demand is the one between its ends, or None.
	Demand int32
}

// Demand has its direct edge, or None, and its other paths.
type Demand struct {
	Direct int32
	Paths  Span
}

// NoPath is one more than the last path, so that a slice with a spare zero needs no test for it.
func (m *Model) NoPath() int32 { return int32(len(m.Paths)) }

// Size is the most paths that an instance's model can have.
func Size(in *problem.Instance) int { return len(in.Demands()) * in.Nodes() }

// CountPaths is less than Size in a graph that lacks edges. It stops once it is over a limit.
func CountPaths(in *problem.Instance, limit int) (count int) {
	for _, d := range in.Demands() {
		if count > limit {
			break
		}
		for via := range in.Nodes() {
			if hasPath(in, d, via) {
				count++
			}
		}
	}
	return count
}

func hasPath(in *problem.Instance, d problem.Demand, via int) bool {
	_, exists := in.PathCost(d, via)
	return exists && via != d.T
}

// New takes memory in proportion to Size.
func New(in *problem.Instance) *Model {
	b := builder{
		Model:    &Model{Paths: make([][2]int32, 0, CountPaths(in, Size(in)))},
		in:       in,
		pathOf:   slices.Repeat([]int32{None}, Size(in)),
		partners: make([][]partner, in.Nodes()),
		rowOf:    slices.Repeat([]int32{None}, in.Nodes()),
	}
	for i, d := range in.Demands() {
		b.addDemand(int32(i), d)
	}
	b.Rows = make([][2]int32, 0, 2*len(b.Paths))
	for e, cost := range in.Edges() {
		b.addEdge(e, cost)
	}
	return b.Model
}

type builder struct {
	*Model
	in *problem.Instance
	// pathOf has a row for each demand, with its path over each via.
	pathOf []int32
	// partners lists the demands at each node.
	partners [][]partner
	// rowOf has the latest row of each root.
	rowOf []int32
}

// partner is a demand as one of its ends sees it. The side is 0 at its S, and 1 at its T.
type partner struct {
	demand     int32
	root, side int
}

func (b *builder) addDemand(i int32, d problem.Demand) {
	b.partners[d.S] = append(b.partners[d.S], partner{demand: i, root: d.T, side: 0})
	b.partners[d.T] = append(b.partners[d.T], partner{demand: i, root: d.S, side: 1})
	first := b.NoPath()
	for via := range b.in.Nodes() {
		if hasPath(b.in, d, via) {
			b.pathOf[int(i)*b.in.Nodes()+via] = b.NoPath()
			b.Paths = append(b.Paths, [2]int32{})
		}
	}
	b.Demands = append(b.Demands, Demand{Direct: None, Paths: Span{first, b.NoPath()}})
}

func (b *builder) addEdge(e problem.Edge, cost problem.Cost) {
	edge := Edge{Edge: e, Cost: cost, Demand: None}
	edge.Rows.From = int32(len(b.Rows))
	for _, ends := range [2][2]int{{e.U, e.V}, {e.V, e.U}} {
		end, via := ends[0], ends[1]
		for _, p := range b.partners[end] {
			if p.root == via {
				edge.Demand = p.demand
			} else if path := b.pathOf[int(p.demand)*b.in.Nodes()+via]; path != None {
				b.Paths[path][p.side] = b.addToRow(p.root, path, edge.Rows.From)
			}
		}
	}
	edge.Rows.To = int32(len(b.Rows))
	if edge.Demand != None {
		b.Demands[edge.Demand].Direct = int32(len(b.Edges))
	}
	if edge.Demand != None || edge.Rows.Len() > 0 {
		b.Edges = append(b.Edges, edge)
	}
}

// addToRow puts a path into its root's row, which is new unless it is the edge's first or later.
func (b *builder) addToRow(root int, path, firstOfEdge int32) (row int32) {
	if row := b.rowOf[root]; row >= firstOfEdge {
		b.Rows[row][1] = path
		return row
	}
	b.rowOf[root] = int32(len(b.Rows))
	b.Rows = append(b.Rows, [2]int32{path, b.NoPath()})
	return b.rowOf[root]
}
