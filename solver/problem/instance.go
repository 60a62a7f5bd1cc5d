// Package problem defines the 2-path network design problem: buy the cheapest edges that join every
// demand pair by at most two hops. It reads, writes, generates and verifies; it does not search.
//
// Nodes are numbered from 0 in this package. Files and messages use the input's own names.
// Costs are exact integers in the instance's smallest decimal unit.
package problem

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/solver/internal/netfile"
	"github.com/twopath/twopath/solver/internal/work"
)

// Limits on an instance. They keep every sum of costs within an int64.
const (
	maxFileBytes = 1 << 30
	maxEdgeCost  = 1e15
	maxTotalCost = 4e18
)

// Cost is an amount in an instance's smallest unit. [Instance.FormatCost] gives the user's units.
type Cost int64

// Edge joins two nodes. This package returns edges with U < V, and accepts either order.
type Edge struct{ U, V int }

// NewEdge returns the edge between a and b with its smaller node first.
func NewEdge(a, b int) Edge { return Edge{min(a, b), max(a, b)} }

// Compare orders edges by U, then by V.
func (e Edge) Compare(other Edge) int {
	if e.U != other.U {
		return e.U - other.U
	}
	return e.V - other.V
}

// Demand asks for a path of at most two edges between S and T.
type Demand struct{ S, T int }

// Instance is a graph with costs and distinct demands, each of which has a 2-path.
// It is immutable and safe for concurrent use.
type Instance struct {
	//lint:ignore U1000 Package private reaches it through the method that it promotes.
	workTag
	name      string
	nodes     int
	edgeCount int
	// costs holds cost+1 for each node pair, so that absent edges never touch memory.
	costs    []Cost
	maxCost  Cost
	decimals int
	demands  []Demand
	names    netfile.Nodes
	places   []Place
	onGlobe  bool
	// These say how the instance was read.
	origin          string
	warnings, files []string
}

// workTag keeps the embedded field from being exported.
//
//lint:ignore U1000 See Instance.
type workTag = work.Tag

// Place is where a node lies on a map, with Y upwards.
type Place struct{ X, Y float64 }

// Clone returns an equal instance whose slices can be changed without harm to this one. It shares
// the costs, which nobody can change, and so takes little time.
func (in *Instance) Clone() *Instance {
	clone := *in
	clone.demands = slices.Clone(in.demands)
	clone.places = slices.Clone(in.places)
	clone.warnings = slices.Clone(in.warnings)
	clone.files = slices.Clone(in.files)
	return &clone
}

// Name is the generator's name for the instance, or its file's name without the extension.
func (in *Instance) Name() string { return in.name }

// Nodes is the number of nodes.
func (in *Instance) Nodes() int { return in.nodes }

// EdgeCount is the number of edges.
func (in *Instance) EdgeCount() int { return in.edgeCount }

// Demands lists the demands in file order. The caller must not change the slice.
func (in *Instance) Demands() []Demand { return in.demands }

// MaxCost is the cost of the costliest edge.
func (in *Instance) MaxCost() Cost { return in.maxCost }

// Warnings says what reading changed: merged repeats, dropped loops, rounded costs.
func (in *Instance) Warnings() []string { return in.warnings }

// Files lists those that the instance was read from, including demands found beside the edges.
func (in *Instance) Files() []string { return in.files }

// Reading says what its files were read as, with the columns that were chosen and the resulting size.
// It is empty for an instance that has no file.
func (in *Instance) Reading() string {
	if in.origin == "" {
		return ""
	}
	return fmt.Sprintf("%s: %d nodes, %d edges, %d demands", in.origin, in.nodes, in.edgeCount, len(in.demands))
}

// Places has one for each node, or is nil if the input has no coordinates. On the globe, they are
// longitudes and latitudes.
func (in *Instance) Places() (places []Place, onGlobe bool) { return in.places, in.onGlobe }

// pairIndex takes u < v.
func (in *Instance) pairIndex(u, v int) int { return u*(2*in.nodes-u-3)/2 + v - 1 }

// Cost returns the cost of the edge between u and v, and whether the graph has it.
func (in *Instance) Cost(u, v int) (Cost, bool) {
	if u == v {
		return 0, false
	}
	stored := in.costs[in.pairIndex(min(u, v), max(u, v))]
	return max(stored-1, 0), stored > 0
}

// Has reports whether the graph has an edge. Its nodes may be any numbers.
func (in *Instance) Has(e Edge) bool {
	if !in.hasNodes(e.U, e.V) {
		return false
	}
	_, exists := in.Cost(e.U, e.V)
	return exists
}

// Edges yields each edge with its cost, in ascending order.
func (in *Instance) Edges() iter.Seq2[Edge, Cost] {
	return func(yield func(Edge, Cost) bool) {
		i := 0
		for u := range in.nodes {
			for v := u + 1; v < in.nodes; v++ {
				stored := in.costs[i]
				i++
				if stored > 0 && !yield(Edge{u, v}, stored-1) {
					return
				}
			}
		}
	}
}

// PathCost returns the cost of joining d over via, and whether the graph has that path.
// The via d.T stands for the direct edge.
func (in *Instance) PathCost(d Demand, via int) (Cost, bool) {
	first, ok := in.Cost(d.S, via)
	if !ok || via == d.T {
		return first, ok
	}
	second, ok := in.Cost(via, d.T)
	return first + second, ok
}

// Numbered reports whether the input numbers its nodes, as opposed to naming them.
func (in *Instance) Numbered() bool { return in.names.AreNumbered() }

// NodeName returns node v as the input wrote it.
func (in *Instance) NodeName(v int) string { return in.names.Name(v) }

// FormatCost writes c exactly, in the input's units.
func (in *Instance) FormatCost(c Cost) string {
	if c < 0 {
		return "-" + in.FormatCost(-c)
	}
	return textio.Decimal{Digits: int64(c), Places: in.decimals}.String()
}

// Float returns c in the input's units.
func (in *Instance) Float(c Cost) float64 { return float64(c) / math.Pow10(in.decimals) }
