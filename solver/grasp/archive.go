package grasp

import "slices"

// archive is the relinking pool or the mining elite. Members keep their slots.
type archive struct {
	members []*Network
	size    int
}

func newArchive(shop *workshop, slots int) archive {
	var a archive
	for range slots {
		a.members = append(a.members, shop.newNetwork())
	}
	return a
}

// admit gives x a free slot, or else the first costliest member's if x is strictly cheaper.
func (a *archive) admit(x *Network) bool {
	if a.size < len(a.members) {
		a.members[a.size].copyFrom(x)
		a.size++
		return true
	}
	var worst *Network
	for _, member := range a.members {
		if worst == nil || member.cost > worst.cost {
			worst = member
		}
	}
	if worst == nil || x.cost >= worst.cost {
		return false
	}
	worst.copyFrom(x)
	return true
}

// Offer admits no network twice.
func (a *archive) Offer(x *Network) {
	for _, member := range a.members[:a.size] {
		if member.cost == x.cost && slices.Equal(member.via, x.via) {
			return
		}
	}
	a.admit(x)
}

// Pick draws a slot, but not the newest one while there are free slots. It returns the slot itself,
// so a later offer may change what the caller sees.
func (a *archive) Pick() *Network {
	if a.size < 2 {
		return nil
	}
	choices := a.size
	if a.size < len(a.members) {
		choices--
	}
	random := &a.members[0].shop.random
	return a.members[random.Draw(choices)-1]
}
