package grasp

import (
	"fmt"
	"slices"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

func ExampleSearch() {
	in, _ := problem.Generate("a100-1")
	search := NewSearch(in, 1, DefaultOptions())
	for range 1000 {
		search.Step()
	}
	fmt.Println(search.Cost(), *search.Answer().RemovedEdges)
	// Output: 679 3493
}

func TestMatchesIndependentRuns(t *testing.T) {
	for _, e := range testkit.ExpectedRuns(t, func(e testkit.Expected) bool {
		return e.Instance < "a2" && e.Seed <= 6 || e.Instance < "a3" && e.Seed == 7
	}) {
		got := testkit.Solve(t, "mdm-grasp-rc", testkit.Named(t, e.Instance), e.Seed, solver.Budget{})
		if int(got.Cost) != e.HeuristicCost || *got.RemovedEdges != e.RemovedEdges {
			t.Errorf("%+v: got %d and %d", e, got.Cost, *got.RemovedEdges)
		}
	}
}

func TestTheFamilySharesItsParts(t *testing.T) {
	in := testkit.Named(t, "a60-1")
	trace := func(method string, upTo int) (points [][2]int) {
		for _, p := range testkit.Solve(t, method, in, 3, solver.Budget{Iterations: 200}).Trace {
			if p.Iterations <= upTo {
				points = append(points, [2]int{p.Iterations, int(p.Cost)})
			}
		}
		return points
	}
	for _, c := range []struct {
		a, b string
		upTo int
		same bool
	}{
		{"grasp", "grasp-rc", 1, true}, {"grasp", "grasp-rc", 200, false},
		{"grasp-rc", "dm-grasp-rc", 100, true}, {"grasp-rc", "dm-grasp-rc", 110, false},
		{"grasp-rc", "mdm-grasp-rc stable=1000", 200, true},
		{"dm-grasp-rc", "dm-grasp-rc kernel=reference", 200, true},
	} {
		if slices.Equal(trace(c.a, c.upTo), trace(c.b, c.upTo)) != c.same {
			t.Errorf("%+v", c)
		}
	}
}

func TestOfferedSolutionIsKeptIfBetter(t *testing.T) {
	in := testkit.Named(t, "a40-1")
	good := testkit.Solve(t, "mdm-grasp-rc", in, 1, solver.Budget{})
	search := NewSearch(in, 1, DefaultOptions())
	search.Step()
	if search.Offer(good.Solution[:5]) == nil {
		t.Error("an infeasible solution was taken")
	}
	err := search.Offer(good.Solution)
	isInBothArchives := search.pool.size == 2 && search.elite.size == 2
	if err != nil || search.Cost() > good.Cost || !isInBothArchives {
		t.Error(err, search.Cost(), search.pool.size, search.elite.size)
	}
}
