package grasp

import "github.com/twopath/twopath/internal/base/parkmiller"

// shuffler draws the published permutation, which takes out the r-th of the remaining demands again
// and again, without moving the others and without a branch that depends on r.
//
// It draws all the ranks first. Then it splits the draws into those that take a demand from the
// lower half and those that take one from the upper, and treats each half in the same way.
type shuffler struct {
	// divisors[i] turns the generator's state into a rank among the demands left after i draws.
	divisors     []float64
	draws, spare []draw
	permutation  []int32
}

// draw takes, in its turn, the rank-th of the demands that remain in a range. Both count from 0.
type draw struct{ turn, rank int32 }

func newShuffler(size int) shuffler {
	s := shuffler{
		divisors:    make([]float64, size),
		draws:       make([]draw, size),
		spare:       make([]draw, size),
		permutation: make([]int32, size),
	}
	for i := range s.divisors {
		s.divisors[i] = parkmiller.Modulus / float64(size-i)
	}
	return s
}

// order returns a permutation that is valid until the next call.
func (s *shuffler) order(random *parkmiller.Source) []int32 {
	s.drawRanks(random)
	s.deal(0, s.draws, s.spare)
	return s.permutation
}

func (s *shuffler) drawRanks(random *parkmiller.Source) {
	// A local copy of the generator stays in a register.
	state := *random
	draws := s.draws[:len(s.divisors)]
	for i, divisor := range s.divisors {
		draws[i] = draw{turn: int32(i), rank: int32(float64(state.Next()) / divisor)}
	}
	*random = state
}

// fewDemands fit into one word, at four bits each.
const fewDemands = 16

// deal gives the draws the range of as many demands that begins at first.
func (s *shuffler) deal(first int, draws, spare []draw) {
	if len(draws) <= fewDemands {
		s.dealFew(first, draws)
		return
	}
	// Rounding up makes all the smallest ranges but the last one full.
	half := (len(draws)/2 + fewDemands - 1) / fewDemands * fewDemands
	split(draws, half, spare)
	s.deal(first, spare[:half], draws[:half])
	s.deal(first+half, spare[half:], draws[half:])
}

// split puts the draws from the lower half of a range before the others, each kind in its order.
// Inside its recursive caller it would not keep its variables in registers.
//
//go:noinline
func split(draws []draw, half int, into []draw) {
	leftInLower := half
	for i, d := range draws {
		// This mask is all ones for a draw from the upper half, and otherwise zero.
		isUpper := (leftInLower - 1 - int(d.rank)) >> 63
		nextLower := half - leftInLower
		nextUpper := leftInLower + i
		d.rank -= int32(leftInLower & isUpper)
		into[nextLower&^isUpper|nextUpper&isUpper] = d
		leftInLower += ^isUpper
	}
}

func (s *shuffler) dealFew(first int, draws []draw) {
	// The remaining demands are listed from the lowest four bits up.
	remaining := uint64(0xFEDCBA9876543210)
	permutation := s.permutation
	for _, d := range draws {
		shift := 4 * (uint(d.rank) % fewDemands)
		permutation[d.turn] = int32(first) + int32(remaining>>shift%fewDemands)
		before := uint64(1)<<shift - 1
		remaining = remaining&before | remaining>>4&^before
	}
}
