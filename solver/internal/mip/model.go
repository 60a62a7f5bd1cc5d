// Package mip is for a method that needs a mixed-integer program (MIP) solved. You state a linear
// model whose decisions are 0 or 1, and an outside solver minimises it. That solver, the engine, is
// HiGHS or CBC, and runs as a child process. Whatever it returns is checked against the model.
// The package knows nothing of graphs.
package mip

import "slices"

// Var is a variable of a Model. They count from 0 in the order of their making.
type Var int

// Model is a covering problem with implications, and any further rows. The zero value is empty.
type Model struct {
	costs  []int64
	binary []bool
	covers [][]Var
	links  []link
	rows   []Row
	// isInfeasible is true once a row cannot be kept.
	isInfeasible bool
	// hasSharedLinks is true once a link holds two flows.
	hasSharedLinks bool
}

// link says that some flows together are at most a binary.
type link struct {
	binary Var
	flows  []Var
}

// Binary adds a 0-1 variable with a non-negative cost.
func (m *Model) Binary(cost int64) Var {
	m.costs = append(m.costs, cost)
	m.binary = append(m.binary, true)
	return Var(len(m.costs) - 1)
}

// Conjunction adds a continuous variable z ≥ 0 at no cost, with z ≤ a and z ≤ b for two binaries.
func (m *Model) Conjunction(a, b Var) Var {
	z := m.Flow()
	m.Limit(a, z)
	m.Limit(b, z)
	return z
}

// Flow adds a continuous variable z ≥ 0 at no cost.
func (m *Model) Flow() Var {
	m.costs = append(m.costs, 0)
	m.binary = append(m.binary, false)
	return Var(len(m.costs) - 1)
}

// Limit requires some flows to add up to at most a binary. Putting several under one limit may only
// strengthen the relaxation: any binaries that suffice with a limit for each must still suffice.
func (m *Model) Limit(binary Var, flows ...Var) {
	m.links = append(m.links, link{binary, slices.Clone(flows)})
	m.hasSharedLinks = m.hasSharedLinks || len(flows) > 1
}

// Cover requires the variables to add up to at least 1.
func (m *Model) Cover(vars ...Var) { m.covers = append(m.covers, slices.Clone(vars)) }

// Row requires a constant and the weights of the chosen binaries to add up to at most a bound.
type Row struct {
	Terms            []Term
	Constant, AtMost int
}

// Term is a binary with its weight, which may be negative.
type Term struct {
	Binary Var
	Weight int
}

// Require adds a row. One that every choice keeps, or none, is settled here: an engine takes no empty
// row, and no bound of any size.
func (m *Model) Require(row Row) {
	least, most := row.Constant, row.Constant
	for _, term := range row.Terms {
		least += min(0, term.Weight)
		most += max(0, term.Weight)
	}
	switch {
	case least > row.AtMost:
		m.isInfeasible = true
	case most > row.AtMost:
		m.rows = append(m.rows, row)
	}
}

func (r Row) isKeptBy(chosen []bool) bool {
	total := r.Constant
	for _, term := range r.Terms {
		if chosen[term.Binary] {
			total += term.Weight
		}
	}
	return total <= r.AtMost
}

// needsEngine is false if choosing nothing is the optimum.
func (m *Model) needsEngine() bool { return len(m.covers) > 0 || len(m.rows) > 0 }

// evaluate rounds an engine's binaries, and derives the other variables from them. It returns nil
// if that breaks a row.
func (m *Model) evaluate(values map[Var]float64) (chosen []bool, cost int64) {
	chosen = make([]bool, len(m.costs))
	for v, binary := range m.binary {
		chosen[v] = !binary || values[Var(v)] > 0.5
		if chosen[v] {
			cost += m.costs[v]
		}
	}
	for _, link := range m.links {
		for _, flow := range link.flows {
			chosen[flow] = chosen[flow] && chosen[link.binary]
		}
	}
	for _, cover := range m.covers {
		if !slices.ContainsFunc(cover, func(v Var) bool { return chosen[v] }) {
			return nil, 0
		}
	}
	for _, row := range m.rows {
		if !row.isKeptBy(chosen) {
			return nil, 0
		}
	}
	return chosen, cost
}

// unit is the greatest common divisor of the costs. Engines get their multiples of it, which keeps
// large round costs within their tolerances.
func (m *Model) unit() (gcd int64) {
	for _, cost := range m.costs {
		for cost != 0 {
			gcd, cost = cost, gcd%cost
		}
	}
	return max(gcd, 1)
}
