package grasp

import (
	"math"

	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/solver/problem"
)

// routing gives each demand (s, t) a via node, and so the path s–via–t. The via t stands for the
// direct edge. An edge is bought while some demand uses it, and a via's price is the cost of those
// of its edges that are not bought.
type routing struct {
	via  []uint16
	cost problem.Cost
}

func newRouting(in *problem.Instance) routing {
	return routing{via: make([]uint16, len(in.Demands())), cost: math.MaxInt64}
}

func (r *routing) set(from *routing) {
	copy(r.via, from.via)
	r.cost = from.cost
}

// cheaper prefers the first on a tie.
func cheaper(first, second *Network) *Network {
	if second.cost < first.cost {
		return second
	}
	return first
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

// kernel does the three costly steps, on tables that hold one network at a time. Every kernel gives
// the same routings and draws the same random numbers.
type kernel interface {
	// construct builds x from an empty network: plainly if the pattern is nil. The tables then hold
	// x.
	construct(random *parkmiller.Source, pattern []problem.Edge, x *routing)
	// improve searches locally from the x that the tables hold, and they then hold the result.
	improve(random *parkmiller.Source, x *routing)
	// relink puts the first cheapest routing on the way from a to b into result, which may be a.
	// The tables may then hold anything.
	relink(a, b, result *routing)

	// These change the tables. Routing and unrouting return the new cost.
	empty()
	route(demand, via int) problem.Cost
	unroute(demand int) problem.Cost

	// These read them. A list of neighbours or an order is valid until the next call.
	priceOf(demand, via int) (price problem.Cost, exists bool)
	appendCandidates(list []candidate, demand int) []candidate
	usesOf(u, v int) int
	neighboursOf(v int) []uint16
	order(random *parkmiller.Source) []int
}

type candidate struct {
	via   int
	price problem.Cost
}
