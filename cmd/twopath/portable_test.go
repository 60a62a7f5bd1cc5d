package main

import (
	"os"
	"os/exec"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/child"
	"github.com/twopath/twopath/internal/records"
)

func TestEveryMethodRunsAlikeOnAnOtherProcessor(t *testing.T) {
	emulator, program := os.Getenv("TWOPATH_EMULATOR"), os.Getenv("TWOPATH_EMULATED")
	if emulator == "" {
		t.Skip("scripts/check-portable builds the program for this test")
	}
	experiments.WorkIfAsked()
	defer func() { child.Launcher = nil }()
	runsBy := func(launcher ...string) *records.Results {
		child.Launcher = launcher
		plan, err := experiments.Load("testdata/every-method.yaml", experiments.Overrides{Out: t.TempDir()})
		if err == nil {
			err = plan.Run(t.Context(), experiments.Options{Strict: true})
		}
		if err != nil {
			t.Fatal(err)
		}
		results, _ := records.Read(plan.Dir)
		results.Sort()
		return results
	}
	here, there := runsBy("twopath"), runsBy(emulator, program)
	cpuTimes := cmpopts.IgnoreFields(records.Point{}, "Seconds", "SolverSeconds")
	if diff := cmp.Diff(here.Runs, there.Runs, cpuTimes); diff != "" || len(here.Runs) == 0 {
		t.Errorf("of %d runs: %s", len(here.Runs), diff)
	}
	if diff, err := exec.Command("diff", "-r", here.Dir+"/solutions", there.Dir+"/solutions").Output(); err != nil {
		t.Errorf("%v: %s", err, diff)
	}
}
