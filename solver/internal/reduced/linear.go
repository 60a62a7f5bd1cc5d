package reduced

import (
	"slices"

	"github.com/twopath/twopath/solver/internal/mip"
	"github.com/twopath/twopath/solver/problem"
)

// Linear is a model in the form that a MIP engine takes.
type Linear struct {
	mip.Model
	// Constant is the part of the cost that no variable can change.
	Constant problem.Cost
	// edges is the number of undecided edges. Edge e is variable e − 1.
	edges int
}

func variable(e Edge) mip.Var { return mip.Var(e - 1) }

// Linear has a variable for each edge and for each path that lacks two, and requires each demand
// to have a path or to pay its penalty.
func (m *Model) Linear() *Linear {
	l := &Linear{Constant: m.FixedCost, edges: len(m.Costs) - 1}
	for _, cost := range m.Costs[1:] {
		l.Binary(int64(cost))
	}
	for _, d := range m.Demands {
		if len(d.Paths) == 0 {
			l.Constant += d.Penalty
			continue
		}
		var ways []mip.Var
		for _, p := range d.Paths {
			ways = append(ways, l.pathVariable(p))
		}
		// Buying a path is never worse than paying a penalty of the same price.
		hasCheapestPath := slices.ContainsFunc(d.Paths, func(p Path) bool {
			return m.Price(p) == d.Penalty
		})
		if !hasCheapestPath {
			ways = append(ways, l.Binary(int64(d.Penalty)))
		}
		l.Cover(ways...)
	}
	return l
}

func (l *Linear) pathVariable(p Path) mip.Var {
	if p[1] == Owned {
		return variable(p[0])
	}
	return l.Conjunction(variable(p[0]), variable(p[1]))
}

// Choice reads the edges from an engine's solution.
func (l *Linear) Choice(chosen []bool) Choice {
	return slices.Concat(Choice{Owned: true}, chosen[:l.edges])
}
