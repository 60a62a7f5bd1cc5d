package grasp

import (
	"math"
	"math/bits"
)

// agenda is the set of demands that a step of the local search may move. The step of any other
// would change nothing, and is skipped. The set is kept in the order of the search, so that
// skipping takes no branch for each demand.
type agenda struct {
	// places[i] is the place of demand i in the order.
	places []int32
	// words has a bit for each place. The bit after the last place is always set, and ends a round.
	words []uint64
}

func newAgenda(demands int) agenda {
	return agenda{places: make([]int32, demands), words: make([]uint64, demands/64+1)}
}

// fill puts all demands on the agenda.
func (a *agenda) fill(order []int32) {
	for place, i := range order {
		a.places[i] = int32(place)
	}
	for i := range a.words {
		a.words[i] = math.MaxUint64
	}
}

func (a *agenda) add(demand int32) {
	place := uint(a.places[demand])
	a.words[place/64] |= 1 << (place % 64)
}

func (a *agenda) remove(place int) { a.words[uint(place)/64] &^= 1 << (uint(place) % 64) }

// next is the first place on the agenda that is not before the given one. At the end of a round
// that is the number of demands.
func (a *agenda) next(from int) int {
	at := uint(from) / 64
	word := a.words[at] & (math.MaxUint64 << (uint(from) % 64))
	for word == 0 {
		at++
		word = a.words[at]
	}
	return int(at*64) + bits.TrailingZeros64(word)
}
