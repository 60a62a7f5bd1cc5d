package grasp

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/solver/internal/misuse"
	"github.com/twopath/twopath/solver/problem"
)

// This file has the three costly steps of an iteration, as operations on a [Network]. Each exported
// one checks what it is given, and then does exactly what [Search.Step] does.

// Construct starts from nothing, and routes the demands in random order, each over its cheapest
// via. With a pattern, a demand looks only at the vias that have an edge which is bought or in the
// pattern. The pattern may be nil.
func (n *Network) Construct(pattern []problem.Edge) {
	n.construct(n.shop.checkedPattern(pattern, "Construct"))
}

func (n *Network) construct(pattern []problem.Edge) {
	n.shop.kernel.construct(&n.shop.random, pattern, &n.routing)
	n.unrouted = 0
	n.shop.afterPart(n)
}

// Improve is the local search. It goes round the demands in one random order and moves each to its
// cheapest via, until a whole round gains nothing. Every demand must be routed.
func (n *Network) Improve() {
	n.mustBeComplete("Improve was called on a network that")
	n.shop.kernelWith(n).improve(&n.shop.random, &n.routing)
	n.shop.afterPart(n)
}

// Relink moves one demand after another to its via in the guide, always the one that changes the
// cost least. The network ends as the cheapest on that way. Every demand of both must be routed.
func (n *Network) Relink(guide *Network) {
	n.mustShareInstance(guide, "Relink")
	n.mustBeComplete("Relink was called on a network that")
	guide.mustBeComplete("Relink was given a guide that")
	n.shop.kernel.relink(&n.routing, &guide.routing, &n.routing)
	n.shop.afterPart(nil)
}

// checkedPattern returns a copy with each edge once, or nil if there is none.
func (w *workshop) checkedPattern(pattern []problem.Edge, part string) (checked []problem.Edge) {
	for _, e := range pattern {
		if !w.instance.Has(e) {
			panic(misuse.Errorf("grasp: %s: the pattern has the edge %v, which the graph lacks",
				part, e))
		}
		checked = append(checked, problem.NewEdge(e.U, e.V))
	}
	w.count(perListedEdge, len(pattern))
	slices.SortFunc(checked, problem.Edge.Compare)
	return slices.Compact(checked)
}

func (n *Network) mustBeComplete(subject string) {
	if n.unrouted > 0 {
		panic(misuse.Errorf("grasp: %s has no route for %d of its %d demands, such as %s",
			subject, n.unrouted, len(n.via), n.describe(slices.Index(n.via, noRoute))))
	}
}

func (n *Network) mustShareInstance(other *Network, part string) {
	if other == nil || other.shop == nil || other.shop.instance != n.shop.instance {
		panic(misuse.Errorf("grasp: %s needs a network of the same instance", part))
	}
}

func (n *Network) mustHaveDemand(demand int) {
	if uint(demand) >= uint(len(n.via)) {
		panic(misuse.Errorf("grasp: there is no demand %d; they are numbered from 0 to %d",
			demand, len(n.via)-1))
	}
}

func (n *Network) describe(demand int) string {
	in := n.shop.instance
	d := in.Demands()[demand]
	return fmt.Sprintf("demand %d, between %s and %s", demand, in.NodeName(d.S), in.NodeName(d.T))
}
