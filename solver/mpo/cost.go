package mpo

import "github.com/twopath/twopath/solver/problem"

func costOf(in *problem.Instance, solution problem.Solution) (total problem.Cost) {
	for _, e := range solution {
		cost, _ := in.Cost(e.U, e.V)
		total += cost
	}
	return total
}

// cheaper prefers the first on a tie.
func cheaper(in *problem.Instance, first, second problem.Solution) problem.Solution {
	if costOf(in, second) < costOf(in, first) {
		return second
	}
	return first
}
