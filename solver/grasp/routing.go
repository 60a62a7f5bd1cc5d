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
func cheaper(first, second *routing) *routing {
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

// kernel does the three costly steps. Its results depend on nothing from an earlier iteration, and
// every kernel gives the same routings and draws the same random numbers.
type kernel interface {
	// construct builds x from an empty network: plainly if the pattern is nil.
	construct(random *parkmiller.Source, pattern []problem.Edge, x *routing)
	// improve searches locally from the x that construct has just built.
	improve(random *parkmiller.Source, x *routing)
	// relink puts the first cheapest routing on the way from a to b into result.
	relink(a, b, result *routing)
}
