package mip

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/base/child"
)

// smallModel has the optimum 4, with x0 and x1. The other solution is x2, at 5.
func smallModel() *Model {
	var m Model
	a, b, c := m.Binary(2), m.Binary(2), m.Binary(5)
	m.Cover(c, m.Conjunction(a, b))
	return &m
}

func mockEngine(t *testing.T, a adapter, script string) Engine {
	path := filepath.Join(t.TempDir(), "engine")
	_ = os.WriteFile(path, []byte("#!/bin/sh\n"+script+"\n"), 0o755)
	return Engine{a, path, "1.15.1", defaultPatience}
}

func TestAnEngineThatIsSlowToStopKeepsItsSolutionAndIsCharged(t *testing.T) {
	const script = `trap 'stop=1' INT
while [ -z "$stop" ]; do :; done
sleep 1
printf 'Stopped on iterations - objective value 4\n 0 x0 1 2\n 1 x1 1 2\n' >model.sol`
	const limit = 50 * time.Millisecond
	out, err := mockEngine(t, cbc{}, script).Undercut(t.Context(), smallModel(), 100, limit)
	if err != nil || out.Cost != 4 || out.Optimal || out.CPU <= limit {
		t.Error(out, err)
	}
}

func TestHiGHSKeepsItsBestWholeImprovementWhenASignalEndsIt(t *testing.T) {
	const script = `file=$(sed -n 's/^mip_improving_solution_file=//p' options.txt)
printf 'Objective 5\n# Columns -1\nx2 1 2\nObjective 4\n# Columns -2\nx0 1 0\nx1 1 1\n' >"$file"
printf 'Objective 3\n# Columns -2\nx0 1 0\n' >>"$file"
exec sleep 100`
	out, err := mockEngine(t, highs{}, script).Undercut(t.Context(), smallModel(), 100, time.Millisecond)
	if err != nil || out.Cost != 4 || out.Optimal {
		t.Error(out, err)
	}
}

func TestNoPatienceIsLeftAfterAKill(t *testing.T) {
	kill := make(chan struct{})
	close(kill)
	engine := mockEngine(t, cbc{}, "trap '' INT; while :; do :; done")
	engine.patience = time.Hour
	ctx := child.WithKill(context.Background(), kill)
	if out, err := engine.Undercut(ctx, smallModel(), 100, time.Millisecond); err != nil || out.Chosen != nil {
		t.Error(out, err)
	}
}

func TestGivingUpEarlyIsNoTimeLimit(t *testing.T) {
	const script = `printf 'Stopped on time - objective value 5\n 2 x2 1 5\n' >model.sol`
	out, err := mockEngine(t, cbc{}, script).Undercut(t.Context(), smallModel(), 100, time.Hour)
	if err == nil || !strings.Contains(err.Error(), "with a limit of 3600 s") || out.Cost != 5 {
		t.Error(out, err)
	}
}

func TestEveryCBCCountsCPUTimeAndMayHaveAnyBanner(t *testing.T) {
	workspace := &child.Workspace{Dir: t.TempDir()}
	args, _ := cbc{}.prepare(workspace, request{model: smallModel()})
	if at := slices.Index(args, "-timeMode"); at < 0 || args[at+1] != "cpu" {
		t.Error(args)
	}
	for banner, want := range map[string]string{
		"Welcome to the CBC MILP Solver\nVersion: 2.10.8":           "2.10.8",
		"Welcome to the CBC MILP Solver\nVersion: Devel (unstable)": "devel",
		"CBC devel (git:0123abc)":                                   "devel",
		"Something new":                                             "(unknown version)",
	} {
		if got := askVersion(cbc{}, mockEngine(t, cbc{}, "echo '"+banner+"'").path); got != want {
			t.Errorf("%q: %s", banner, got)
		}
	}
}
