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
	// source has the undecided edges. Edge e is variable e − 1.
	source *Model
}

func variable(e Edge) mip.Var { return mip.Var(e - 1) }

// Linear has a variable for each edge and for each path that lacks two, and requires each demand
// to have a path or to pay its penalty.
func (m *Model) Linear() *Linear {
	l := &Linear{Constant: m.FixedCost, source: m}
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

// AddRow requires the weights of the bought edges to add up to at most a bound. The model must not have
// been presolved.
func (l *Linear) AddRow(weights map[problem.Edge]int, atMost int) {
	weightOf := func(e problem.Edge) int { return weights[e] + weights[problem.Edge{U: e.V, V: e.U}] }
	var row mip.Row
	for _, e := range l.source.fixed {
		row.Constant += weightOf(e)
	}
	for number, e := range l.source.edges[1:] {
		if weight := weightOf(e); weight != 0 {
			row.Terms = append(row.Terms, mip.Term{Binary: mip.Var(number), Weight: weight})
		}
	}
	row.AtMost = atMost
	l.Require(row)
}

// Choice reads the edges from an engine's solution.
func (l *Linear) Choice(chosen []bool) Choice {
	return slices.Concat(Choice{Owned: true}, chosen[:len(l.source.Costs)-1])
}
