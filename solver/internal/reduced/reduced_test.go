package reduced

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver/problem"
)

func everyEdge(problem.Edge) bool { return true }

// eachChoice visits all choices of a small model.
func eachChoice(m *Model, visit func(Choice)) {
	choice := m.Nothing()
	for subset := range 1 << (len(m.Costs) - 1) {
		for e := 1; e < len(choice); e++ {
			choice[e] = subset>>(e-1)&1 == 1
		}
		visit(choice)
	}
}

func TestPresolveKeepsTheOptimum(t *testing.T) {
	pathsBefore, pathsAfter := 0, 0
	for seed := range uint64(900) {
		in := testkit.Random(seed, 7, testkit.CostRanges[seed%9])
		if in.EdgeCount() > 15 {
			continue
		}
		random := rand.New(rand.NewPCG(seed, 1))
		var fixed problem.Solution
		for e := range in.Edges() {
			if random.IntN(4) == 0 {
				fixed = append(fixed, e)
			}
		}
		m, err := New(in, fixed, everyEdge)
		if err != nil {
			t.Fatal(err)
		}
		pathsBefore += m.PathCount()
		m.Presolve()
		pathsAfter += m.PathCount()

		got := problem.Cost(math.MaxInt64)
		eachChoice(m, func(choice Choice) { got = min(got, m.Cost(choice)) })
		if want := testkit.OptimumWith(in, fixed, everyEdge); got != want {
			t.Fatalf("seed %d: the presolved optimum is %d, want %d", seed, got, want)
		}
	}
	if pathsAfter == 0 || pathsAfter > pathsBefore*3/4 {
		t.Errorf("%d of %d paths are left, so the test shows little", pathsAfter, pathsBefore)
	}
}

func TestEveryChoiceIsASolutionAtItsCostOrLess(t *testing.T) {
	for seed := range uint64(90) {
		in := testkit.Random(seed, 5, testkit.CostRanges[seed%9])
		m, _ := New(in, nil, everyEdge)
		if seed%2 == 0 {
			m.Presolve()
		}
		eachChoice(m, func(choice Choice) {
			solution := m.Solution(choice)
			cost, err := problem.Verify(in, solution)
			if err != nil || cost > m.Cost(choice) {
				t.Fatalf("seed %d, %v: verified %d, model %d, %v",
					seed, choice, cost, m.Cost(choice), err)
			}
			for e, bought := range m.ChoiceOf(solution) {
				if choice[e] && !bought {
					t.Fatalf("seed %d: edge %d of %v does not read back", seed, e, choice)
				}
			}
		})
	}
}

func TestLeavesOutRemovedEdgesAndJoinedDemands(t *testing.T) {
	a, b := problem.NewEdge(0, 1), problem.NewEdge(1, 2)
	c, d := problem.NewEdge(0, 2), problem.NewEdge(2, 3)
	direct := problem.NewEdge(1, 3)
	costs := map[problem.Edge]problem.Cost{a: 1, b: 2, c: 4, d: 8, direct: 1}
	in, _ := problem.New("", 4, costs, []problem.Demand{{S: 0, T: 2}, {S: 1, T: 3}})
	m, _ := New(in, problem.Solution{a, b}, func(e problem.Edge) bool { return e != direct })
	if m.FixedCost != 3 || len(m.Demands) != 1 || m.Demands[0].Penalty != 8 || m.PathCount() != 1 {
		t.Errorf("%+v", m)
	}
}
