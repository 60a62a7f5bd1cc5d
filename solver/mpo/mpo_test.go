package mpo

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/host"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/grasp"
	"github.com/twopath/twopath/solver/internal/mip"
	"github.com/twopath/twopath/solver/internal/reduced"
	"github.com/twopath/twopath/solver/problem"
)

func Example() {
	method, _ := solver.Lookup("mpo")
	_, _, err := method.New(map[string]string{"num_fix": "0.8"})
	fmt.Println(err)
	// Output: num_fix: 0.8 is ambiguous: did you mean 80%? Write 80 for that, or 0.8% for the small percentage
}

func TestMatchesIndependentOptima(t *testing.T) {
	testkit.NeedEngine(t, "auto")
	for _, e := range testkit.ExpectedRuns(t, func(e testkit.Expected) bool {
		firstOfASize := e.Seed == 1 && strings.HasSuffix(e.Instance, "00-1")
		return firstOfASize || e.Instance == "a100-1" && e.Seed == 2
	}) {
		t.Run(fmt.Sprint(e.Instance, "/", e.Seed), func(t *testing.T) {
			t.Parallel()
			in := testkit.Named(t, e.Instance)
			// MPO takes over this search, which is the slow part.
			job := solver.Job{Instance: in, Seed: e.Seed, Budget: solver.Budget{Iterations: 1000}, Host: host.Terms{Memo: &sync.Map{}}}
			var model *reduced.Model
			_, _ = solver.Solve(t.Context(), testkit.Method(func(run *solver.Run) (solver.Answer, error) {
				search := grasp.SearchShared(run, grasp.DefaultOptions())
				model, _ = reduced.New(in, topByRatio(in, search, 80), search.Seen)
				return search.Answer(), nil
			}), job)
			got, err := solver.Solve(t.Context(), testkit.Algorithm(t, "mpo"), job)
			if err != nil {
				t.Fatal(err)
			}
			sameModel := int(model.FixedCost) == e.FixedCost && len(model.Demands) == e.OpenDemands
			if !sameModel || int(got.Cost) != e.MPOCost || got.Status != solver.Optimal {
				t.Errorf("%+v: fixed %d, open %d, cost %d, %s",
					e, model.FixedCost, len(model.Demands), got.Cost, got.Status)
			}
		})
	}
}

func agreesWithBruteForce(t *testing.T, engine string, instances int) {
	for seed := range instances {
		in := testkit.Random(uint64(seed), 6, []int64{9, 1, 1000, 1e9, 1e12, 1e15, 0}[seed%7])
		optimum := testkit.Optimum(in)
		got := testkit.Solve(t, "exact engine="+engine, in, 1, solver.Budget{Iterations: 1})
		proved := got.Status == solver.Optimal && *got.Bound == optimum
		if got.Cost != optimum || (!proved && got.Message != noProofMessage) || !strings.HasPrefix(got.Engine, engine) {
			t.Errorf("seed %d: want %d, got %d, bound %d, %s, %s",
				seed, optimum, got.Cost, *got.Bound, got.Status, got.Message)
		}
		// The search leaves the engine nothing to find here, so the model is also solved alone.
		found, _ := mip.Find(engine)
		model := newWholeModel(in)
		out, err := found.Undercut(t.Context(), &model.Model, 2*int64(optimum)+1, time.Minute)
		if err != nil || !(out.Optimal || out.NearlyOptimal) {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if cost, err := problem.Verify(in, model.solution(out.Chosen)); cost != optimum || err != nil {
			t.Errorf("seed %d: the model's optimum is %d, not %d; %v", seed, cost, optimum, err)
		}
	}
}

func tryEngine(t *testing.T, engine string) {
	for name, try := range map[string]func(*testing.T){
		"rows":            func(t *testing.T) { rowsGiveTheOptimumOfBruteForce(t, engine) },
		"impossible rows": func(t *testing.T) { rowsThatNothingKeepsLeaveTheStart(t, engine) },
		"whole model":     func(t *testing.T) { agreesWithBruteForce(t, engine, 140) },
		"step":            func(t *testing.T) { stepAgreesWithBruteForce(t, engine, 270) },
		"false proofs":    func(t *testing.T) { provesNothingFalse(t, engine) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			try(t)
		})
	}
}

func TestCBC(t *testing.T) {
	testkit.NeedEngine(t, "cbc")
	tryEngine(t, "cbc")
}

