package star

import (
	"fmt"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver/problem"
)

func ExampleCheapest() {
	for _, name := range []string{"a100-1", "a500-1"} {
		in, _ := problem.Generate(name)
		fmt.Println(problem.Verify(in, Cheapest(in)))
	}
	// Output:
	// 471 <nil>
	// 2525 <nil>
}

func TestIsTheCheapestFeasibleSubsetOfAnyNodesEdges(t *testing.T) {
	for seed := range 200 {
		in := testkit.Random(uint64(seed), 7, 5)
		want := problem.Cost(-1)
		for hub := range in.Nodes() {
			for subset := range 1 << in.Nodes() {
				var spokes problem.Solution
				for v := range in.Nodes() {
					if subset>>v&1 == 1 {
						spokes = append(spokes, problem.NewEdge(hub, v))
					}
				}
				if cost, err := problem.Verify(in, spokes); err == nil && (want < 0 || cost < want) {
					want = cost
				}
			}
		}
		got, err := problem.Verify(in, Cheapest(in))
		if err != nil {
			got = -1
		}
		if got != want {
			t.Errorf("seed %d: got %d, %v, want %d", seed, got, err, want)
		}
	}
}
