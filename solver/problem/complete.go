package problem

import (
	"container/heap"
	"fmt"
	"math"
	"slices"
)

// arc leads to a node at a cost. In the queue, that is the cost of the whole way there.
type arc struct {
	to   int
	cost Cost
}

// complete gives each connected pair an edge at its shortest distance over the edges so far. No way
// leads through a node that is marked as a zone. The zones may be nil.
func (in *Instance) complete(zones []bool) error {
	arcs := make([][]arc, in.nodes)
	for e, cost := range in.Edges() {
		arcs[e.U] = append(arcs[e.U], arc{e.V, cost})
		arcs[e.V] = append(arcs[e.V], arc{e.U, cost})
	}
	for u := range in.nodes {
		for v, distance := range distancesFrom(u, arcs, zones) {
			if v <= u || distance == unreached {
				continue
			}
			if distance > maxEdgeCost {
				return fmt.Errorf("the distance of %s is too large; use a larger unit",
					in.pairName(u, v))
			}
			in.setCost(u, v, distance)
		}
	}
	return nil
}

const unreached Cost = math.MaxInt64

// distancesFrom is Dijkstra's algorithm. No distance grows much beyond the limit on a cost, so that
// none overflows.
func distancesFrom(source int, arcs [][]arc, zones []bool) []Cost {
	distances := slices.Repeat([]Cost{unreached}, len(arcs))
	distances[source] = 0
	waiting := &queue{{source, 0}}
	for waiting.Len() > 0 {
		nearest := heap.Pop(waiting).(arc)
		isDeadEnd := zones != nil && zones[nearest.to] && nearest.to != source
		if isDeadEnd || nearest.cost > distances[nearest.to] {
			continue
		}
		for _, next := range arcs[nearest.to] {
			distance := min(nearest.cost+next.cost, maxEdgeCost+1)
			if distance < distances[next.to] {
				distances[next.to] = distance
				heap.Push(waiting, arc{next.to, distance})
			}
		}
	}
	return distances
}

// queue is a heap.Interface, with the cheapest arc on top.
type queue []arc

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].cost < q[j].cost }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(item any)     { *q = append(*q, item.(arc)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
