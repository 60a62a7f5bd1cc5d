package problem

import (
	"fmt"
	"slices"
	"strings"
)

// Solution is a set of bought edges.
type Solution []Edge

// Verify returns the cost of a solution, or says why it is not one.
// It works from the problem's definition alone, and no search calls it or shares its code.
func Verify(in *Instance, solution Solution) (Cost, error) {
	var total Cost
	bought := make(map[Edge]bool, len(solution))
	neighbours := make([][]int, in.nodes)
	for _, e := range solution {
		if !in.hasNodes(e.U, e.V) {
			return 0, fmt.Errorf("edge %v has a node outside 0 to %d", e, in.nodes-1)
		}
		cost, ok := in.Cost(e.U, e.V)
		if !ok {
			return 0, fmt.Errorf("edge %s is not in the graph", in.pairName(e.U, e.V))
		}
		if bought[NewEdge(e.U, e.V)] {
			return 0, fmt.Errorf("edge %s is listed twice", in.pairName(e.U, e.V))
		}
		bought[NewEdge(e.U, e.V)] = true
		neighbours[e.U] = append(neighbours[e.U], e.V)
		neighbours[e.V] = append(neighbours[e.V], e.U)
		total += cost
		if total > maxTotalCost {
			return 0, fmt.Errorf("the solution's cost overflows")
		}
	}
	var unjoined []string
	for _, d := range in.demands {
		from, to := d.S, d.T
		if len(neighbours[to]) < len(neighbours[from]) {
			from, to = to, from
		}
		joined := slices.ContainsFunc(neighbours[from], func(via int) bool {
			return via == to || bought[NewEdge(via, to)]
		})
		if !joined {
			unjoined = append(unjoined, in.pairName(d.S, d.T))
		}
	}
	if len(unjoined) > 0 {
		return 0, fmt.Errorf("infeasible: %d of %d demands have no path of at most two "+
			"edges: %s", len(unjoined), len(in.demands), abridged(unjoined, 10))
	}
	return total, nil
}

func (in *Instance) pairName(u, v int) string {
	return "(" + in.NodeName(u) + ", " + in.NodeName(v) + ")"
}

func abridged(items []string, most int) string {
	if len(items) <= most {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
}
