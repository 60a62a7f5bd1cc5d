package reduced

import (
	"slices"

	"github.com/twopath/twopath/solver/problem"
)

// Choice says of each Edge whether it is bought. Owned always is.
type Choice []bool

// Completes reports whether the choice has all that a path lacks.
func (c Choice) Completes(p Path) bool { return c[p[0]] && c[p[1]] }

// Joins reports whether the choice completes one of a demand's paths.
func (c Choice) Joins(d Demand) bool { return slices.ContainsFunc(d.Paths, c.Completes) }

// Nothing is the choice in which every demand pays its penalty.
func (m *Model) Nothing() Choice {
	choice := make(Choice, len(m.Costs))
	choice[Owned] = true
	return choice
}

// ChoiceOf picks the undecided edges that a solution has.
func (m *Model) ChoiceOf(solution problem.Solution) Choice {
	choice := m.Nothing()
	for _, e := range solution {
		// The undecided edges are in ascending order, after the zero value for Owned.
		edge := problem.NewEdge(e.U, e.V)
		number, found := slices.BinarySearchFunc(m.edges, edge, problem.Edge.Compare)
		if found {
			choice[number] = true
		}
	}
	return choice
}

// Cost adds up the fixed edges, the chosen ones, and the penalties of the unjoined demands.
func (m *Model) Cost(choice Choice) problem.Cost {
	total := m.FixedCost
	for e, bought := range choice {
		if bought {
			total += m.Costs[e]
		}
	}
	for _, d := range m.Demands {
		if !choice.Joins(d) {
			total += d.Penalty
		}
	}
	return total
}

// Solution is the fixed edges, the chosen ones, and the cheapest path of each unjoined demand.
// It costs no more than [Model.Cost] says.
func (m *Model) Solution(choice Choice) problem.Solution {
	solution := slices.Clone(m.fixed)
	for e, bought := range choice {
		if bought {
			solution = append(solution, m.edges[e])
		}
	}
	for _, d := range m.Demands {
		if !choice.Joins(d) {
			solution = append(solution, d.cheapest[:]...)
		}
	}
	solution = slices.DeleteFunc(solution, func(e problem.Edge) bool { return e == m.edges[Owned] })
	slices.SortFunc(solution, problem.Edge.Compare)
	return slices.Compact(solution)
}
