package mpo

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/problem"
)

// stepAgreesWithBruteForce turns the annealing off in most cases, which leaves the engine something
// to find below the cutoff. It takes only the instances on which the heuristic can be beaten, and
// as many on which it cannot.
func stepAgreesWithBruteForce(t *testing.T, engine string, cases int) {
	const iterations = 3
	seed := uint64(0)
	for i := range cases {
		maxCost := testkit.CostRanges[i%9]
		wantGain := maxCost > 1 && i/9%3 > 0
		numFix := []int{0, 30}[i%2]
		var in *problem.Instance
		var optimum problem.Cost
		for {
			seed++
			in = testkit.Random(seed, 6, maxCost)
			search := grasp.NewSearch(in, 1, grasp.DefaultOptions())
			for range iterations {
				search.Step()
			}
			fixed := topByRatio(in, search, float64(numFix))
			optimum = testkit.OptimumWith(in, fixed, search.Seen)
			if !wantGain || optimum < search.Cost() {
				break
			}
		}
		effort := []int{0, 0, 30}[i/9%3]
		method := fmt.Sprintf("mpo engine=%s num_fix=%d effort=%d", engine, numFix, effort)
		got := testkit.Solve(t, method, in, 1, solver.Budget{Iterations: iterations})
		mayLackProof := maxCost >= 1e9 && got.Message == noProofMessage
		if got.Cost != optimum || (got.Status != solver.Optimal && !mayLackProof) {
			t.Errorf("%s, seed %d: want %d, got %d, %s %s",
				method, seed, optimum, got.Cost, got.Status, got.Message)
		}
	}
}

// withDecimals adds up to 0.99 to each cost of an instance.
func withDecimals(t testing.TB, in *problem.Instance) *problem.Instance {
	return withRandomDigits(t, in, ".%02d", 100)
}

// inThousands multiplies each cost by 1000, and adds up to 999 so that no common factor is left.
func inThousands(t testing.TB, in *problem.Instance) *problem.Instance {
	return withRandomDigits(t, in, "%03d", 1000)
}

// withRandomDigits writes a random number after each cost, and reads the instance back.
func withRandomDigits(
	t testing.TB, in *problem.Instance, format string, limit int,
) *problem.Instance {
	random := rand.New(rand.NewPCG(1, 1))
	var file strings.Builder
	fmt.Fprintln(&file, in.Nodes(), in.EdgeCount())
	for e, cost := range in.Edges() {
		digits := fmt.Sprintf(format, random.IntN(limit))
		fmt.Fprintf(&file, "%d %d %d%s\n", e.U+1, e.V+1, cost, digits)
	}
	_ = in.WriteDemands(&file)
	path := filepath.Join(t.TempDir(), "instance.txt")
	_ = os.WriteFile(path, []byte(file.String()), 0o666)
	loaded, err := problem.Source{Network: path}.Load()
	if err != nil {
		t.Fatal(err)
	}
	return loaded
}

func TestDecimalCostsAreProvedToTheLastDigit(t *testing.T) {
	testkit.NeedEngine(t, "auto")
	for seed := range uint64(40) {
		in := withDecimals(t, testkit.Random(seed, 6, 1))
		search := grasp.NewSearch(in, 1, grasp.DefaultOptions())
		search.Step()
		search.Step()
		got := testkit.Solve(t, "mpo num_fix=0 effort=0", in, 1, solver.Budget{Iterations: 2})
		want := testkit.OptimumWith(in, nil, search.Seen)
		if got.Cost != want || got.Status != solver.Optimal {
			t.Errorf("seed %d: want %d, got %d, %s %s", seed, want, got.Cost, got.Status, got.Message)
		}
	}
}

func TestBuiltinReachesMostIndependentOptimaAndClaimsNone(t *testing.T) {
	runs := testkit.ExpectedRuns(t, func(e testkit.Expected) bool {
		return e.Instance < "a2" && e.Seed <= 4
	})
	reached := 0
	for _, e := range runs {
		in := testkit.Named(t, e.Instance)
		got := testkit.Solve(t, "mpo engine=builtin", in, e.Seed, solver.Budget{})
		if int(got.Cost) < e.MPOCost || got.Status != solver.Complete || got.Engine != "builtin" {
			t.Errorf("%+v: %d, %s, %s", e, got.Cost, got.Status, got.Engine)
		}
		if int(got.Cost) == e.MPOCost {
			reached++
		}
	}
	if 5*reached < 4*len(runs) {
		t.Errorf("reached %d of %d optima", reached, len(runs))
	}
}

func TestTheAnswerBeforeTheProofIsTheBuiltinSolvers(t *testing.T) {
	testkit.NeedEngine(t, "auto")
	in := testkit.Named(t, "a60-1")
	budget := solver.Budget{Iterations: 20}
	alone := testkit.Solve(t, "mpo num_fix=85 engine=builtin", in, 1, budget)
	again := testkit.Solve(t, "mpo num_fix=85 engine=builtin", in, 1, budget)
	proved := testkit.Solve(t, "mpo num_fix=85", in, 1, budget)
	if !slices.Equal(alone.Solution, again.Solution) || alone.Cost >= *alone.HeuristicCost {
		t.Errorf("%d and %d, after %d", alone.Cost, again.Cost, *alone.HeuristicCost)
	}
	before := proved.BeforeProof
	if before.Cost != alone.Cost || before.Iterations != 20 || before.SolverCPU >= proved.SolverCPU {
		t.Errorf("before the proof %+v, after it %+v", before, proved.Point)
	}
}

