// Package export writes a solution, its routes and an instance's model in the formats of other
// programs. A node's name stays text in each of them.
package export

import (
	"bytes"
	"slices"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/solver/problem"
)

// CSV is a header and a row for each edge, with nothing else.
func CSV(in *problem.Instance, solution problem.Solution) []byte {
	file := bytes.NewBufferString(safe.CSVRow("from", "to", "cost"))
	for _, e := range sorted(solution) {
		file.WriteString(safe.CSVRow(in.NodeName(e.U), in.NodeName(e.V), costOf(in, e)))
	}
	return file.Bytes()
}

// Routes is CSV with a row for each demand. Its via is empty where the demand goes directly, and
// else the first node over which the solution joins it.
func Routes(in *problem.Instance, solution problem.Solution) []byte {
	neighbours := make([][]int, in.Nodes())
	for _, e := range sorted(solution) {
		neighbours[e.U] = append(neighbours[e.U], e.V)
		neighbours[e.V] = append(neighbours[e.V], e.U)
	}
	joins := func(u, v int) bool {
		_, found := slices.BinarySearch(neighbours[u], v)
		return found
	}
	file := bytes.NewBufferString(safe.CSVRow("from", "to", "via", "hops"))
	for _, d := range in.Demands() {
		via, hops := "", "1"
		if !joins(d.S, d.T) {
			at := slices.IndexFunc(neighbours[d.S], func(w int) bool { return joins(w, d.T) })
			via, hops = in.NodeName(neighbours[d.S][at]), "2"
		}
		file.WriteString(safe.CSVRow(in.NodeName(d.S), in.NodeName(d.T), via, hops))
	}
	return file.Bytes()
}

// sorted gives each edge its smaller node first, and each node its edges in ascending order.
func sorted(solution problem.Solution) problem.Solution {
	var edges problem.Solution
	for _, e := range solution {
		edges = append(edges, problem.NewEdge(e.U, e.V))
	}
	slices.SortFunc(edges, problem.Edge.Compare)
	return edges
}

func costOf(in *problem.Instance, e problem.Edge) string {
	cost, _ := in.Cost(e.U, e.V)
	return in.FormatCost(cost)
}
