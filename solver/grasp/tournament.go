package grasp

import (
	"math"
	"math/bits"

	"github.com/twopath/twopath/solver/problem"
)

// tournament is a binary tree of minima. A leaf's key packs a change in cost above the leaf's
// number, so the root has the least change, and the earliest leaf on a tie.
type tournament struct {
	keys  []int64
	depth uint
	// updates counts the leaves that were changed since the reset.
	updates int
}

// taken is the key of a leaf that has left the tournament.
const taken = math.MaxInt64

func newTournament(mostLeaves int) tournament {
	return tournament{keys: make([]int64, 2<<bits.Len(uint(mostLeaves)))}
}

// reset returns the leaves, for the caller to fill before it calls build.
func (t *tournament) reset(size int) (leaves []int64) {
	t.depth = uint(bits.Len(uint(size)))
	t.updates = 0
	leaves = t.keys[1<<t.depth : 2<<t.depth]
	for i := size; i < len(leaves); i++ {
		leaves[i] = taken
	}
	return leaves
}

func (t *tournament) key(leaf int, change problem.Cost) int64 {
	return int64(change)<<t.depth | int64(leaf)
}

func (t *tournament) build() {
	for node := 1<<t.depth - 1; node > 0; node-- {
		t.keys[node] = min(t.keys[2*node], t.keys[2*node+1])
	}
}

func (t *tournament) set(node int, key int64) {
	keys := t.keys
	for ; node > 1; node >>= 1 {
		keys[node] = key
		key = min(key, keys[node^1])
	}
	keys[1] = key
}

// pop takes out the winner.
func (t *tournament) pop() (leaf int32, change problem.Cost) {
	key := t.keys[1]
	leaf = int32(key & (1<<t.depth - 1))
	t.set(1<<t.depth+int(leaf), taken)
	return leaf, problem.Cost(key >> t.depth)
}

// add changes a leaf, unless it is taken.
func (t *tournament) add(leaf int32, change problem.Cost) {
	node := 1<<t.depth + int(leaf)
	if t.keys[node] != taken {
		t.updates++
		t.set(node, t.keys[node]+int64(change)<<t.depth)
	}
}
