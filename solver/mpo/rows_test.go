package mpo

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

func optionsWith(t *testing.T, engine string) Options {
	return testkit.Algorithm(t, "mpo engine="+engine).(method).Options
}

// bestKeeping tries every set of edges.
func bestKeeping(in *problem.Instance, sub Subproblem) (best problem.Cost, hasSpareEdge bool) {
	best = costOf(in, sub.Start)
	var free []problem.Edge
	for e := range in.Edges() {
		if !slices.Contains(sub.Fixed, e) && (slices.Contains(sub.Start, e) || slices.Contains(sub.Allowed, e)) {
			free = append(free, e)
		}
	}
	for set := range 1 << len(free) {
		solution := problem.Solution(slices.Clone(sub.Fixed))
		for i, e := range free {
			if set>>i&1 == 1 {
				solution = append(solution, e)
			}
		}
		breaks := func(row Row) bool {
			total := 0
			for e, weight := range row.Weights {
				if slices.Contains(solution, problem.NewEdge(e.U, e.V)) {
					total += weight
				}
			}
			return total > row.AtMost
		}
		if costOf(in, solution) >= best || slices.ContainsFunc(sub.Rows, breaks) {
			continue
		}
		if cost, err := problem.Verify(in, solution); err == nil {
			best, hasSpareEdge = cost, false
			for i := len(sub.Fixed); i < len(solution); i++ {
				_, err := problem.Verify(in, slices.Delete(slices.Clone(solution), i, i+1))
				hasSpareEdge = hasSpareEdge || err == nil
			}
		}
	}
	return best, hasSpareEdge
}

func randomRows(in *problem.Instance, random *rand.Rand) (sub Subproblem) {
	sub.Rows = make([]Row, 1+random.IntN(2))
	for i := range sub.Rows {
		sub.Rows[i] = Row{Weights: map[problem.Edge]int{}, AtMost: random.IntN(12) - 7}
	}
	for e := range in.Edges() {
		if random.IntN(15) == 0 {
			sub.Fixed = append(sub.Fixed, e)
		}
		// Most starts have every edge, and so leave much to gain.
		sub.Start = append(sub.Start, e)
		for _, row := range sub.Rows {
			row.Weights[[]problem.Edge{e, {U: e.V, V: e.U}}[random.IntN(2)]] = random.IntN(7) - 3
		}
	}
	if random.IntN(3) == 0 {
		sub.Allowed, sub.Start = sub.Start[random.IntN(3):], constructed(in)
	}
	return sub
}

func rowsGiveTheOptimumOfBruteForce(t *testing.T, engine string) {
	var gains, spares, unchanged int
	for seed := range uint64(60) {
		in := testkit.Random(seed, 6, []int64{20, 20, 1e7}[seed%3])
		sub := randomRows(in, rand.New(rand.NewPCG(seed, 1)))
		want, hasSpareEdge := bestKeeping(in, sub)
		got, err := solveWithin(t, in, optionsWith(t, engine), sub)
		isProved := got.Status == solver.Optimal || got.Message == noProofMessage
		if err != nil || got.Cost != want || !isProved || got.BeforeProof != nil {
			t.Errorf("seed %d: got %d, %s, %q, %v; want %d", seed, got.Cost, got.Status, got.Message, err, want)
		}
		if want == costOf(in, sub.Start) {
			unchanged++
			continue
		}
		gains++
		if hasSpareEdge {
			spares++
		}
		if got.ProofCPU == 0 {
			t.Errorf("seed %d: the engine's time was not booked", seed)
		}
	}
	if min(gains, spares, unchanged) < 5 {
		t.Errorf("%d gains, %d with a spare edge and %d starts test too little", gains, spares, unchanged)
	}
}

func rowsThatNothingKeepsLeaveTheStart(t *testing.T, engine string) {
	for _, mostCost := range []int64{20, 1e9} {
		in := testkit.Random(1, 6, mostCost)
		var all problem.Solution
		one, minusOne := map[problem.Edge]int{}, map[problem.Edge]int{}
		for e := range in.Edges() {
			all = append(all, e)
			one[e], minusOne[e] = 1, -1
		}
		for _, rows := range [][]Row{
			{{AtMost: -1}},
			{{one, math.MinInt}},
			{{one, 0}},
			{{one, 7}, {minusOne, -8}},
		} {
			got, err := solveWithin(t, in, optionsWith(t, engine), Subproblem{Start: all, Rows: rows})
			if err != nil || !slices.Equal(got.Solution, all) || got.Status == solver.EngineFailure {
				t.Errorf("%v: got %d, %s, %q, %v; want the start", rows, got.Cost, got.Status, got.Message, err)
			}
		}
	}
}

func TestRowsSayWhyTheyCannotDoWithoutAnEngine(t *testing.T) {
	t.Setenv("PATH", "")
	in := testkit.Named(t, "a30-1")
	sub := Subproblem{Start: constructed(in), Rows: []Row{{}}}
	for _, c := range []struct {
		engine string
		clock  solver.Clock
		want   string
	}{
		{"builtin", solver.CPUClock, "engine is builtin"},
		{"auto", solver.CPUClock, "neither highs nor cbc"},
		{"auto", solver.WorkClock, "the work clock"},
	} {
		mine := func(run *solver.Run) (solver.Answer, error) { return optionsWith(t, c.engine).ImproveWithin(run, sub) }
		_, err := solver.Solve(t.Context(), testkit.Method(mine), solver.Job{Instance: in, Seed: 1, Budget: solver.Budget{Clock: c.clock}})
		if !errors.Is(err, solver.ErrNoEngine) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestAnEnginesAnswerThatBreaksARowIsNotTaken(t *testing.T) {
	dir := t.TempDir()
	const buysAllButOne = "#!/bin/sh\n{ echo 'Optimal - objective value 1'; for x in `seq 1 500`; do echo x$x 1; done; } >model.sol\n"
	_ = os.WriteFile(dir+"/cbc", []byte(buysAllButOne), 0o777)
	t.Setenv("PATH", dir+":/usr/bin:/bin")
	in := testkit.Named(t, "a30-1")
	var all problem.Solution
	for e := range in.Edges() {
		all = append(all, e)
	}
	sub := Subproblem{Start: all, Rows: []Row{{Weights: map[problem.Edge]int{all[7]: 1}}}}
	got, err := solveWithin(t, in, optionsWith(t, "cbc"), sub)
	if err != nil || got.Status != solver.EngineFailure || len(got.Solution) != len(all) {
		t.Errorf("got %d edges, %s and %v; want the start", len(got.Solution), got.Status, err)
	}
}

func TestTheStepRecordsItsModelAndItsGain(t *testing.T) {
	for _, e := range testkit.ExpectedRuns(t, func(e testkit.Expected) bool { return e.Instance == "a100-1" && e.Seed == 2 }) {
		got := testkit.Solve(t, "mpo engine=builtin", testkit.Named(t, e.Instance), e.Seed, solver.Budget{Iterations: 1000})
		gain, open, paths := got.Measurements[0], got.Measurements[1], got.Measurements[2]
		if int(open.Mean) != e.OpenDemands || int(gain.Mean) != e.HeuristicCost-int(got.Cost) || paths.Mean < open.Mean {
			t.Errorf("%+v: got %+v", e, got.Measurements)
		}
	}
}
