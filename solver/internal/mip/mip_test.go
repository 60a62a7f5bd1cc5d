package mip

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func ExampleEngine_Undercut() {
	var m Model
	a, b, c := m.Binary(2), m.Binary(2), m.Binary(5)
	m.Cover(c, m.Conjunction(a, b))
	engine, err := Find("auto")
	if err != nil {
		fmt.Println(err)
		return
	}
	out, _ := engine.Undercut(context.Background(), &m, 5, time.Minute)
	fmt.Println(out.Cost, out.Optimal)
}

func TestReadsNativeHiGHSTranscripts(t *testing.T) {
	for name, want := range map[string]string{
		"optimal":                "optimal true, timed out false, objective 4, bound 4, solution true",
		"infeasible":             "optimal false, timed out false, objective 0, bound 0, solution false",
		"limit-with-solution":    "optimal false, timed out true, objective 483, bound 0, solution true",
		"limit-without-solution": "optimal false, timed out true, objective 0, bound 0, solution false",
		"warm-start":             "optimal false, timed out true, objective 0, bound 0, solution false",
	} {
		solution, _ := os.ReadFile("testdata/highs/" + name + ".sol")
		log, _ := os.ReadFile("testdata/highs/" + name + ".log")
		c := highs{}.read(string(solution), string(log))
		got := fmt.Sprintf("optimal %t, timed out %t, objective %g, bound %g, solution %t",
			c.optimal, c.timedOut, c.objective, c.bound, c.values != nil)
		if got != want {
			t.Errorf("%s: %s", name, got)
		}
		wrongValues := name == "optimal" && fmt.Sprint(c.values) != "map[2:1 3:1]"
		if wrongValues || versionPattern().FindStringSubmatch(string(log))[1] != "1.15.1" {
			t.Errorf("%s: values %v, or the version", name, c.values)
		}
	}
}

func TestTrustsNoEngine(t *testing.T) {
	var m Model
	a, b, c := m.Binary(2), m.Binary(2), m.Binary(5)
	m.Cover(c, m.Conjunction(a, b))
	writes := func(text string) string { return "printf '" + text + "' > model.sol" }
	const optimum = `Optimal - objective value 4\n 0 x0 1 2\n 1 x1 1 2\n`
	for script, want := range map[string]string{
		writes(optimum): "optimal 4",
		writes(optimum) + "; echo Stopped on time":                            "stopped 4",
		writes(optimum) + "; exit 1":                                          "failed 4",
		writes(optimum) + "; trap '' INT; while :; do :; done":                "stopped 4",
		writes(`Optimal - objective value 4\n 2 x2 1 5\n`):                    "failed 5",
		writes(`Optimal - objective value 2\n 0 x0 1 2\n 3 x3 1 0\n`):         "failed none",
		writes(`Optimal - objective value 2\n 0 x0 0.5 2\n 1 x1 0.5 2\n`):     "failed none",
		writes(`Stopped on time - objective value 2\n** 0 x0 .4 2\n`):         "stopped none",
		writes(`Infeasible - objective value 0\n`):                            "failed none",
		writes(`Optimal - objective value 4\n 7 x99999999999999999999 1 1\n`): "failed none",
		"sleep 100 & sleep 100":                                               "stopped none",
		"kill -SEGV $$":                                                       "failed none",
		"true":                                                                "failed none",
	} {
		path, scratch := filepath.Join(t.TempDir(), "cbc"), t.TempDir()
		_ = os.WriteFile(path, []byte("#!/bin/sh\n"+script+"\n"), 0o755)
		t.Setenv("TMPDIR", scratch)
		out, err := Engine{adapter: cbc{}, path: path}.solve(t.Context(), request{model: &m, limit: 100 * time.Millisecond})
		got := fmt.Sprint("stopped ", out.Cost)
		if out.Optimal {
			got = fmt.Sprint("optimal ", out.Cost)
		}
		if err != nil {
			got = strings.Replace(got, "stopped", "failed", 1)
		}
		if out.Chosen == nil {
			got = strings.Replace(got, "0", "none", 1)
		}
		if left, _ := os.ReadDir(scratch); got != want || len(left) > 0 {
			t.Errorf("%s: got %s, want %s (%v; left %v)", script, got, want, err, left)
		}
	}
}

func TestNothingToDecideNeedsNoEngine(t *testing.T) {
	out, err := Engine{adapter: cbc{}, path: "/nonexistent"}.Undercut(t.Context(), &Model{}, 100, time.Second)
	if err != nil || !out.Optimal || out.Chosen == nil {
		t.Error(out, err)
	}
}

func TestMissingEngineNamesTheRemedy(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := Find("auto"); err == nil || !strings.Contains(err.Error(), " install ") {
		t.Error(err)
	}
}

func FuzzEngineOutput(f *testing.F) {
	f.Add("Optimal - objective value 5\n 2 x2 1 5\n", "Lower bound: 3")
	f.Add("Model status\nOptimal\n\nObjective 4\n# Columns -2\nx0 1 0\nx1 1 1\n", " Dual bound 4\n")
	var m Model
	a, b, c := m.Binary(2), m.Binary(2), m.Binary(5)
	m.Cover(c, m.Conjunction(a, b))
	f.Fuzz(func(t *testing.T, solution, log string) {
		for _, engine := range []adapter{cbc{}, highs{}} {
			out, _ := m.check(engine.read(solution, log), 0)
			x := out.Chosen
			isSolution := x != nil && (x[c] || x[a] && x[b]) && out.Bound <= out.Cost
			claimsNothing := x == nil && !out.Optimal
			if !isSolution && !claimsNothing || out.Bound < 0 {
				t.Fatalf("accepted %+v", out)
			}
		}
	})
}
