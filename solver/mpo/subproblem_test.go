package mpo

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/problem"
)

// This finds the best that can be made of the edges of two networks.
func ExampleOptions_ImproveWithin() {
	options := ReadStepOptions(&solver.Params{})
	mine := func(run *solver.Run) (solver.Answer, error) {
		x := grasp.NewNetwork(run.Instance, run.Seed)
		x.Construct(nil)
		first := x.Solution()
		x.Construct(nil)
		return options.ImproveWithin(run, Subproblem{Start: first, Allowed: x.Solution()})
	}
	in, _ := problem.Generate("a50-1")
	result, err := solver.Solve(context.Background(), testkit.Method(mine), solver.Job{Instance: in, Seed: 1})
	fmt.Println(*result.HeuristicCost, result.Cost, result.Engine, err)
	// Output: 410 334 builtin <nil>
}

func solveWithin(t *testing.T, in *problem.Instance, options Options, sub Subproblem) (solver.Result, error) {
	mine := func(run *solver.Run) (solver.Answer, error) { return options.ImproveWithin(run, sub) }
	return solver.Solve(t.Context(), testkit.Method(mine), solver.Job{Instance: in, Seed: 1})
}

func constructed(in *problem.Instance) problem.Solution {
	x := grasp.NewNetwork(in, 1)
	x.Construct(nil)
	return x.Solution()
}

func TestAnySubproblemGivesTheOptimumOfBruteForce(t *testing.T) {
	testkit.NeedEngine(t, "auto")
	gains := 0
	for seed := range uint64(30) {
		in := testkit.Random(seed, 6, 20)
		random := rand.New(rand.NewPCG(seed, 0))
		sub := Subproblem{Start: constructed(in)}
		for e := range in.Edges() {
			switch random.IntN(12) {
			case 0:
				sub.Fixed = append(sub.Fixed, e)
			case 1, 2, 3, 4, 5, 6:
				sub.Allowed = append(sub.Allowed, problem.Edge{U: e.V, V: e.U})
			}
		}
		isAllowed := func(e problem.Edge) bool {
			return slices.Contains(sub.Start, e) || slices.Contains(sub.Allowed, problem.Edge{U: e.V, V: e.U})
		}
		start, _ := problem.Verify(in, sub.Start)
		want := min(start, testkit.OptimumWith(in, sub.Fixed, isAllowed))
		if want < start {
			gains++
		}
		got, err := solveWithin(t, in, ReadOptions(&solver.Params{}), sub)
		if err != nil || got.Cost != want || got.Status != solver.Optimal {
			t.Errorf("seed %d: got %d, %s, %v; want %d", seed, got.Cost, got.Status, err, want)
		}
	}
	if gains == 0 {
		t.Error("every start was optimal, so nothing was tested")
	}
}

func TestAStepBuysOnlyAllowedEdgesAndCallsNoEngineUnasked(t *testing.T) {
	testkit.NeedEngine(t, "auto")
	in := testkit.Named(t, "a30-1")
	start := constructed(in)
	got, err := solveWithin(t, in, ReadStepOptions(&solver.Params{}), Subproblem{Start: start})
	isNew := func(e problem.Edge) bool { return !slices.Contains(start, e) }
	if err != nil || slices.ContainsFunc(got.Solution, isNew) || got.Engine != solver.BuiltinEngine {
		t.Errorf("got %v by %s, %v; want a part of %v by the built-in solver", got.Solution, got.Engine, err, start)
	}
}

func TestAFlawedSubproblemIsRefused(t *testing.T) {
	in := testkit.Named(t, "a30-1")
	start, absent := constructed(in), []problem.Edge{{U: 1, V: 99}}
	for want, sub := range map[string]Subproblem{
		"the start of MPO's step is no solution":        {Allowed: start},
		"cannot allow the edge":                         {Start: start, Allowed: absent},
		"row 2 of MPO's step has a weight for the edge": {Start: start, Rows: []Row{{}, {Weights: map[problem.Edge]int{absent[0]: 1}}}},
		"cannot fix the edge":                           {Start: start, Fixed: absent},
	} {
		_, err := solveWithin(t, in, ReadStepOptions(&solver.Params{}), sub)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
