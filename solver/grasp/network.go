package grasp

import (
	"iter"
	"math"
	"slices"

	"github.com/twopath/twopath/solver/internal/misuse"
	"github.com/twopath/twopath/solver/problem"
)

// Network is a solution that can be priced and changed. It gives each demand a via, which is the
// node in the middle of its path, and buys exactly the edges that those paths use. A demand is
// named by its index in the instance's Demands. For a demand d, the via d.T stands for the direct
// edge.
//
// A network always knows its cost, and cannot be put into a wrong state. An operation that is not
// possible, such as a route over a missing edge, panics. [solver.Solve] turns that into the run's
// error. A network and its clones belong to one goroutine.
type Network struct {
	routing
	unrouted int
	shop     *workshop
}

// noRoute is the via of a demand that has none.
const noRoute = math.MaxUint16

// NewNetwork returns a network in which no demand is routed. The seed is from 1 to 2147483646. If
// the instance is that of a [solver.Run], all that the network does counts as that run's work.
//
// This sets up tables of the size of the instance, so get further networks from [Network.Clone].
func NewNetwork(in *problem.Instance, seed int) *Network {
	shop := newWorkshop(in, seed, false)
	shop.booksItself = true
	return shop.newNetwork()
}

func (n *Network) clear() {
	n.shop.forget(n)
	for i := range n.via {
		n.via[i] = noRoute
	}
	n.cost = 0
	n.unrouted = len(n.via)
}

// Clone returns a network with the same routes, which draws from the same random numbers.
func (n *Network) Clone() *Network {
	n.shop.count(perCopiedDemand, len(n.via))
	return &Network{routing{slices.Clone(n.via), n.cost}, n.unrouted, n.shop}
}

// Set gives the network the routes of another on the same instance.
func (n *Network) Set(other *Network) {
	n.mustShareInstance(other, "Set")
	n.shop.count(perCopiedDemand, len(n.via))
	n.copyFrom(other)
}

func (n *Network) copyFrom(other *Network) {
	n.shop.forget(n)
	n.set(&other.routing)
	n.unrouted = other.unrouted
}

// Cost is that of the bought edges.
func (n *Network) Cost() problem.Cost {
	n.shop.count(perRead, 1)
	return n.cost
}

// Solution lists the bought edges in ascending order. It is feasible if every demand is routed.
func (n *Network) Solution() (solution problem.Solution) {
	k := n.shop.kernelWith(n)
	for u := range n.shop.instance.Nodes() {
		ofU := len(solution)
		for _, v := range k.neighboursOf(u) {
			if int(v) > u {
				solution = append(solution, problem.Edge{U: u, V: int(v)})
			}
		}
		slices.SortFunc(solution[ofU:], problem.Edge.Compare)
	}
	n.shop.count(perListedEdge, len(solution))
	return solution
}

// Via is the middle node of a demand's path, if it has one.
func (n *Network) Via(demand int) (via int, isRouted bool) {
	n.mustHaveDemand(demand)
	n.shop.count(perRead, 1)
	return int(n.via[demand]), n.via[demand] != noRoute
}

// Uses is the number of demands whose path has the edge.
func (n *Network) Uses(e problem.Edge) int {
	n.shop.count(perLook, 1)
	if !n.shop.instance.Has(e) {
		return 0
	}
	return n.shop.kernelWith(n).usesOf(e.U, e.V)
}

// DemandsOver lists the demands whose path has the edge, in ascending order. Unrouting them all
// sells the edge.
func (n *Network) DemandsOver(e problem.Edge) (demands []int) {
	n.shop.count(perList, 1)
	if !n.shop.instance.Has(e) {
		return nil
	}
	// Each edge of a path joins one end of its demand to the via.
	addFrom := func(end, via int) {
		candidates := n.shop.demandsAt(end)
		n.shop.count(perRead, len(candidates))
		for _, demand := range candidates {
			if int(n.via[demand]) == via {
				demands = append(demands, demand)
			}
		}
	}
	addFrom(e.U, e.V)
	addFrom(e.V, e.U)
	slices.Sort(demands)
	n.shop.count(perLook, len(demands))
	return demands
}

// Price is the cost of those edges of a path that are not yet bought, if the graph has that path.
// The demand's own edges count as bought, so unroute it first to compare its paths.
func (n *Network) Price(demand, via int) (price problem.Cost, exists bool) {
	n.mustHaveDemand(demand)
	n.shop.count(perLook, 1)
	if via < 0 || via >= n.shop.instance.Nodes() {
		return 0, false
	}
	return n.shop.kernelWith(n).priceOf(demand, via)
}

// Candidates yields a demand's promising vias in ascending order, each with its [Network.Price].
// They are the vias that have a bought edge to either end, the direct edge, and the via that is
// cheapest when nothing is bought. No other via is cheaper than all of these, and there is always
// at least one. This is many times faster than pricing every node.
func (n *Network) Candidates(demand int) iter.Seq2[int, problem.Cost] {
	return func(yield func(int, problem.Cost) bool) {
		n.mustHaveDemand(demand)
		shop := n.shop
		// The body of the caller's loop may ask for other candidates, so this takes the list away.
		list := shop.kernelWith(n).appendCandidates(shop.spareList[:0], demand)
		shop.spareList = nil
		shop.count(perList, 1)
		for _, c := range list {
			if !yield(c.via, c.price) {
				break
			}
		}
		shop.spareList = list
	}
}

// Route sends a demand over a via, in place of any path that it had.
func (n *Network) Route(demand, via int) {
	if _, exists := n.Price(demand, via); !exists {
		panic(misuse.Errorf("grasp: Route: the graph has no path over the via %d for %s",
			via, n.describe(demand)))
	}
	n.Unroute(demand)
	n.cost = n.shop.kernelWith(n).route(demand, via)
	n.via[demand] = uint16(via)
	n.unrouted--
	n.shop.count(perRoute, 1)
}

// Unroute takes a demand's path away, and sells the edges that no other demand uses.
func (n *Network) Unroute(demand int) {
	n.mustHaveDemand(demand)
	if n.via[demand] == noRoute {
		n.shop.count(perRead, 1)
		return
	}
	n.cost = n.shop.kernelWith(n).unroute(demand)
	n.via[demand] = noRoute
	n.unrouted++
	n.shop.count(perRoute, 1)
}

// Order returns all demands in a random order.
func (n *Network) Order() []int {
	n.shop.count(perRoute, len(n.via))
	return slices.Clone(n.shop.kernel.order(&n.shop.random))
}

// Random returns a number between 0 and 1. Like [Network.Order], it follows from the seed.
func (n *Network) Random() float64 {
	n.shop.count(perDraw, 1)
	return n.shop.random.Fraction()
}
