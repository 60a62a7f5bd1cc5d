package grasp

import (
	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/solver/internal/misuse"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// workshop is what the networks of one search share. A network itself is only a list of vias. The
// large tables that price it are the kernel's, and hold one network at a time.
type workshop struct {
	instance *problem.Instance
	kernel   kernel
	random   parkmiller.Source
	// inKernel is the network that the kernel's tables hold, or nil.
	inKernel  *Network
	spareList []candidate
	// demandsByEnd is nil until demandsAt needs it.
	demandsByEnd [][]int

	// tally has the work that has yet to be booked on the meter.
	tally *work.Tally
	meter *work.Meter
	// booksItself is false in a search, which books after each iteration.
	booksItself bool
	unbooked    int
}

// The small operations of a network are counted as the operations of our methods that take as long.
const (
	perRoute        = work.DemandRouted
	perRead         = work.NeighbourEntry
	perDraw         = work.HubVisit
	perLook         = work.JoinCandidate
	perList         = work.NeighbourScan
	perListedEdge   = work.DualDemand
	perCopiedDemand = work.DemandScanned
)

func newWorkshop(in *problem.Instance, seed int, reference bool) *workshop {
	if err := parkmiller.CheckSeed(seed); err != nil {
		panic(misuse.Errorf("grasp: %v", err))
	}
	w := &workshop{instance: in, random: parkmiller.Source(seed), meter: work.MeterOf(in)}
	w.kernel, w.tally = newKernel(in, reference)
	w.book()
	return w
}

func (w *workshop) newNetwork() *Network {
	n := &Network{routing: newRouting(w.instance), shop: w}
	n.clear()
	return n
}

// kernelWith puts a network into the kernel's tables, unless it is there.
func (w *workshop) kernelWith(n *Network) kernel {
	if w.inKernel != n {
		w.load(n)
	}
	return w.kernel
}

func (w *workshop) load(n *Network) {
	w.kernel.empty()
	for demand, via := range n.via {
		if via != noRoute {
			w.kernel.route(demand, int(via))
		}
	}
	w.inKernel = n
	w.count(perRoute, len(n.via))
}

// demandsAt lists the demands that have an end at a node.
func (w *workshop) demandsAt(node int) []int {
	if w.demandsByEnd == nil {
		w.demandsByEnd = make([][]int, w.instance.Nodes())
		for i, d := range w.instance.Demands() {
			w.demandsByEnd[d.S] = append(w.demandsByEnd[d.S], i)
			w.demandsByEnd[d.T] = append(w.demandsByEnd[d.T], i)
		}
		w.count(perListedEdge, len(w.instance.Demands()))
	}
	return w.demandsByEnd[node]
}

// forget is called when a network changes without the kernel.
func (w *workshop) forget(n *Network) {
	if w.inKernel == n {
		w.inKernel = nil
	}
}

// afterPart notes what one of the costly steps has left in the kernel.
func (w *workshop) afterPart(inKernel *Network) {
	w.inKernel = inKernel
	if w.booksItself {
		w.book()
	}
}

// count books now and then, because booking takes longer than a small operation.
func (w *workshop) count(c work.Counter, times int) {
	const mostUnbooked = 2000
	w.tally.Add(c, times)
	w.unbooked += times
	if w.unbooked > mostUnbooked {
		w.book()
	}
}

func (w *workshop) book() {
	w.meter.Book(w.tally)
	w.unbooked = 0
}
