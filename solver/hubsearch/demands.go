package hubsearch

import "github.com/twopath/twopath/solver/internal/work"

// demand is a demand's state in a network.
type demand struct {
	s, t  int32
	paths int32
	// via is the XOR of the paths' vias, so it is the via itself when there is one path.
	via    int32
	weight int64
	// place is the demand's index in unjoined.
	place int32
}

// countPaths adds or removes the paths that leave end over the edge to via. It first lists the
// demands at end whose other node is a neighbour of via, and then updates each.
func (w *network) countPaths(end, via, change int32) {
	atEnd := w.demandsAt[end]
	w.tally.Add(work.EdgeEnd, 1)
	w.tally.Add(work.DemandScanned, len(atEnd))
	fromVia := w.slots(via)
	hits := w.hits
	count := 0
	// For this scan a loop stands for the direct path, which only one of its ends may count.
	fromVia[via] = via - end
	for _, at := range atEnd {
		// Few demands are hit, at random, and so a branch here would be the search's main cost.
		// Each is written down, and stays only if its slot is positive.
		hits[count] = at
		count += int(uint32(-fromVia[at.other]) >> 31)
	}
	fromVia[via] = 0
	w.tally.Add(work.DemandHit, count)

	// A demand matters to the network only while it has no path or one. So what it added under its
	// old number of paths is taken back, and what it adds under the new one is put in.
	for _, at := range hits[:count] {
		d := &w.demands[at.demand]
		switch d.paths {
		case 0:
			w.markJoined(at.demand)
		case 1:
			w.addLoss(d, -d.weight)
			w.relieved = append(w.relieved, pair{d.via, d.s}, pair{d.via, d.t})
		}
		d.paths += change
		d.via ^= via
		switch d.paths {
		case 0:
			w.markUnjoined(at.demand)
		case 1:
			w.addLoss(d, d.weight)
		}
	}
}

// addLoss charges the two edges of a demand's only path.
func (w *network) addLoss(d *demand, weight int64) {
	fromVia := w.slots(d.via)
	w.bought[fromVia[d.s]].loss += weight
	w.bought[fromVia[d.t]].loss += weight
}

func (w *network) markUnjoined(i int32) {
	d := &w.demands[i]
	d.place = int32(len(w.unjoined))
	w.unjoined = append(w.unjoined, i)
	w.unjoinedAt[d.s] = append(w.unjoinedAt[d.s], demandEnd{i, d.t})
	w.unjoinedAt[d.t] = append(w.unjoinedAt[d.t], demandEnd{i, d.s})
}

func (w *network) markJoined(i int32) {
	d := &w.demands[i]
	last := w.unjoined[len(w.unjoined)-1]
	w.unjoined[d.place] = last
	w.demands[last].place = d.place
	w.unjoined = w.unjoined[:len(w.unjoined)-1]
	w.unjoinedAt[d.s] = without(w.unjoinedAt[d.s], demandEnd{i, d.t})
	w.unjoinedAt[d.t] = without(w.unjoinedAt[d.t], demandEnd{i, d.s})
}
