package bound

import (
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver/problem"
)

func ExampleLower() {
	edges := map[problem.Edge]problem.Cost{{U: 0, V: 1}: 2, {U: 1, V: 2}: 3, {U: 0, V: 2}: 9}
	in, _ := problem.New("triangle", 3, edges, []problem.Demand{{S: 0, T: 2}})
	fmt.Println(Lower(context.Background(), in))
	// Output: 5
}

func TestNeverAboveTheOptimum(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range 400 {
		in := testkit.Random(uint64(seed), 6, []int64{0, 1, 10, 1000, 1e15}[seed%5])
		bound := max(Lower(t.Context(), in), Lower(cancelled, in))
		if optimum := testkit.Optimum(in); bound > optimum {
			t.Errorf("seed %d: bound %d, optimum %d", seed, bound, optimum)
		}
	}
}

// solveWithCBC writes the Path model straight from its definition, as an LP or with binaries.
func solveWithCBC(t *testing.T, in *problem.Instance, integral bool) (value float64) {
	var objective, rows, binaries strings.Builder
	for e, cost := range in.Edges() {
		fmt.Fprintf(&objective, " + %d x%d_%d\n", cost, e.U, e.V)
		if integral {
			fmt.Fprintf(&binaries, " x%d_%d\n", e.U, e.V)
		}
	}
	for i, d := range in.Demands() {
		var paths []string
		for via := range in.Nodes() {
			if _, ok := in.PathCost(d, via); ok {
				paths = append(paths, fmt.Sprintf("z%d_%d", i, via))
				for _, end := range []int{d.S, d.T} {
					if end != via {
						e := problem.NewEdge(end, via)
						fmt.Fprintf(&rows, " z%d_%d - x%d_%d <= 0\n", i, via, e.U, e.V)
					}
				}
			}
		}
		fmt.Fprintf(&rows, " %s = 1\n", strings.Join(paths, " + "))
	}
	command := exec.Command("cbc", "m.lp", "-solve", "-solution", "m.sol")
	command.Dir = t.TempDir()
	const layout = "Minimize\n obj:%sSubject To\n%sBinaries\n%sEnd\n"
	model := fmt.Appendf(nil, layout, &objective, &rows, &binaries)
	_ = os.WriteFile(command.Dir+"/m.lp", model, 0o666)
	log, _ := command.CombinedOutput()
	solution, _ := os.ReadFile(command.Dir + "/m.sol")
	if _, err := fmt.Sscanf(string(solution), "Optimal - objective value %f", &value); err != nil {
		t.Fatalf("%v\n%s", err, log)
	}
	return value
}

func TestCloseToTheLPValue(t *testing.T) {
	testkit.NeedEngine(t, "cbc")
	instances := []*problem.Instance{}
	for _, name := range []string{"a21-1", "sparse40-1", "light25-1", "wide20-1", "regional20-1"} {
		instances = append(instances, testkit.Named(t, name))
	}
	for seed := range 20 {
		instances = append(instances, testkit.Random(uint64(seed), 9, 1000))
	}
	for i, in := range instances {
		bound, lp := float64(Lower(t.Context(), in)), solveWithCBC(t, in, false)
		nearLP := bound <= math.Ceil(lp-1e-6) && bound >= 0.99*lp
		isSmall := i >= 5
		if !nearLP || isSmall && bound > solveWithCBC(t, in, true) {
			t.Errorf("instance %d: bound %g, LP %g", i, bound, lp)
		}
	}
}
