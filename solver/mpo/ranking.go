package mpo

import (
	"cmp"
	"maps"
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

// edgesToFix returns the first percent of a solution's edges in the ranking, rounded up.
func edgesToFix(in *problem.Instance, uses map[problem.Edge]int, ranking string, percent float64) problem.Solution {
	ranked := slices.SortedFunc(maps.Keys(uses), func(a, b problem.Edge) int {
		costA, _ := in.Cost(a.U, a.V)
		costB, _ := in.Cost(b.U, b.V)
		if ranking == byUses {
			return cmp.Or(uses[b]-uses[a], cmp.Compare(costA, costB), a.Compare(b))
		}
		// Cross-multiplying is exact, and puts free edges first.
		highA, lowA := bits.Mul64(uint64(uses[a]), uint64(costB))
		highB, lowB := bits.Mul64(uint64(uses[b]), uint64(costA))
		return cmp.Or(cmp.Compare(highB, highA), cmp.Compare(lowB, lowA), a.Compare(b))
	})
	const roundingError = 1e-9
	return ranked[:int(math.Ceil(float64(len(ranked))*percent/100-roundingError))]
}
