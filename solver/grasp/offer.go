package grasp

import (
	"fmt"

	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// Offer hands the search a solution found elsewhere. It goes to the pool and the elite, it counts
// as a local optimum, and it becomes the best if it is cheaper.
func (s *Search) Offer(solution problem.Solution) error {
	offered := s.newNetwork()
	if err := offered.Load(solution); err != nil {
		return err
	}
	s.history.add(offered)
	s.steps.Pool.Offer(offered)
	s.keep(offered)
	s.book()
	return nil
}

// Load routes every demand over the edges of a solution: over its direct edge if the solution has
// it, and otherwise over the lowest via. Edges that no demand then uses are not bought. If the
// solution is not feasible, the network stays as it was.
func (n *Network) Load(solution problem.Solution) error {
	n.shop.count(work.StepDemand, len(n.via))
	loaded, err := routingOver(n.shop.instance, solution)
	if err != nil {
		return err
	}
	n.copyFrom(&Network{routing: *loaded})
	return nil
}

// routingOver pays only for the edges that its demands use.
func routingOver(in *problem.Instance, solution problem.Solution) (*routing, error) {
	bought := newEdgeSet(in.Nodes())
	for _, e := range solution {
		if !in.Has(e) {
			return nil, fmt.Errorf("the solution has the edge %v, which the graph lacks", e)
		}
		bought.add(e.U, e.V)
	}
	r := &routing{via: make([]uint16, len(in.Demands()))}
	for i, d := range in.Demands() {
		via, found := firstVia(bought, d)
		if !found {
			return nil, fmt.Errorf("the solution is infeasible: it does not join %s and %s",
				in.NodeName(d.S), in.NodeName(d.T))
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