// mockCBC makes a script the only engine on PATH.
func mockCBC(t *testing.T, script string) {
	dir := t.TempDir()
	_ = os.WriteFile(filepath.Join(dir, "cbc"), []byte("#!/bin/sh\n"+script+"\n"), 0o755)
	t.Setenv("PATH", dir)
}

func TestKeepsTheAnnealedAnswerWhenTheEngineFails(t *testing.T) {
	mockCBC(t, "echo out of licences >&2; exit 3")
	got := testkit.Solve(t, "mpo", testkit.Named(t, "a40-1"), 1, solver.Budget{Iterations: 2})
	keptGain := got.Cost == got.BeforeProof.Cost && got.Cost < *got.HeuristicCost
	saysWhy := strings.Contains(got.Message, "out of licences")
	if got.Status != solver.EngineFailure || !keptGain || !saysWhy {
		t.Error(got.Status, got.Cost, got.Message)
	}
}

func TestWithoutAProofTheTimeGoesIntoTheAnswer(t *testing.T) {
	mockCBC(t, "echo 'Stopped on time (no integer solution - continuous used)' >model.sol")
	// The target ends the run at the annealing's first gain, which takes a few milliseconds.
	in := testkit.Named(t, "a100-1")
	const method = "mpo num_fix=70 effort=0 solver_time=1900ms"
	budget := solver.Budget{Iterations: 20}
	before := testkit.Solve(t, method+" engine=builtin", in, 1, budget).Cost
	budget.Target = new(in.Float(before - 1))
	if got := testkit.Solve(t, method, in, 1, budget); got.Status != solver.TargetReached {
		t.Errorf("%s at %d, after %d", got.Status, got.Cost, before)
	}
}

func TestEveryLimitEndsTheAnnealing(t *testing.T) {
	const endless = "mpo engine=builtin num_fix=50 effort=1000000000"
	in := testkit.Named(t, "a60-1")
	heuristic := testkit.Solve(t, "mdm-grasp-rc", in, 1, solver.Budget{Iterations: 2})
	for _, c := range []struct {
		settings string
		budget   solver.Budget
		want     solver.Status
	}{
		{" solver_time=20ms", solver.Budget{Iterations: 2}, solver.TimeLimit},
		{"", solver.Budget{Iterations: 2, Time: 50 * time.Millisecond}, solver.TimeLimit},
		{"", solver.Budget{Iterations: 2, Target: new(in.Float(heuristic.Cost - 5))},
			solver.TargetReached},
	} {
		c.budget.Clock = solver.WorkClock
		if got := testkit.Solve(t, endless+c.settings, in, 1, c.budget); got.Status != c.want {
			t.Errorf("%+v: %s", c, got.Status)
		}
	}
	method, _ := solver.Lookup("mpo")
	algorithm, _, _ := method.New(map[string]string{"effort": "1000000000"})
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	job := solver.Job{Instance: in, Seed: 1, Budget: solver.Budget{Iterations: 2}}
	got, err := solver.Solve(ctx, algorithm, job)
	if err != nil || got.Status != solver.Interrupted {
		t.Error(got.Status, err)
	}
}

func TestTheStepGetsItsTurnWhenTheIterationsNeedAllTheTime(t *testing.T) {
	in := testkit.Named(t, "a100-1")
	budget := solver.Budget{Iterations: 100_000, Time: 60 * time.Millisecond, Clock: solver.WorkClock}
	if got := testkit.Solve(t, "mpo num_fix=50", in, 1, budget); got.Cost >= *got.HeuristicCost {
		t.Errorf("the cost is %d, and the heuristic's %d", got.Cost, *got.HeuristicCost)
	}
	budget.Time = time.Microsecond
	if got := testkit.Solve(t, "mpo", in, 1, budget); !strings.Contains(got.Message, "before MPO's step") {
		t.Errorf("with no time for the step, the message is %q", got.Message)
	}
}

// BenchmarkBuiltinGain gives the built-in solver's share of the gain that an engine proves, on
// instances that it was not tuned on. A run without a proof in 20 s counts with its best solution.
func BenchmarkBuiltinGain(b *testing.B) {
	testkit.NeedEngine(b, "auto")
	asGenerated := func(_ testing.TB, in *problem.Instance) *problem.Instance { return in }
	for _, costs := range []struct {
		name   string
		change func(testing.TB, *problem.Instance) *problem.Instance
	}{{"whole", asGenerated}, {"decimal", withDecimals}, {"thousands", inThousands}} {
		for _, family := range []string{"sparse100", "light300", "wide100", "regional100"} {
			b.Run(family+"/"+costs.name, func(b *testing.B) {
				var builtin, best, proved float64
				for i := range 20 {
					in := costs.change(b, testkit.Named(b, fmt.Sprint(family, "-", 201+i)))
					got := testkit.Solve(b, "mpo solver_time=20s", in, 1, solver.Budget{})
					builtin += in.Float(*got.HeuristicCost - got.BeforeProof.Cost)
					best += in.Float(*got.HeuristicCost - got.Cost)
					if got.Status == solver.Optimal {
						proved++
					}
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(best, "total-gain")
				b.ReportMetric(100*builtin/best, "builtin-%")
				b.ReportMetric(proved, "proved-of-20")
			})
		}
	}
}
