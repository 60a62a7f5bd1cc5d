package mpo

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/problem"
)

// This fixes the edges that most of the search's local optima held.
func ExampleOptions_ImproveFixing() {
	options := ReadOptions(&solver.Params{})
	mine := func(run *solver.Run) (solver.Answer, error) {
		search := grasp.SearchShared(run, grasp.DefaultOptions())
		isRare := func(e problem.Edge) bool { return search.Frequency(e) < run.Iterations()/2 }
		return options.ImproveFixing(run, search, slices.DeleteFunc(search.Answer().Solution, isRare))
	}
	in, _ := problem.Generate("a50-1")
	job := solver.Job{Instance: in, Seed: 1, Budget: solver.Budget{Iterations: 100, Clock: solver.WorkClock}}
	result, err := solver.Solve(context.Background(), testkit.Method(mine), job)
	fmt.Println(*result.HeuristicCost, result.Cost, err)
	// Output: 328 327 <nil>
}

func TestAnyFixedEdgesGiveTheOptimumOfBruteForce(t *testing.T) {
	testkit.NeedEngine(t, "auto")
	for seed := range uint64(20) {
		in := testkit.Random(seed, 6, 20)
		var fixed problem.Solution
		for e := range in.Edges() {
			if (e.U+e.V+int(seed))%3 == 0 {
				fixed = append(fixed, e)
			}
		}
		var want problem.Cost
		mine := func(run *solver.Run) (solver.Answer, error) {
			search := grasp.SearchShared(run, grasp.DefaultOptions())
			want = min(search.Cost(), testkit.OptimumWith(in, fixed, search.Seen))
			return ReadOptions(&solver.Params{}).ImproveFixing(run, search, slices.Repeat(fixed, 2))
		}
		job := solver.Job{Instance: in, Seed: 1, Budget: solver.Budget{Iterations: 2}}
		got, err := solver.Solve(t.Context(), testkit.Method(mine), job)
		if err != nil || got.Cost != want || got.Status != solver.Optimal {
			t.Errorf("seed %d: got %d, %s, %v; want %d", seed, got.Cost, got.Status, err, want)
		}
	}
}

func TestAFixedEdgeMustBeInTheGraph(t *testing.T) {
	mine := func(run *solver.Run) (solver.Answer, error) {
		search := grasp.SearchShared(run, grasp.DefaultOptions())
		return ReadOptions(&solver.Params{}).ImproveFixing(run, search, problem.Solution{{U: 1, V: 99}})
	}
	job := solver.Job{Instance: testkit.Named(t, "a30-1"), Seed: 1, Budget: solver.Budget{Iterations: 1}}
	_, err := solver.Solve(t.Context(), testkit.Method(mine), job)
	if err == nil || !strings.Contains(err.Error(), "cannot fix the edge {1 99}") {
		t.Error(err)
	}
}
