package grasp

// edgeState has all that the kernel knows of an edge in one place, because on a large instance each
// place that it reads is a cache miss.
type edgeState[C cell] struct {
	cost C
	// uses stays below twice the number of nodes, as every user ends at one of the edge's two.
	uses uint16
	// users is the XOR of the demands routed here, which is the user itself when there is one.
	users int32
	// number is the edge's place in a switchList while that is made, and otherwise zero.
	number int32
}

func (e *edgeState[C]) addUser(i int32) {
	e.uses++
	e.users ^= i
}

func (e *edgeState[C]) removeUser(i int32) {
	e.uses--
	e.users ^= i
}

// soleCost is what an edge's user would save by leaving it: the cost, if it is the only user.
func (e *edgeState[C]) soleCost() uint64 {
	isSole := uint64((int64(e.uses) - 2) >> 63)
	return uint64(e.cost) & isSole
}

// dummyUses are a dummy edge's own, so no demand is ever its first or its last.
const dummyUses = 2

// edgeIndex is an edge's place in a triangular matrix.
func edgeIndex(u, v int) int {
	// The sign mask orders the two without a branch, which would be taken at random.
	swap := (u - v) & ((u - v) >> 63)
	high, low := u-swap, v+swap
	return high*(high+1)>>1 + low
}
