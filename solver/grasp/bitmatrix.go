package grasp

import "math/bits"

// bitMatrix is a set of edges with a row of bits for each node. The vias that join two nodes over
// the set are the bits that their rows have in common, and the direct edge.
type bitMatrix struct {
	wordsInRow int
	words      []uint64
}

const noVia = -1

func newBitMatrix(nodes int) bitMatrix {
	wordsInRow := (nodes + 63) / 64
	return bitMatrix{wordsInRow: wordsInRow, words: make([]uint64, nodes*wordsInRow)}
}

func (m *bitMatrix) row(v int) []uint64 { return m.words[v*m.wordsInRow:][:m.wordsInRow] }

func (m *bitMatrix) word(u, v int) *uint64 { return &m.words[u*m.wordsInRow+v>>6] }

func bitOf(v int) uint64 { return 1 << (v & 63) }

func (m *bitMatrix) has(u, v int) bool { return *m.word(u, v)&bitOf(v) != 0 }

func (m *bitMatrix) add(u, v int) {
	*m.word(u, v) |= bitOf(v)
	*m.word(v, u) |= bitOf(u)
}

func (m *bitMatrix) remove(u, v int) {
	*m.word(u, v) &^= bitOf(v)
	*m.word(v, u) &^= bitOf(u)
}

func (m *bitMatrix) empty() { clear(m.words) }

// highestVia may be noVia. It reads whole rows, because an early end would be a branch that the
// processor cannot predict.
func (m *bitMatrix) highestVia(s, t int) int {
	ofS, ofT := m.row(s), m.row(t)
	highestWord, at := uint64(0), 0
	for i := range ofS {
		if common := ofS[i] & ofT[i]; common != 0 {
			highestWord, at = common, i
		}
	}
	via := at*64 + bits.Len64(highestWord) - 1
	direct := noVia
	if m.has(s, t) {
		direct = t
	}
	return max(via, direct)
}

// lowestVia is for two nodes that are known to be joined.
func (m *bitMatrix) lowestVia(s, t int) int {
	ofS, ofT := m.row(s), m.row(t)
	lowestWord, at := uint64(0), len(ofS)
	for i := len(ofS) - 1; i >= 0; i-- {
		if common := ofS[i] & ofT[i]; common != 0 {
			lowestWord, at = common, i
		}
	}
	via := at*64 + bits.TrailingZeros64(lowestWord)
	direct := via
	if m.has(s, t) {
		direct = t
	}
	return min(via, direct)
}
