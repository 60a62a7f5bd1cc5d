package main

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/twopath/twopath/internal/records"
	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/internal/testkit/studies"
	"github.com/twopath/twopath/solver"
)

// Each line has a method's revision, and what that revision gives on the work clock. If a change
// moves the results or the work, raise the method's Revision and then change its line.
var fingerprints = map[string]string{
	"dm-grasp-rc":                   "revision 3: cost 1953, 4212 iterations, work 200034, 26598aff",
	"grasp":                         "revision 3: cost 2084, 6065 iterations, work 200011, 1de66715",
	"grasp-rc":                      "revision 3: cost 1962, 4189 iterations, work 200016, dccc98e5",
	"hub-search threads=3":          "revision 2: cost 1936, 89 iterations, work 200678, 148868e8",
	"hub-search":                    "revision 2: cost 1937, 272 iterations, work 200311, 9fd38206",
	"lower-bound":                   "revision 3: cost 2965, 685 iterations, work 200857, b0c45a1c",
	"mdm-grasp-rc kernel=reference": "revision 3: cost 1986, 353 iterations, work 200324, 126fd022",
	"mdm-grasp-rc":                  "revision 3: cost 1964, 4323 iterations, work 200030, 6d79e38e",
	"mpo":                           "revision 3: cost 1959, 4271 iterations, work 200028, 4cf56562",
	"mpo-feedback":                  "revision 3: cost 1954, 4159 iterations, work 200034, b6c0a057",
	"star":                          "revision 2: cost 2521, 1 iterations, work 38, d63330c1",
}

// fingerprint ends in a checksum of the solution and of the trace, less its CPU times.
func fingerprint(t *testing.T, method, instance string, budget solver.Budget) string {
	result := testkit.Solve(t, method, testkit.Named(t, instance), 1, budget)
	hash := sha256.New()
	fmt.Fprint(hash, result.Solution)
	for _, p := range result.Trace {
		fmt.Fprintln(hash, p.Cost, p.Iterations, p.Work, p.SolverWork)
	}
	if result.Bound != nil {
		fmt.Fprint(hash, *result.Bound)
	}
	return fmt.Sprintf("cost %d, %d iterations, work %d, %x",
		result.Cost, result.Iterations, result.Work.Microseconds(), hash.Sum(nil)[:4])
}

func revisionOf(t *testing.T, method string) string {
	revised, ok := testkit.Algorithm(t, method).(solver.Revised)
	if !ok {
		t.Fatalf("%s has no revision", method)
	}
	return fmt.Sprint(revised.Revision())
}

func TestNoMethodChangesItsResultsWithinARevision(t *testing.T) {
	t.Parallel()
	methods := []string{"hub-search threads=3", "mdm-grasp-rc kernel=reference"}
	for _, method := range solver.Methods() {
		if _, _, err := solver.WorkClock.EngineOf(testkit.Algorithm(t, method.Name)); err == nil {
			methods = append(methods, method.Name)
		}
	}
	owners := map[string]string{}
	for _, method := range methods {
		budget := solver.Budget{Time: 200 * time.Millisecond, Clock: solver.WorkClock}
		print := fingerprint(t, method, "wide60-1", budget)
		if got := "revision " + revisionOf(t, method) + ": " + print; got != fingerprints[method] {
			t.Errorf("%q: %q,", method, got)
		}
		if owners[print] != "" {
			t.Errorf("%s and %s have the same fingerprint", owners[print], method)
		}
		owners[print] = method
	}
}

func TestExactKeepsItsResultsWithinARevision(t *testing.T) {
	testkit.NeedEngine(t, "auto")
	result := testkit.Solve(t, "exact", testkit.Named(t, "light8-1"), 1, solver.Budget{Iterations: 40})
	got := fmt.Sprintf("revision %s: cost %d, %d edges",
		revisionOf(t, "exact"), result.Cost, len(result.Solution))
	if want := "revision 4: cost 28, 7 edges"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEveryCommittedRunIsOfTodaysRevision(t *testing.T) {
	for _, s := range studies.AllCommitted(t) {
		for _, v := range s.Variants {
			today := revisionOf(t, v.Algorithm)
			isStale := func(run *records.Run) bool { return run.Revision != today }
			if slices.ContainsFunc(s.RunsOf(v), isStale) {
				t.Errorf("%s has runs of %s from an earlier revision; remake it, and run make reference",
					s.Whole.Dir, v.Name)
			}
		}
	}
}
