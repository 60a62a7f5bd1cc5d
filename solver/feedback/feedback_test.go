package feedback

import (
	"context"
	"fmt"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

func Example() {
	in, _ := problem.Generate("a100-1")
	method, _ := solver.Lookup("mpo-feedback")
	algorithm, _, _ := method.New(map[string]string{"round": "100", "engine": "builtin"})
	result, err := solver.Solve(context.Background(), algorithm, solver.Job{Instance: in, Seed: 1})
	fmt.Println(result.Cost, err)
	// Output: 674 <nil>
}

func TestSearchGoesOnFromTheStepsSolution(t *testing.T) {
	for _, engine := range []string{"auto", "builtin"} {
		goesOnFromTheStep(t, engine)
	}
}

func goesOnFromTheStep(t *testing.T, engine string) {
	in := testkit.Named(t, "a60-1")
	once := testkit.Solve(t, "mpo num_fix=85 engine="+engine, in, 1, solver.Budget{Iterations: 3})
	const method = "mpo-feedback num_fix=85 round=3 engine="
	fed := testkit.Solve(t, method+engine, in, 1, solver.Budget{Iterations: 4})
	keptTheGain := once.Cost < *once.HeuristicCost && fed.Cost <= once.Cost
	if !keptTheGain || fed.Iterations != 4 || fed.Engine != once.Engine {
		t.Errorf("heuristic %d, MPO %d, feedback %d after %d iterations",
			*once.HeuristicCost, once.Cost, fed.Cost, fed.Iterations)
	}
}
