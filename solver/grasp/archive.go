package grasp

import (
	"slices"

	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/solver/problem"
)

// archive is the relinking pool or the mining elite. Members keep their slots.
type archive struct {
	members []routing
	size    int
}

func newArchive(in *problem.Instance, slots int) archive {
	a := archive{members: make([]routing, slots)}
	for i := range a.members {
		a.members[i] = newRouting(in)
	}
	return a
}

// offer gives r a free slot, or else the first costliest member's if r is strictly cheaper.
func (a *archive) offer(r *routing) bool {
	if a.size < len(a.members) {
		a.members[a.size].set(r)
		a.size++
		return true
	}
	var worst *routing
	for i := range a.members {
		if worst == nil || a.members[i].cost > worst.cost {
			worst = &a.members[i]
		}
	}
	if worst == nil || r.cost >= worst.cost {
		return false
	}
	worst.set(r)
	return true
}

func (a *archive) offerDistinct(r *routing) {
	for _, member := range a.members[:a.size] {
		if member.cost == r.cost && slices.Equal(member.via, r.via) {
			return
		}
	}
	a.offer(r)
}

// pick draws a slot, but not the newest one while there are free slots. It returns the slot itself,
// so a later offer may change what the caller sees.
func (a *archive) pick(random *parkmiller.Source) *routing {
	choices := a.size
	if a.size < len(a.members) {
		choices--
	}
	return &a.members[random.Draw(choices)-1]
}
