package main

import (
	"slices"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
)

func TestNoMethodEndsDearerThanItsStart(t *testing.T) {
	testkit.NeedEngine(t, "auto")
	in := testkit.Named(t, "light10-1")
	good := testkit.Solve(t, "hub-search", in, 1, solver.Budget{Iterations: 20})
	for _, method := range solver.Methods() {
		job := solver.Job{Instance: in, Seed: 2, Budget: solver.Budget{Iterations: 1}, Start: &good.Solution}
		got, err := solver.Solve(t.Context(), testkit.Algorithm(t, method.Name), job)
		if err != nil || got.Cost > good.Cost || got.Trace[0].Cost != good.Cost {
			t.Errorf("%s from %d: got %d, %v", method.Name, good.Cost, got.Cost, err)
		}
	}
}

func TestTheSearchesWorkOnTheStart(t *testing.T) {
	in := testkit.Named(t, "light60-1")
	good := testkit.Solve(t, "hub-search", in, 1, solver.Budget{Iterations: 200})
	// The start is good but for one needless edge, which only a search from it can take away.
	start := good.Solution
	for e := range in.Edges() {
		if len(start) == len(good.Solution) && !slices.Contains(start, e) {
			start = append(slices.Clone(start), e)
		}
	}
	for _, method := range []string{
		"grasp", "grasp-rc", "dm-grasp-rc", "mdm-grasp-rc", "mpo engine=builtin",
		"mpo-feedback engine=builtin", "hub-search", "hub-search threads=2",
	} {
		job := solver.Job{Instance: in, Seed: 2, Budget: solver.Budget{Iterations: 1}, Start: &start}
		got, err := solver.Solve(t.Context(), testkit.Algorithm(t, method), job)
		if err != nil || got.Cost > good.Cost {
			t.Errorf("%s: got %d, %v; want at most %d", method, got.Cost, err, good.Cost)
		}
	}
}
