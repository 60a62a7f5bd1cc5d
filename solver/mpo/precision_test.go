package mpo

import (
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/internal/mip"
	"github.com/twopath/twopath/solver/problem"
)

// nearlyTied adds a large constant to each cost, so that the solutions with the fewest edges differ
// only in their last digits.
func nearlyTied(seed uint64, base problem.Cost) *problem.Instance {
	small := testkit.Random(seed, 6, 9)
	costs := map[problem.Edge]problem.Cost{}
	for e, cost := range small.Edges() {
		costs[e] = base + cost
	}
	in, _ := problem.New("nearly tied", small.Nodes(), costs, small.Demands())
	return in
}

// provesNothingFalse starts the engine from every edge, and from a search of one iteration.
func provesNothingFalse(t *testing.T, name string) {
	engine, _ := mip.Find(name)
	for seed := range uint64(60) {
		base := []problem.Cost{1e3, 1e5, 3e5, 1e7, 1e10}[seed%5]
		in := nearlyTied(seed, base)
		optimum := int64(testkit.Optimum(in))
		for _, known := range []int64{optimum + 1, int64(in.MaxCost())*int64(in.EdgeCount()) + 1} {
			out, err := engine.Undercut(t.Context(), &newWholeModel(in).Model, known, time.Hour)
			isFalse := out.Bound > optimum || (out.Optimal && out.Cost != optimum)
			lacksEasyProof := base <= 3e5 && !out.Optimal
			if err != nil || isFalse || lacksEasyProof {
				t.Errorf("seed %d, from %d: got %+v, %v, and the optimum is %d", seed, known, out, err, optimum)
			}
		}

		search := grasp.NewSearch(in, 1, grasp.DefaultOptions())
		search.Step()
		search.Step()
		want := testkit.OptimumWith(in, nil, search.Seen)
		got := testkit.Solve(t, "mpo num_fix=0 effort=0 engine="+name, in, 1, solver.Budget{Iterations: 2})
		isProved := got.Status == solver.Optimal
		if (isProved && got.Cost != want) || (!isProved && got.Message != noProofMessage) {
			t.Errorf("seed %d: MPO is %s at %d, and its model's optimum is %d; %s",
				seed, got.Status, got.Cost, want, got.Message)
		}
	}
}

// CBC 2.10.8 calls a solution of 80000019 optimal here.
func TestCostsOfEightDigitsGetNoProofFromAnEngine(t *testing.T) {
	testkit.NeedEngine(t, "cbc")
	const lastDigits = "142450513" + "27441259" + "2433286" + "475263" + "07715" + "6964" + "410" + "86" + "6"
	costs := map[problem.Edge]problem.Cost{}
	for u := range 10 {
		for v := u + 1; v < 10; v++ {
			costs[problem.NewEdge(u, v)] = 1e7 + problem.Cost(lastDigits[len(costs)]-'0')
		}
	}
	var demands []problem.Demand
	for _, ends := range strings.Fields("23 38 34 29 26 01 35 02 45 39 05 13") {
		demands = append(demands, problem.Demand{S: int(ends[0] - '0'), T: int(ends[1] - '0')})
	}
	in, _ := problem.New("near ties", 10, costs, demands)
	const optimum = 80000018
	got := testkit.Solve(t, "exact engine=cbc", in, 59, solver.Budget{Iterations: 1})
	if *got.Bound > optimum || got.Cost < optimum || got.Message != noProofMessage {
		t.Errorf("%s at %d, with the bound %d; %s", got.Status, got.Cost, *got.Bound, got.Message)
	}
}

func TestOneForbiddingEdgeSpoilsNoProof(t *testing.T) {
	testkit.NeedEngine(t, "auto")
	engine, _ := mip.Find("auto")
	var m mip.Model
	m.Cover(m.Binary(3), m.Binary(4), m.Binary(1e15))
	if out, err := engine.Undercut(t.Context(), &m, 4, time.Hour); err != nil || !out.Optimal || out.Cost != 3 {
		t.Errorf("got %+v, %v, want a proof of 3", out, err)
	}
}
