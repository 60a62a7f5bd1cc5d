package grasp

import "math"

// key packs a via's price above its node, so that the smallest key is the via to take, and a scan
// for it needs no branch. One bit between the two is free for a further tie-break.
type key uint64

const (
	nodeBits   = 14
	nodeMask   = 1<<nodeBits - 1
	priceShift = nodeBits + 1
)

// A tie-break is XORed into a key. Flipping the node's bits reverses the order of the nodes.
const (
	lowestOnTie  key = 0
	highestOnTie key = nodeMask
)

func keyOf(price uint64, via int) key { return key(price<<priceShift | uint64(via)) }

func (k key) price() uint64 { return uint64(k >> priceShift) }

func (k key) via(tieBreak key) int { return int(k&nodeMask ^ tieBreak) }

// cheapestBought scans the bought neighbours of s and of t. One edge of such a via is free, so its
// price stands in the other end's row. The two lists have one length, and are scanned in step
// because the end of a loop is a branch that the processor cannot predict.
func cheapestBought[C cell](ofS, ofT []uint16, fromS, fromT []C, tieBreak key) key {
	ofT = ofT[:len(ofS)]
	fromT = fromT[:len(fromS)]
	var atS, atT key = math.MaxUint64, math.MaxUint64
	for i, via := range ofS {
		atS = min(atS, key(fromT[via])<<priceShift|key(via)^tieBreak)
		via = ofT[i]
		atT = min(atT, key(fromS[via])<<priceShift|key(via)^tieBreak)
	}
	return min(atS, atT)
}

// cheapestOpen is the same scan over edges that may not be bought yet, so it adds up both prices.
// It takes the highest node on a tie, and keeps the two lists' results apart.
func cheapestOpen[C cell](ofS, ofT []uint16, fromS, fromT []C) (atS, atT key) {
	ofT = ofT[:len(ofS)]
	fromT = fromT[:len(fromS)]
	atS, atT = math.MaxUint64, math.MaxUint64
	for i, via := range ofS {
		atS = min(atS, (key(fromS[via])+key(fromT[via]))<<priceShift|key(via)^highestOnTie)
		via = ofT[i]
		atT = min(atT, (key(fromS[via])+key(fromT[via]))<<priceShift|key(via)^highestOnTie)
	}
	return atS, atT
}
