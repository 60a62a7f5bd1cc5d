package grasp

import (
	"errors"

	"github.com/twopath/twopath/solver/problem"
)

// Offer hands the search a solution found elsewhere. It goes to the pool and the elite, its edges
// count as seen, and it becomes the best if it is cheaper. Each demand takes its direct edge if the
// solution has it, and otherwise the lowest via.
func (s *Search) Offer(solution problem.Solution) error {
	in := s.instance
	bought := newEdgeSet(in.Nodes())
	for _, e := range solution {
		if _, ok := in.Cost(e.U, e.V); !ok {
			return errors.New("the offered solution has an edge that the graph lacks")
		}
		bought.add(e.U, e.V)
	}
	offered := newRouting(in)
	for i, d := range in.Demands() {
		via := d.T
		if !bought.has(d.S, d.T) {
			for via = 0; !bought.has(d.S, via) || !bought.has(via, d.T); via++ {
				if via == in.Nodes()-1 {
					return errors.New("the offered solution is infeasible")
				}
			}
		}
		offered.via[i] = uint16(via)
	}
	offered.cost = 0
	for e := range usesOf(in, offered.via) {
		cost, _ := in.Cost(e.U, e.V)
		offered.cost += cost
	}
	s.seen.addPaths(in.Demands(), offered.via)
	s.pool.offerDistinct(&offered)
	s.keep(&offered)
	return nil
}

func usesOf(in *problem.Instance, vias []uint16) map[problem.Edge]int {
	uses := map[problem.Edge]int{}
	for i, d := range in.Demands() {
		via := int(vias[i])
		uses[problem.NewEdge(d.S, via)]++
		if via != d.T {
			uses[problem.NewEdge(via, d.T)]++
		}
	}
	return uses
}
