package grasp

import (
	"fmt"
	"maps"
	"math"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// This search does its local search twice, and keeps our code for every other step.
func ExampleSearch_Replace() {
	in, _ := problem.Generate("a50-1")
	search := NewSearch(in, 1, DefaultOptions())
	search.Replace(Steps{Improve: func(x *Network) {
		x.Improve()
		x.Improve()
	}})
	for range 100 {
		search.Step()
	}
	fmt.Println(search.Cost())
	// Output: 335
}

func TestTheExportedPartsWalkTheSearchsTrajectory(t *testing.T) {
	in := testkit.Named(t, "a60-1")
	ours, theirs := NewSearch(in, 1, DefaultOptions()), NewSearch(in, 1, DefaultOptions())
	theirs.Replace(Steps{
		Construct: (*Network).Construct,
		Improve:   (*Network).Improve,
		Relink:    (*Network).Relink,
		Mine:      theirs.steps.Mine,
	})
	for range 300 {
		ours.Step()
		theirs.Step()
		if ours.traceRow() != theirs.traceRow() {
			t.Fatalf("got  %s\nwant %s", theirs.traceRow(), ours.traceRow())
		}
	}
	if ours.patterns == nil {
		t.Error("nothing was mined")
	}
}

func TestFrequenciesCountTheLocalOptima(t *testing.T) {
	in := testkit.Named(t, "sparse40-1")
	search := NewSearch(in, 1, DefaultOptions())
	want := map[problem.Edge]int{}
	search.Replace(Steps{Improve: func(x *Network) {
		x.Improve()
		uses, _ := plainBooks(in, x)
		for e := range maps.Keys(uses) {
			want[e]++
		}
	}})
	for range 50 {
		search.Step()
	}
	for e := range in.Edges() {
		if got := search.Frequency(e); got != want[e] {
			t.Fatalf("edge %v: got %d, want %d", e, got, want[e])
		}
	}
	if got := *search.Answer().RemovedEdges; got != in.EdgeCount()-len(want) {
		t.Errorf("got %d removed edges, with %d of %d seen", got, len(want), in.EdgeCount())
	}
}

// lastOffered is a pool of one, which does to its member whatever spoil does.
type lastOffered struct {
	member *Network
	spoil  func(*Network) *Network
}

func (p *lastOffered) Offer(x *Network) { p.member = x }
func (p *lastOffered) Pick() *Network   { return p.spoil(p.member) }

func solveWith(t *testing.T, steps Steps) (solver.Result, error) {
	mine := func(run *solver.Run) (solver.Answer, error) {
		search := NewSearch(run.Instance, run.Seed, DefaultOptions())
		search.Replace(steps)
		search.Advance(run, math.MaxInt)
		return search.Answer(), nil
	}
	job := solver.Job{Instance: testkit.Named(t, "a30-1"), Seed: 1, Budget: solver.Budget{Iterations: 200}}
	return solver.Solve(t.Context(), testkit.Method(mine), job)
}

func TestAWrongStepIsAClearError(t *testing.T) {
	unroute := func(x *Network) *Network {
		x.Unroute(7)
		return x
	}
	foreign := NewNetwork(testkit.Named(t, "a40-1"), 1)
	for want, steps := range map[string]Steps{
		"the step Construct left a network that has no route for 300 of its 300 demands": {
			Construct: func(*Network, []problem.Edge) {},
		},
		"the step Improve left a network that has no route for 1 of its 300 demands, such as demand 7": {
			Improve: func(x *Network) { unroute(x) },
		},
		"the step Relink left":            {Relink: func(x, _ *Network) { unroute(x) }},
		"Improve was called on a network": {Improve: func(x *Network) { unroute(x).Improve() }},
		"no path over the via 30":         {Improve: func(x *Network) { x.Route(0, 30) }},
		"there is no demand -1":           {Improve: func(x *Network) { x.Unroute(-1) }},
		"the pool's Pick returned":        {Pool: &lastOffered{spoil: unroute}},
		"a network of the same instance":  {Pool: &lastOffered{spoil: func(*Network) *Network { return foreign }}},
		"the step Mine: the pattern has the edge {3 3}": {
			Mine: func([]*Network) [][]problem.Edge { return [][]problem.Edge{{{U: 3, V: 3}}} },
		},
	} {
		_, err := solveWith(t, steps)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "goroutine") {
			t.Errorf("want %s, got %v", want, err)
		}
	}
}

func TestAStepCannotHarmWhatTheSearchKeeps(t *testing.T) {
	want, _ := solveWith(t, Steps{Mine: func(elite []*Network) [][]problem.Edge {
		return [][]problem.Edge{elite[0].Solution()}
	}})
	got, err := solveWith(t, Steps{
		Construct: func(x *Network, pattern []problem.Edge) {
			x.Construct(pattern)
			clear(pattern)
		},
		Relink: func(x, guide *Network) {
			x.Relink(guide)
			guide.Unroute(0)
		},
		Mine: func(elite []*Network) [][]problem.Edge {
			twice := append(elite[0].Solution(), elite[0].Solution()...)
			elite[0].Unroute(0)
			return [][]problem.Edge{twice}
		},
	})
	if err != nil || got.Cost != want.Cost || len(got.Trace) != len(want.Trace) {
		t.Errorf("got %d, %v; want %d", got.Cost, err, want.Cost)
	}
}

func TestANetworkOnItsOwnCountsItsWork(t *testing.T) {
	work := func(rounds int) float64 {
		mine := func(run *solver.Run) (solver.Answer, error) {
			x := NewNetwork(run.Instance, run.Seed)
			for range rounds {
				for demand, d := range run.Instance.Demands() {
					x.Route(demand, d.T)
				}
			}
			return solver.Answer{Solution: x.Solution()}, nil
		}
		result, _ := solver.Solve(t.Context(), testkit.Method(mine), solver.Job{Instance: testkit.Named(t, "a30-1"), Seed: 1})
		return result.Work.Seconds()
	}
	if ratio := work(2000) / work(1000); math.Abs(ratio-2) > 0.1 {
		t.Errorf("twice the routes counted %.2f times the work", ratio)
	}
}
