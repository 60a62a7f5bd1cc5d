package main

import (
	"fmt"
	"slices"
	"testing"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/internal/testkit/studies"
	"github.com/twopath/twopath/solver"
)

// Each line has a method's revision, and what that revision gives on one small instance. If a
// change moves the results, raise the method's Revision and then change its line.
var fingerprints = map[string]string{
	"dm-grasp-rc":  "revision 2: cost 2011, 201 edges",
	"exact":        "revision 3: cost 28, 7 edges",
	"grasp":        "revision 2: cost 2136, 205 edges",
	"grasp-rc":     "revision 2: cost 2023, 204 edges",
	"hub-search":   "revision 1: cost 1943, 184 edges",
	"lower-bound":  "revision 2: cost 2965, 275 edges",
	"mdm-grasp-rc": "revision 2: cost 2023, 204 edges",
	"mpo":          "revision 2: cost 2023, 204 edges",
	"mpo-feedback": "revision 2: cost 2021, 203 edges",
	"star":         "revision 1: cost 2521, 59 edges",
}

func TestNoMethodChangesItsResultsWithinARevision(t *testing.T) {
	for _, method := range solver.Methods() {
		algorithm, _, _ := method.New(nil)
		revised, ok := algorithm.(solver.Revised)
		if !ok {
			t.Errorf("%s has no revision", method.Name)
			continue
		}
		name, instance := method.Name, "wide60-1"
		switch name {
		case "mpo", "mpo-feedback":
			name += " engine=builtin"
		case "exact":
			testkit.NeedEngine(t, "auto")
			instance = "light8-1"
		}
		result := testkit.Solve(t, name, testkit.Named(t, instance), 1, solver.Budget{Iterations: 40})
		got := fmt.Sprintf("revision %d: cost %d, %d edges", revised.Revision(), result.Cost,
			len(result.Solution))
		if got != fingerprints[method.Name] {
			t.Errorf("%q: %q,", method.Name, got)
		}
	}
}

func TestEveryCommittedRunIsOfTodaysRevision(t *testing.T) {
	today := map[string]string{}
	for _, method := range solver.Methods() {
		algorithm, _, _ := method.New(nil)
		if revised, ok := algorithm.(solver.Revised); ok {
			today[method.Name] = fmt.Sprint(revised.Revision())
		}
	}
	for _, s := range studies.AllReference(t) {
		for _, v := range s.Variants {
			isStale := func(run records.Run) bool { return run.Revision != today[v.Algorithm] }
			if slices.ContainsFunc(s.RunsOf(v), isStale) {
				t.Errorf("%s: runs of %s are not of revision %s; remake them, and run make reference",
					s.Dir, v.Name, today[v.Algorithm])
			}
		}
	}
}
