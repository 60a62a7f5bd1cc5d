package mip

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

func TestUndercutTrustsNoEngine(t *testing.T) {
	// The optimum is 4, with x0 and x1. The other solution is x2, at 5.
	var m Model
	a, b, c := m.Binary(2), m.Binary(2), m.Binary(5)
	m.Cover(c, m.Conjunction(a, b))
	writes := func(text string) string { return "printf '" + text + "' > model.sol" }
	infeasible := writes(`Integer infeasible - objective value 3.5\n`)
	highsWrites := func(status, values string) string {
		return writes(`Model status\n` + status + `\n\n# Primal solution values\n` + values)
	}
	const highsDearer = `Feasible\nObjective 5\n# Columns -1\nx2 1 2\n`
	for _, c := range []struct {
		engine adapter
		known  int64
		script string
		want   string
	}{
		{cbc{}, 4, infeasible, "proved"},
		{cbc{}, 4, writes(`Infeasible - objective value 4\n 0 x0 1 2\n 1 x1 1 2\n`), "proved"},
		{cbc{}, 4, infeasible + "; exit 1", "failed"},
		{cbc{}, 4, infeasible + "; kill -SEGV $$", "failed"},
		{cbc{}, 4, infeasible + "; echo Exiting on maximum time", "open"},
		{cbc{}, 4, infeasible + "; sleep 1.1", "open"},
		{cbc{}, 4, infeasible + "; trap 'exit 0' INT; while :; do :; done", "open"},
		{cbc{}, 4, "echo Result - Problem proven infeasible", "failed"},
		{cbc{}, 4, writes(`Optimal - objective value 5\n 2 x2 1 5\n`), "failed"},
		{cbc{}, 5, writes(`Infeasible - objective value 4\n 0 x0 1 2\n 1 x1 1 2\n`), "failed, found 4"},
		{cbc{}, 5, writes(`Optimal - objective value 4\n 0 x0 1 2\n 1 x1 1 2\n`), "proved, found 4"},
		{cbc{}, 5, writes(`Stopped on time - objective value 4\n 0 x0 1 2\n 1 x1 1 2\n`),
			"open, found 4"},
		{highs{}, 4, highsWrites("Infeasible", `None\n`), "proved"},
		{highs{}, 4, highsWrites("Infeasible", `None\n`) + "; exit 1", "failed"},
		{highs{}, 4, highsWrites("Optimal", highsDearer), "proved"},
		{highs{}, 4, highsWrites("Optimal", `None\n`), "failed"},
		{highs{}, 4, highsWrites("Time limit reached", highsDearer), "open"},
		{highs{}, 4, highsWrites("Time limit reached", highsDearer) + "; echo Dual bound 5", "open"},
		{highs{}, 4, highsWrites("Primal infeasible or unbounded", `None\n`), "failed"},
	} {
		path := filepath.Join(t.TempDir(), "engine")
		_ = os.WriteFile(path, []byte("#!/bin/sh\n"+c.script+"\n"), 0o755)
		engine := Engine{adapter: c.engine, path: path}
		out, err := engine.Undercut(t.Context(), &m, c.known, time.Second)
		got := "open"
		if err != nil {
			got = "failed"
		}
		if out.Optimal {
			got = "proved"
		}
		if out.Chosen != nil {
			got += fmt.Sprint(", found ", out.Cost)
		}
		if got != c.want || out.Optimal && err != nil || out.Bound > c.known {
			t.Errorf("%s: got %s with the bound %d, want %s (%v)",
				c.script, got, out.Bound, c.want, err)
		}
	}
}

func TestCutoffLiesBetweenTheKnownCostAndTheNextLower(t *testing.T) {
	for _, c := range []struct {
		costs       []int64
		known       int64
		above, upTo float64
	}{
		{[]int64{1, 2}, 480, 479, 479.02},
		{[]int64{0, 1}, 1, 0, 0.02},
		{[]int64{1e12, 3e12}, 4e12, 3, 3.02},
		{[]int64{10, 20}, 35, 3, 3.02},
		{[]int64{1, 1000}, 400_000, 399_999.4, 399_999.5},
	} {
		m := Model{costs: c.costs}
		if got := m.cutoffBelow(c.known); got <= c.above || got > c.upTo {
			t.Errorf("%+v: %f", c, got)
		}
	}
}

func TestLargeNumbersGetNoCutoff(t *testing.T) {
	largeTotal := Model{costs: []int64{1, 1000}}
	largeCost := Model{costs: []int64{1, 1e15}}
	if largeTotal.cutoffBelow(1e6) != 0 || largeCost.cutoffBelow(5) != 0 {
		t.Error("floating point cannot carry these cutoffs")
	}
	// Without one, "infeasible" is a failure, because the model has a known solution.
	if out, err := largeCost.check(claim{infeasible: true}, 0); err == nil || out.Optimal {
		t.Error(out, err)
	}
}

func TestOlderHiGHSGetsOnlyOptionsThatItKnows(t *testing.T) {
	for version, want := range map[string]bool{
		"1.15.1": true, "2.0": true, "1.9.0": false, "(unknown version)": false,
	} {
		options := highsOptions(request{model: &Model{}, version: version, cutoff: 3.01})
		hasSwitches := slices.Contains(options, "mip_heuristic_run_rins=false")
		hasShortProof := slices.Contains(options, "mip_allow_restart=false")
		hasCutoff := slices.Contains(options, "objective_bound=3.0100")
		if hasSwitches != want || hasShortProof != want || !hasCutoff {
			t.Error(version, options)
		}
	}
}
