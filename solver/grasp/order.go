package grasp

import (
	"math/bits"

	"github.com/twopath/twopath/internal/base/parkmiller"
)

// shuffler draws the published permutation, which takes out the r-th of the remaining demands again
// and again, without moving the others and without a branch that depends on r.
//
// A binary tree of counts leads to a block of 64 demands, which finds the demand itself. All draws
// go down one level of the tree before any goes down the next. That gives the same result as one
// draw after another, and lets the processor work on many at once.
type shuffler struct {
	// divisors[i] turns the generator's state into a rank among the demands left after i draws.
	divisors []float64
	draws    []draw
	depth    int
	// left[i] counts what remains under the left child of tree node i. The root is node 1.
	left, fullLeft []int32
	blocks         []block
	permutation    []int32
}

// draw is the rank-th of the demands that remain under a node of the tree, counted from 0.
type draw struct{ node, rank int32 }

const blockSize = 64

func newShuffler(size int) shuffler {
	depth := bits.Len(uint(size-1) / blockSize)
	s := shuffler{
		divisors:    make([]float64, size),
		draws:       make([]draw, size),
		depth:       depth,
		left:        make([]int32, 1<<depth),
		fullLeft:    make([]int32, 1<<depth),
		blocks:      make([]block, (size+blockSize-1)/blockSize),
		permutation: make([]int32, size),
	}
	for i := range s.divisors {
		s.divisors[i] = parkmiller.Modulus / float64(size-i)
	}
	// The tree is full: the places beyond size come last, so no draw reaches them.
	for node := 1; node < len(s.left); node++ {
		s.fullLeft[node] = blockSize << (depth - bits.Len(uint(node)))
	}
	return s
}

// order returns a permutation that is valid until the next call.
func (s *shuffler) order(random *parkmiller.Source) []int32 {
	copy(s.left, s.fullLeft)
	for i := range s.blocks {
		s.blocks[i] = fullBlock
	}
	s.drawRanks(random)
	for range s.depth {
		descend(s.draws, s.left)
	}
	firstLeaf := int32(len(s.left))
	for i, d := range s.draws {
		at := d.node - firstLeaf
		s.permutation[i] = at*blockSize + s.blocks[at].take(d.rank)
	}
	return s.permutation
}

func (s *shuffler) drawRanks(random *parkmiller.Source) {
	// A local copy of the generator stays in a register.
	state := *random
	draws := s.draws[:len(s.divisors)]
	for i, divisor := range s.divisors {
		draws[i] = draw{node: 1, rank: int32(float64(state.Next()) / divisor)}
	}
	*random = state
}

// descend moves each draw to a child of its node.
func descend(draws []draw, left []int32) {
	for i, d := range draws {
		count := left[d.node]
		// This is −1 for the left child, and 0 for the right.
		goesLeft := (d.rank - count) >> 31
		left[d.node] = count + goesLeft
		draws[i] = draw{node: 2*d.node + 1 + goesLeft, rank: d.rank - count&^goesLeft}
	}
}

// block holds what remains of 64 demands, in eight groups of eight, with a byte for each number.
type block struct {
	// Byte g of before counts what remains in the groups before group g.
	before uint64
	// A group lists its remaining members, from its lowest byte up.
	groups [8]uint64
}

const (
	eachByte    = 0x0101010101010101
	highBits    = 0x8080808080808080
	zeroToSeven = 0x0706050403020100
)

var fullBlock = block{
	before: 8 * zeroToSeven,
	groups: [8]uint64{
		zeroToSeven, zeroToSeven, zeroToSeven, zeroToSeven,
		zeroToSeven, zeroToSeven, zeroToSeven, zeroToSeven,
	},
}

// take removes the rank-th remaining demand, and returns its place in the full block.
func (b *block) take(rank int32) int32 {
	// A byte keeps its high bit through the subtraction if its group starts at or before the rank.
	started := ((uint64(rank)*eachByte | highBits) - b.before) & highBits
	group := (bits.OnesCount64(started) - 1) & 7
	shift := (uint(rank) - uint(b.before>>(8*group))) & 7 * 8
	b.before -= uint64(eachByte&^1) << (8 * group)

	members := b.groups[group]
	lower := uint64(1)<<shift - 1
	b.groups[group] = members&lower | members>>8&^lower
	return int32(group*8) + int32(members>>shift&7)
}
