package records

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestATraceEndCountsOnlyIfTheTraceLeadsToIt(t *testing.T) {
	at := func(iterations int, cost Amount) Point {
		return Point{Cost: cost, Iterations: iterations, Seconds: float64(iterations)}
	}
	run := Run{Key: Key{"i", "v", 1}, Point: at(10, "9"), Status: Complete}
	run.Trace, run.Beyond, run.TraceEnd = []Point{at(1, "9")}, []Point{at(20, "8"), at(30, "7")}, new(at(50, "7"))
	dir := store(t, t.TempDir(), smallManifest(), run)
	path := filepath.Join(dir, tracesFile)
	traces, _ := os.ReadFile(path)
	lines := strings.SplitAfter(string(traces), "\n")
	for kept, want := range map[int]int{4: 50, 3: 20, 2: 10} {
		_ = os.WriteFile(path, []byte(strings.Join(lines[:kept], "")), 0o666)
		results, err := Read(dir)
		if err != nil {
			t.Fatal(err)
		}
		if got := results.Runs[0].LastPoint().Iterations; got != want {
			t.Errorf("with %d lines the trace reaches iteration %d, want %d", kept, got, want)
		}
	}
}
