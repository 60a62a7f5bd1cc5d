package hubsearch

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
	"github.com/twopath/twopath/solver/star"
)

func Example() {
	in, _ := problem.Generate("a100-1")
	method, _ := solver.Lookup("hub-search")
	algorithm, _, _ := method.New(nil)
	job := solver.Job{Instance: in, Seed: 1, Budget: solver.Budget{Iterations: 10}}
	result, _ := solver.Solve(context.Background(), algorithm, job)
	fmt.Println(result.Cost)
	// Output: 471
}

func TestFindsTheOptimumByBruteForce(t *testing.T) {
	for seed := range 180 {
		in := testkit.Random(uint64(seed), 6, []int64{0, 1, 10, 1000, 1e9, 1e15}[seed%6])
		got := testkit.Solve(t, "hub-search", in, 1, solver.Budget{Iterations: 20}).Cost
		if want := testkit.Optimum(in); got != want {
			t.Errorf("seed %d: got %d, want %d", seed, got, want)
		}
	}
}

func TestNeverCostlierThanTheStar(t *testing.T) {
	for _, name := range []string{"a100-10", "a200-100", "a500-10000"} {
		in := testkit.Named(t, name)
		want, _ := problem.Verify(in, star.Cheapest(in))
		if got := testkit.Solve(t, "hub-search", in, 1, solver.Budget{Iterations: 1}).Cost; got > want {
			t.Errorf("%s: got %d, the star %d", name, got, want)
		}
	}
}

func TestFindsHubsWhereNoStarIsFeasible(t *testing.T) {
	part := testkit.Named(t, "a100-1")
	edges, demands := map[problem.Edge]problem.Cost{}, slices.Clone(part.Demands())
	for e, cost := range part.Edges() {
		edges[e], edges[problem.Edge{U: e.U + 100, V: e.V + 100}] = cost, cost
	}
	for _, d := range part.Demands() {
		demands = append(demands, problem.Demand{S: d.S + 100, T: d.T + 100})
	}
	in, _ := problem.New("two copies", 200, edges, demands)
	if got := testkit.Solve(t, "hub-search", in, 1, solver.Budget{Iterations: 50}).Cost; got > 2*471 {
		t.Errorf("got %d, and two stars cost %d", got, 2*471)
	}
}

func TestIterationBudgetsAreDeterministic(t *testing.T) {
	in := testkit.Named(t, "sparse60-1")
	run := func(method string) solver.Result {
		return testkit.Solve(t, method, in, 5, solver.Budget{Iterations: 250})
	}
	one, three := run("hub-search"), run("hub-search threads=3")
	repeats := slices.Equal(one.Solution, run("hub-search").Solution) &&
		slices.Equal(three.Solution, run("hub-search threads=3").Solution)
	if !repeats || three.Cost > one.Cost {
		t.Error("the solutions differ, or more threads did worse:", one.Cost, three.Cost)
	}
}

func TestEveryAblationEnds(t *testing.T) {
	for _, without := range []part{hubs, annealing, weighting} {
		for _, budget := range []solver.Budget{{Iterations: 60}, {Time: time.Nanosecond}} {
			method := "hub-search threads=2 without=" + string(without)
			got := testkit.Solve(t, method, testkit.Named(t, "wide20-1"), 1, budget)
			if got.Iterations != max(1, budget.Iterations) {
				t.Error(without, got.Iterations)
			}
		}
	}
}

func TestSetUpsAndLongIterationsKeepToTheTime(t *testing.T) {
	for _, c := range []struct {
		method string
		in     *problem.Instance
	}{
		{"hub-search", testkit.Points(t, 300, 1)},
		{"hub-search", testkit.Points(t, 600, 1)},
		{"hub-search threads=64", testkit.Named(t, "a500-1")},
		{"hub-search threads=64", testkit.Named(t, "sparse500-1")},
	} {
		budget := solver.Budget{Time: 100 * time.Millisecond, Clock: solver.WorkClock}
		if got := testkit.Solve(t, c.method, c.in, 1, budget); got.Work > 2*budget.Time {
			t.Errorf("%s on %d nodes took %s of work", c.method, c.in.Nodes(), got.Work)
		}
	}
}