func TestHiGHS(t *testing.T) {
	installedByCI := filepath.Join(testkit.Root(), ".tools", "highs", "bin")
	t.Setenv("PATH", os.Getenv("PATH")+":"+installedByCI)
	testkit.NeedEngine(t, "highs")
	tryEngine(t, "highs")
	got := testkit.Solve(t, "mpo", testkit.Named(t, "a200-1"), 1, solver.Budget{})
	if got.Cost != 1375 || got.Status != solver.Optimal || !strings.HasPrefix(got.Engine, "highs 1.") {
		t.Error(got.Cost, got.Status, got.Engine, got.Message)
	}
}

func TestExactStoppedEarlyHasABound(t *testing.T) {
	mockCBC(t, `[ "$1" = -quit ] && exit; trap 'exit 0' INT; while :; do :; done`)
	got := testkit.Solve(t, "exact solver_time=100ms", testkit.Named(t, "wide18-1"), 1, solver.Budget{})
	if got.Status != solver.TimeLimit || *got.Bound <= got.Cost/2 || *got.Bound >= got.Cost {
		t.Error(got.Status, *got.Bound, got.Cost, got.Message)
	}
}

func TestNeverWorseThanItsHeuristic(t *testing.T) {
	for seed := range 48 {
		in := testkit.Random(uint64(seed), 14, []int64{0, 5, 1e12}[seed%3])
		method := fmt.Sprintf("mpo round=2 num_fix=%d ranking=%s engine=%s",
			[]int{100, 60, 0, 80}[seed%4],
			[]string{byRatio, byUses}[seed/12%2], []string{"auto", "builtin"}[seed/24])
		for _, budget := range []solver.Budget{
			{Iterations: 4}, {Iterations: 4, Target: new(-1.0)},
			{Time: 10 * time.Millisecond, Clock: solver.WorkClock},
		} {
			got := testkit.Solve(t, method, in, 1, budget)
			if got.Cost > *got.HeuristicCost || got.Status == solver.EngineFailure {
				t.Errorf("seed %d, %+v: %d after %d, %s",
					seed, budget, got.Cost, *got.HeuristicCost, got.Message)
			}
		}
	}
}

func TestRankings(t *testing.T) {
	a, b := problem.NewEdge(0, 1), problem.NewEdge(0, 2)
	c, d := problem.NewEdge(1, 2), problem.NewEdge(2, 3)
	edges := []rankedEdge{{a, 3, 6, 5}, {b, 2, 2, 9}, {c, 1, 1, 7}, {d, 1, 0, 7}}
	for ranking, want := range map[string][]problem.Edge{
		byRatio: {d, b, c}, byUses: {a, b, d}, byFrequency: {b, c, d},
	} {
		var got []problem.Edge
		for _, e := range slices.SortedFunc(slices.Values(edges), rankings[ranking]) {
			got = append(got, e.Edge)
		}
		if got = (Options{numFix: 51}).Top(got); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", ranking, got, want)
		}
	}
}

func topByRatio(in *problem.Instance, search *grasp.Search, percent float64) problem.Solution {
	o := Options{ranking: byRatio, numFix: percent}
	return o.Top(o.ranked(in, search))
}

func TestExactKeepsWhatAStoppedEngineHadFound(t *testing.T) {
	testkit.NeedEngine(t, "cbc")
	// On this small instance, hub-search needs more than one iteration to find the optimum.
	in := testkit.Random(18, 10, 99)
	start := testkit.Solve(t, "hub-search", in, 1, solver.Budget{Iterations: 1})
	best := testkit.Solve(t, "hub-search", in, 1, solver.Budget{Iterations: 300})
	realCBC, _ := exec.LookPath("cbc")
	path := os.Getenv("PATH")
	hasFound := filepath.Join(t.TempDir(), "has-found")
	// This one finds the optimum, and hands it over only a while after it is asked to stop.
	mockCBC(t, `[ "$1" = -quit ] && exit
		PATH='`+path+`'; trap 'stop=1' INT; '`+realCBC+`' model.lp -cuts off -heuristics off -solve -solution found
		touch '`+hasFound+`'; while [ -z "$stop" ]; do sleep 0.05; done; sleep 0.7
		sed '1s/^Optimal/Stopped on iterations/' found >model.sol`)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	go func() {
		for !safe.IsFile(hasFound) && ctx.Err() == nil {
			time.Sleep(10 * time.Millisecond)
		}
		stop()
	}()
	job := solver.Job{Instance: in, Seed: 1, Budget: solver.Budget{Iterations: 1}}
	got, _ := solver.Solve(ctx, testkit.Algorithm(t, "exact"), job)
	if got.Cost != best.Cost || got.Cost >= start.Cost {
		t.Errorf("%d, from %d, where the optimum is %d; %s", got.Cost, start.Cost, best.Cost, got.Message)
	}
}
