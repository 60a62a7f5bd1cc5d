package bound

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/export"
	"github.com/twopath/twopath/internal/host"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	_ "github.com/twopath/twopath/solver/hubsearch"
	"github.com/twopath/twopath/solver/internal/rooted"
	"github.com/twopath/twopath/solver/problem"
	"github.com/twopath/twopath/solver/star"
)

func ExampleLower() {
	edges := map[problem.Edge]problem.Cost{{U: 0, V: 1}: 2, {U: 1, V: 2}: 3, {U: 0, V: 2}: 9}
	in, _ := problem.New("triangle", 3, edges, []problem.Demand{{S: 0, T: 2}})
	fmt.Println(Lower(context.Background(), in, math.MaxInt64))
	// Output: 5
}

func TestNeverAboveTheOptimum(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range 400 {
		in := testkit.Random(uint64(seed), 6, []int64{0, 1, 10, 1000, 1e15}[seed%5])
		bound := max(Lower(t.Context(), in, math.MaxInt64), Lower(cancelled, in, math.MaxInt64))
		if optimum := testkit.Optimum(in); bound > optimum {
			t.Errorf("seed %d: bound %d, optimum %d", seed, bound, optimum)
		}
	}
}

func TestAnyMultipliersGiveAValidBound(t *testing.T) {
	odd := []float64{0, -1, math.NaN(), math.Inf(1), 1e300, 1e-300}
	for seed := range uint64(900) {
		in := testkit.Random(seed, 6, testkit.CostRanges[seed%9])
		model := rooted.New(in)
		random := rand.New(rand.NewPCG(seed, 3))
		multipliers := make([]float64, len(model.Rows))
		for i := range multipliers {
			multipliers[i] = random.Float64() * float64(in.MaxCost()) / 2
			if seed%2 == 0 && random.IntN(4) == 0 {
				multipliers[i] = odd[random.IntN(len(odd))]
			}
		}
		bound := newCertifier(model, in).bound(multipliers)
		if optimum := testkit.Optimum(in); bound > optimum || bound < 0 {
			t.Errorf("seed %d: bound %d, optimum %d", seed, bound, optimum)
		}
	}
}

// relaxedByCBC solves the relaxation of the model as package export states it.
func relaxedByCBC(t *testing.T, in *problem.Instance) (value float64) {
	var model strings.Builder
	_ = export.LP(&model, in)
	command := exec.Command("cbc", "m.lp", "-initialSolve", "-solution", "m.sol")
	command.Dir = t.TempDir()
	_ = os.WriteFile(command.Dir+"/m.lp", []byte(model.String()), 0o666)
	log, _ := command.CombinedOutput()
	solution, _ := os.ReadFile(command.Dir + "/m.sol")
	if _, err := fmt.Sscanf(string(solution), "Optimal - objective value %f", &value); err != nil {
		t.Fatalf("%v\n%s", err, log)
	}
	return value
}

func TestCloseToTheLPValue(t *testing.T) {
	testkit.NeedEngine(t, "cbc")
	instances := []*problem.Instance{}
	for _, name := range []string{"a21-1", "sparse40-1", "light25-1", "wide20-1", "regional20-1"} {
		instances = append(instances, testkit.Named(t, name))
	}
	for seed := range 30 {
		instances = append(instances, testkit.Random(uint64(seed), 12, []int64{1000, 3, 1e6}[seed%3]))
	}
	for i, in := range instances {
		bound, lp := float64(Lower(t.Context(), in, math.MaxInt64)), relaxedByCBC(t, in)
		if bound > math.Ceil(lp*(1+1e-7)) || bound < 0.99*lp {
			t.Errorf("instance %d: bound %g, LP %g", i, bound, lp)
		}
	}
}

func TestAProverEndsASearchThatHasTheOptimum(t *testing.T) {
	in := testkit.Points(t, 25, 1)
	method, _ := solver.Lookup("hub-search")
	algorithm, _, _ := method.New(nil)
	job := solver.Job{Instance: in, Seed: 1, Host: host.Terms{Prover: NewProver(t.Context(), in)}}
	got, err := solver.Solve(t.Context(), algorithm, job)
	star, _ := problem.Verify(in, star.Cheapest(in))
	if err != nil || got.Status != solver.Optimal || got.Cost != star || got.Iterations > 100 {
		t.Error(got.Status, got.Point, star, err)
	}
}

func TestABoundFarBelowTheCostGetsNoMoreSteps(t *testing.T) {
	prover := NewProver(t.Context(), testkit.Named(t, "a40-1"))
	const farAbove = 1000
	prover.Finish(farAbove)
	steps := prover.strong.steps
	if prover.Proves(farAbove) || prover.strong.steps != steps || steps > 1500 {
		t.Error(steps, prover.strong.steps)
	}
	if large := NewProver(t.Context(), testkit.Named(t, "a200-1")); large.strong.stepsLeft > 0 {
		t.Error("a large instance with few demands gets the strong bound")
	}
}

// BenchmarkProof gives the time to a proof as a multiple of the default search's without one.
func BenchmarkProof(b *testing.B) {
	method, _ := solver.Lookup("hub-search")
	algorithm, _, _ := method.New(nil)
	for _, points := range []int{25, 50, 75, 100, 150} {
		b.Run(fmt.Sprint(points, "-points"), func(b *testing.B) {
			in := testkit.Points(b, points, 1)
			prover := NewProver(b.Context(), in)
			start := time.Now()
			got, _ := solver.Solve(b.Context(), algorithm, solver.Job{Instance: in, Seed: 1, Host: host.Terms{Prover: prover}})
			if prover.Finish(got.Cost) != got.Cost {
				b.Error("no proof")
			}
			proof := time.Since(start).Seconds()
			const sample = 200
			search := testkit.Solve(b, "hub-search", in, 1, solver.Budget{Iterations: sample})
			whole := search.CPU.Seconds() / sample * float64(min(10_000, 100+5*len(in.Demands())))
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(proof, "proof-s")
			b.ReportMetric(proof/whole, "of-default-search")
		})
	}
}

// A chain has few paths, however many nodes it has, and its demands here share no edge.
func TestTheBoundHoldsUpOnALargeSparseGraph(t *testing.T) {
	const nodes = 3000
	edges := map[problem.Edge]problem.Cost{}
	var demands []problem.Demand
	var optimum problem.Cost
	for v := 0; v < nodes; v += 3 {
		edges[problem.NewEdge(v, v+1)] = problem.Cost(1 + v%7)
		edges[problem.NewEdge(v+1, v+2)] = 50
		demands = append(demands, problem.Demand{S: v, T: v + 2})
		optimum += problem.Cost(51 + v%7)
	}
	in, _ := problem.New("chain", nodes, edges, demands)
	if got := Lower(t.Context(), in, math.MaxInt64); got != optimum {
		t.Errorf("got %d, want %d", got, optimum)
	}
}

func TestTheMethodKeepsToItsTime(t *testing.T) {
	for _, name := range []string{"a100-1", "a400-1", "a1200-1"} {
		budget := solver.Budget{Time: 100 * time.Millisecond, Clock: solver.WorkClock}
		got := testkit.Solve(t, "lower-bound", testkit.Named(t, name), 1, budget)
		if got.Work > 2*budget.Time || *got.Bound == 0 {
			t.Errorf("%s: the bound %d took %s of work", name, *got.Bound, got.Work)
		}
	}
}
