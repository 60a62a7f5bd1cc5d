package grasp

import (
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// relinker walks from one routing to another. It keeps the change in cost of every pending switch
// up to date in a tournament, so a step costs only as much as the switches that it affects.
type relinker struct {
	switchList
	// states has an entry for each of the list's edges.
	states []relinkEdge
	// nextWanting chains the switches that want an edge. Entry 2i+j is edge j of switch i.
	nextWanting []int32
	changes     tournament
	// switched lists the demands in the order of their switches.
	switched []int32
}

type relinkEdge struct {
	cost problem.Cost
	// uses counts the edge's users, where a demand that will never leave counts as two or more.
	uses int32
	// leaving is the XOR of the switches that have yet to leave the edge, each plus one.
	leaving      int32
	firstWanting int32
}

const endOfChain = -1

func newRelinker(demands int) relinker {
	return relinker{
		switchList:  newSwitchList(demands),
		states:      make([]relinkEdge, mostListedEdges(demands)),
		nextWanting: make([]int32, 2*demands),
		changes:     newTournament(demands),
		switched:    make([]int32, 0, demands),
	}
}

// relink always makes the switch that changes the cost least, and keeps the first cheapest routing.
func (k *fastKernel[C]) relink(a, b, result *routing) {
	k.listSwitches(a.via, b.via)
	r := &k.relinker
	r.countUses()
	r.priceSwitches()

	total, least := a.cost, a.cost
	stepsToLeast := 0
	r.switched = r.switched[:0]
	for range r.switches {
		i, change := r.changes.pop()
		r.apply(i)
		r.switched = append(r.switched, r.switches[i].demand)
		total += change
		if total < least {
			least = total
			stepsToLeast = len(r.switched)
		}
	}
	result.set(&routing{a.via, least})
	for _, i := range r.switched[:stepsToLeast] {
		result.via[i] = b.via[i]
	}
	k.tally.Add(work.DemandRelinked, len(k.demands))
	k.tally.Add(work.TournamentLevel, (len(r.switches)+r.changes.updates)*int(r.changes.depth))
}

func (r *relinker) countUses() {
	states := r.states[:len(r.edges)]
	for i, e := range r.edges {
		states[i] = relinkEdge{cost: e.cost, uses: e.steadyUses, firstWanting: endOfChain}
	}
	for i := range int32(len(r.switches)) {
		sw := &r.switches[i]
		for j := range int32(2) {
			left := &states[sw.from[j]]
			left.uses++
			left.leaving ^= i + 1

			wanted := &states[sw.to[j]]
			r.nextWanting[2*i+j] = wanted.firstWanting
			wanted.firstWanting = 2*i + j
		}
	}
}

// priceSwitches starts the tournament. A switch pays for the unused edges that it enters, and saves
// those that it alone uses.
func (r *relinker) priceSwitches() {
	states := r.states
	leaves := r.changes.reset(len(r.switches))
	for i := range r.switches {
		sw := &r.switches[i]
		price := states[sw.to[0]].costIfUses(0) + states[sw.to[1]].costIfUses(0)
		saving := states[sw.from[0]].costIfUses(1) + states[sw.from[1]].costIfUses(1)
		leaves[i] = r.changes.key(i, price-saving)
	}
	r.changes.build()
}

// costIfUses is the cost of an edge with so many uses, and otherwise zero. It has no branch.
func (e *relinkEdge) costIfUses(uses int32) problem.Cost {
	return e.cost & problem.Cost((int64(e.uses^uses)-1)>>63)
}

// apply makes switch i, and corrects the switches whose price or saving that changes.
func (r *relinker) apply(i int32) {
	sw := &r.switches[i]
	for j := range 2 {
		left := &r.states[sw.from[j]]
		left.uses--
		left.leaving ^= i + 1
		if left.uses == 0 {
			r.repriceWanting(left, left.cost)
		} else if left.hasSoleLeaver() {
			r.changes.add(left.leaving-1, -left.cost)
		}

		entered := &r.states[sw.to[j]]
		if entered.uses == 0 {
			r.repriceWanting(entered, -entered.cost)
		} else if entered.hasSoleLeaver() {
			r.changes.add(entered.leaving-1, entered.cost)
		}
		// This demand will never leave.
		entered.uses += 2
	}
}

// hasSoleLeaver is true of an edge that one pending switch would sell.
func (e *relinkEdge) hasSoleLeaver() bool { return e.uses == 1 && e.leaving != 0 }

func (r *relinker) repriceWanting(e *relinkEdge, by problem.Cost) {
	for at := e.firstWanting; at != endOfChain; at = r.nextWanting[at] {
		r.changes.add(at>>1, by)
	}
}
