package mpo

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/problem"
)

// The paper sorts by uses and by cost, and does not say how the two combine. Frequency is our own.
const (
	byRatio     = "ratio"
	byUses      = "uses"
	byFrequency = "frequency"
)

var rankings = map[string]func(a, b rankedEdge) int{
	byRatio:     highestRatioFirst,
	byUses:      mostUsedFirst,
	byFrequency: mostFrequentFirst,
}

type rankedEdge struct {
	problem.Edge
	uses, cost uint64
	frequency  int
}

// ranked lists the edges of the search's best solution, with the first to be fixed first.
func (o Options) ranked(in *problem.Instance, search *grasp.Search) problem.Solution {
	var edges []rankedEdge
	for e, uses := range search.Uses() {
		cost, _ := in.Cost(e.U, e.V)
		edges = append(edges, rankedEdge{e, uint64(uses), uint64(cost), search.Frequency(e)})
	}
	slices.SortFunc(edges, rankings[cmp.Or(o.ranking, byRatio)])
	ranked := make(problem.Solution, len(edges))
	for i, e := range edges {
		ranked[i] = e.Edge
	}
	return ranked
}

// Top returns the first num_fix percent of some ranked edges, rounded up.
func (o Options) Top(ranked []problem.Edge) []problem.Edge {
	const roundingError = 1e-9
	return ranked[:int(math.Ceil(float64(len(ranked))*o.numFix/100-roundingError))]
}

func mostFrequentFirst(a, b rankedEdge) int {
	return cmp.Or(cmp.Compare(b.frequency, a.frequency), a.Compare(b.Edge))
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
