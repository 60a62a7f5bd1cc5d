package anneal

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver/internal/reduced"
	"github.com/twopath/twopath/solver/problem"
)

// modelOf fixes one edge in so many, or none for zero.
func modelOf(t *testing.T, in *problem.Instance, fixOneIn int) *reduced.Model {
	var fixed problem.Solution
	for e := range in.Edges() {
		if fixOneIn > 0 && (e.U+3*e.V)%fixOneIn == 0 {
			fixed = append(fixed, e)
		}
	}
	m, err := reduced.New(in, fixed, func(problem.Edge) bool { return true })
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func randomChoice(m *reduced.Model, random *rand.Rand) reduced.Choice {
	choice := m.Nothing()
	for e := 1; e < len(choice); e++ {
		choice[e] = random.IntN(4) == 0
	}
	return choice
}

func TestStateKnowsWhatEachFlipChanges(t *testing.T) {
	for seed := range uint64(90) {
		m := modelOf(t, testkit.Random(seed, 10, testkit.CostRanges[seed%9]), 5)
		random := rand.New(rand.NewPCG(seed, 1))
		s := newState(newLayout(m), randomChoice(m, random))
		for range 10 * (len(m.Costs) - 1) {
			s.flip(reduced.Edge(1 + random.IntN(len(m.Costs)-1)))
			if want := m.Cost(s.choice()); m.FixedCost+s.total != want {
				t.Fatalf("seed %d: the total is %d, want %d", seed, m.FixedCost+s.total, want)
			}
		}
	}
}

func TestMergeBeatsBothSides(t *testing.T) {
	strictlyBetter := 0
	for seed := range uint64(200) {
		m := modelOf(t, testkit.Random(seed, 12, 9), 4)
		random := rand.New(rand.NewPCG(seed, 1))
		layout := newLayout(m)
		best := newState(layout, randomChoice(m, random))
		other := newState(layout, randomChoice(m, random))
		cheaper := min(best.total, other.total)
		merger := newMerger(len(m.Costs))
		merger.merge(best, other)
		if best.total > cheaper {
			t.Fatalf("seed %d: merged %d, from a side of %d", seed, best.total, cheaper)
		}
		if best.total < cheaper {
			strictlyBetter++
		}
	}
	if strictlyBetter < 100 {
		t.Errorf("only %d of 200 merges gained", strictlyBetter)
	}
}

func cooled(m *reduced.Model, seed, coolings int) *Search {
	search := New(m, m.Nothing(), seed)
	for range coolings {
		search.Cool(never)
	}
	return search
}

func TestFindsSmallOptima(t *testing.T) {
	for seed := range uint64(180) {
		in := testkit.Random(seed, 6, testkit.CostRanges[seed%9])
		m := modelOf(t, in, 0)
		m.Presolve()
		got := m.Cost(cooled(m, 1, 100).Best())
		if want := testkit.Optimum(in); got != want {
			t.Errorf("seed %d: got %d, want %d", seed, got, want)
		}
	}
}

func TestOnlyTheSeedDecides(t *testing.T) {
	in := testkit.Named(t, "wide40-1")
	inSmallerUnit := map[problem.Edge]problem.Cost{}
	for e, cost := range in.Edges() {
		inSmallerUnit[e] = 1024 * cost
	}
	scaled, _ := problem.New("scaled", in.Nodes(), inSmallerUnit, in.Demands())
	best := func(in *problem.Instance, seed int) reduced.Choice {
		return cooled(modelOf(t, in, 20), seed, 1).Best()
	}
	first := best(in, 1)
	if !slices.Equal(first, best(in, 1)) || slices.Equal(first, best(in, 2)) {
		t.Error("the result does not follow the seed")
	}
	if !slices.Equal(first, best(scaled, 1)) {
		t.Error("the result depends on the unit of the costs")
	}
}

func TestPatienceGrowsWithThePathsOfADemand(t *testing.T) {
	for paths, want := range map[int]int{0: 30, 6: 30, 12: 240, 100: 600} {
		m := &reduced.Model{Demands: []reduced.Demand{{Paths: make([]reduced.Path, paths)}}}
		if got := Patience(m, 30); got != want {
			t.Errorf("%d paths: got %d, want %d", paths, got, want)
		}
	}
}

func never() bool { return false }
