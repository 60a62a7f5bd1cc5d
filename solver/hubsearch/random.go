package hubsearch

import (
	"math/bits"
	"math/rand/v2"
)

// random is the search's source of choices.
// It is Wang Yi's wyrand, which unlike the standard generators is inlined.
type random uint64

func newRandom(seed, thread int) random {
	return random(rand.NewPCG(uint64(seed), uint64(thread)).Uint64())
}

func (r *random) next() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

func (r *random) below(n int) int { return int(r.next() >> 32 * uint64(n) >> 32) }

// fraction is above 0 and at most 1.
func (r *random) fraction() float32 { return float32(r.next()>>40+1) / (1 << 24) }
