package grasp

import (
	"errors"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// Offer hands the search a solution found elsewhere. It goes to the pool and the elite, its edges
// count as seen, and it becomes the best if it is cheaper. Each demand takes its direct edge if the
// solution has it, and otherwise the lowest via.
func (s *Search) Offer(solution problem.Solution) error {
	offered, err := routingOver(s.instance, solution)
	if err != nil {
		return err
	}
	s.seen.addPaths(s.instance.Demands(), offered.via)
	s.pool.offerDistinct(offered)
	s.keep(offered)
	s.meter.Count(work.StepDemand, len(offered.via))
	return nil
}

// routingOver pays only for the edges that its demands use.
func routingOver(in *problem.Instance, solution problem.Solution) (*routing, error) {
	bought := newEdgeSet(in.Nodes())
	for _, e := range solution {
		if _, ok := in.Cost(e.U, e.V); !ok {
			return nil, errors.New("the offered solution has an edge that the graph lacks")
		}
		bought.add(e.U, e.V)
	}
	r := &routing{via: make([]uint16, len(in.Demands()))}
	for i, d := range in.Demands() {
		via, found := firstVia(bought, d)
		if !found {
			return nil, errors.New("the offered solution is infeasible")
		}
		r.via[i] = uint16(via)
	}
	for e := range usesOf(in, r.via) {
		cost, _ := in.Cost(e.U, e.V)
		r.cost += cost
	}
	return r, nil
}

func firstVia(bought edgeSet, d problem.Demand) (via int, found bool) {
	if bought.has(d.S, d.T) {
		return d.T, true
	}
	for via := range bought.nodes {
		if bought.has(d.S, via) && bought.has(via, d.T) {
			return via, true
		}
	}
	return 0, false
}
