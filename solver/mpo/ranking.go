package mpo

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/twopath/twopath/solver/problem"
)

// The paper sorts by uses and by cost, and does not say how the two combine.
const (
	byRatio = "ratio"
	byUses  = "uses"
)

type rankedEdge struct {
	problem.Edge
	uses, cost uint64
}

// edgesToFix returns the first percent of a solution's edges in the ranking, rounded up.
func edgesToFix(
	in *problem.Instance, uses map[problem.Edge]int, ranking string, percent float64,
) problem.Solution {
	ranked := make([]rankedEdge, 0, len(uses))
	for e, count := range uses {
		cost, _ := in.Cost(e.U, e.V)
		ranked = append(ranked, rankedEdge{Edge: e, uses: uint64(count), cost: uint64(cost)})
	}
	if ranking == byUses {
		slices.SortFunc(ranked, mostUsedFirst)
	} else {
		slices.SortFunc(ranked, highestRatioFirst)
	}
	const roundingError = 1e-9
	fixed := make(problem.Solution, int(math.Ceil(float64(len(ranked))*percent/100-roundingError)))
	for i := range fixed {
		fixed[i] = ranked[i].Edge
	}
	return fixed
}

func mostUsedFirst(a, b rankedEdge) int {
	return cmp.Or(cmp.Compare(b.uses, a.uses), cmp.Compare(a.cost, b.cost), a.Compare(b.Edge))
}

// highestRatioFirst compares uses ÷ cost by cross-multiplying. That is exact, and puts free edges
// first.
func highestRatioFirst(a, b rankedEdge) int {
	highA, lowA := bits.Mul64(a.uses, b.cost)
	highB, lowB := bits.Mul64(b.uses, a.cost)
	return cmp.Or(cmp.Compare(highB, highA), cmp.Compare(lowB, lowA), a.Compare(b.Edge))
}
