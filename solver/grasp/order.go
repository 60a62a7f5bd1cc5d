package grasp

import (
	"math/bits"

	"github.com/twopath/twopath/internal/parkmiller"
)

// shuffler draws the published permutation, which takes out the r-th of the remaining demands again
// and again, without moving the others and without a branch that depends on r.
//
// A binary tree of counts leads to a block of 64 demands, one word of running counts to a group of
// eight, and one word lists that group's remaining members.
type shuffler struct {
	permutation []int32
	divisors    []float64
	depth       int
	// left[i] counts what remains under the left child of tree node i.
	left, fullLeft []int32
	blocks         []block
}

type block struct {
	// Byte g of before counts what remains in the groups before group g.
	before uint64
	groups [8]uint64
}

const (
	eachByte    = 0x0101010101010101
	highBits    = 0x8080808080808080
	zeroToSeven = 0x0706050403020100
)

func newShuffler(size int) shuffler {
	depth := bits.Len(uint(size-1) / 64)
	s := shuffler{
		permutation: make([]int32, size), divisors: make([]float64, size), depth: depth,
		left: make([]int32, 1<<depth), fullLeft: make([]int32, 1<<depth), blocks: make([]block, (size+63)/64),
	}
	for i := range s.divisors {
		s.divisors[i] = parkmiller.Modulus / float64(size-i)
	}
	// The tree is full: the places beyond size come last, so no draw reaches them.
	for node := 1; node < len(s.left); node++ {
		s.fullLeft[node] = 64 << (depth - bits.Len(uint(node)))
	}
	return s
}

func (s *shuffler) order(random *parkmiller.Source) []int32 {
	copy(s.left, s.fullLeft)
	for i := range s.blocks {
		const g = zeroToSeven
		s.blocks[i] = block{8 * zeroToSeven, [8]uint64{g, g, g, g, g, g, g, g}}
	}
	state, left, permutation := *random, s.left, s.permutation
	for i, divisor := range s.divisors {
		permutation[i] = int32(float64(state.Next()) / divisor)
	}
	*random = state
	for i, rank := range permutation {
		node := int32(1)
		for int(node) < len(left) {
			count := left[node]
			goesLeft := (rank - count) >> 31
			left[node] = count + goesLeft
			rank -= count &^ goesLeft
			node = 2*node + 1 + goesLeft
		}
		at := int(node) - len(left)
		b := &s.blocks[at]
		group := (bits.OnesCount64(((uint64(rank)*eachByte|highBits)-b.before)&highBits) - 1) & 7
		place := (uint(rank) - uint(b.before>>(8*group))) & 7 * 8
		b.before -= uint64(eachByte&^1) << (8 * group)
		members := b.groups[group]
		lower := uint64(1)<<place - 1
		b.groups[group] = members&lower | members>>8&^lower
		permutation[i] = int32(at*64 + group*8 + int(members>>place&7))
	}
	return permutation
}
