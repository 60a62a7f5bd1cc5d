package hubsearch

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// This starts from the solution that buys each demand its direct edge.
func ExampleImprove() {
	mine := func(run *solver.Run) (solver.Answer, error) {
		var direct problem.Solution
		for _, d := range run.Instance.Demands() {
			direct = append(direct, problem.NewEdge(d.S, d.T))
		}
		return Improve(run, direct)
	}
	in, _ := problem.Generate("light50-1")
	job := solver.Job{Instance: in, Seed: 1, Budget: solver.Budget{Iterations: 50}}
	result, err := solver.Solve(context.Background(), testkit.Method(mine), job)
	fmt.Println(result.Cost, err)
	// Output: 188 <nil>
}

func TestImproveIsNeverDearerThanItsStart(t *testing.T) {
	in := testkit.Named(t, "light100-1")
	good := testkit.Solve(t, "hub-search", in, 1, solver.Budget{Iterations: 200})
	solveFrom := func(start problem.Solution) (solver.Result, error) {
		mine := func(run *solver.Run) (solver.Answer, error) { return Improve(run, start) }
		job := solver.Job{Instance: in, Seed: 2, Budget: solver.Budget{Iterations: 3}}
		return solver.Solve(t.Context(), testkit.Method(mine), job)
	}
	fresh, _ := solveFrom(nil)
	if got, err := solveFrom(good.Solution); err != nil || got.Cost > good.Cost || fresh.Cost <= good.Cost {
		t.Errorf("from %d: got %d, %v; and %d with no start", good.Cost, got.Cost, err, fresh.Cost)
	}
	if _, err := solveFrom(good.Solution[5:]); err == nil || !strings.Contains(err.Error(), "infeasible") {
		t.Error(err)
	}
}
