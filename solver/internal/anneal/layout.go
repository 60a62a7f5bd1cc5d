package anneal

import (
	"slices"

	"github.com/twopath/twopath/solver/internal/reduced"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// layout is a model, with its paths listed by edge as well as by demand.
type layout struct {
	*reduced.Model
	// The uses of edge e are uses[firstUse[e]:firstUse[e+1]].
	uses     []use
	firstUse []int32
	// tally has the work of all states that has yet to be booked.
	tally work.Tally
}

// use is a path as one of its edges sees it.
type use struct {
	demand  int32
	partner reduced.Edge
	penalty problem.Cost
}

func newLayout(m *reduced.Model) *layout {
	l := &layout{Model: m, firstUse: make([]int32, len(m.Costs)+1)}
	for _, d := range m.Demands {
		for _, p := range d.Paths {
			l.firstUse[p[0]+1]++
			l.firstUse[p[1]+1]++
		}
	}
	for e := range m.Costs {
		l.firstUse[e+1] += l.firstUse[e]
	}
	l.uses = make([]use, l.firstUse[len(m.Costs)])
	next := slices.Clone(l.firstUse)
	for i, d := range m.Demands {
		for _, p := range d.Paths {
			for side, e := range p {
				l.uses[next[e]] = use{demand: int32(i), partner: p[1-side], penalty: d.Penalty}
				next[e]++
			}
		}
	}
	return l
}

func (l *layout) usesOf(e reduced.Edge) []use { return l.uses[l.firstUse[e]:l.firstUse[e+1]] }
