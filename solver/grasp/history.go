package grasp

import "github.com/twopath/twopath/solver/problem"

// history counts the local optima that have held each edge. The edges that none has held are the
// paper's E′.
type history struct {
	// sightings is indexed by edgeIndex. Each edge is seen from both its ends, and so counts twice.
	sightings []uint32
	seenEdges int
}

func newHistory(nodes int) history { return history{sightings: make([]uint32, nodes*(nodes+1)/2)} }

func (h *history) add(n *Network) {
	k := n.shop.kernelWith(n)
	for u := range n.shop.instance.Nodes() {
		for _, v := range k.neighboursOf(u) {
			sightings := &h.sightings[edgeIndex(u, int(v))]
			if *sightings == 0 {
				h.seenEdges++
			}
			*sightings++
		}
	}
}

func (h *history) frequency(e problem.Edge) int { return int(h.sightings[edgeIndex(e.U, e.V)] / 2) }
