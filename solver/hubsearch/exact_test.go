package hubsearch_test

import (
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	_ "github.com/twopath/twopath/solver/mpo"
)

func TestFindsTheOptimumThatExactProves(t *testing.T) {
	testkit.NeedEngine(t, "auto")
	for seed := range 21 {
		in := testkit.Random(uint64(seed), 10, []int64{3, 10, 99}[seed%3])
		proved := testkit.Solve(t, "exact", in, 1, solver.Budget{Iterations: 1})
		got := testkit.Solve(t, "hub-search", in, 1, solver.Budget{Iterations: 100}).Cost
		if got != proved.Cost || proved.Status != solver.Optimal {
			t.Errorf("seed %d: got %d, exact %d, %s", seed, got, proved.Cost, proved.Status)
		}
	}
}
