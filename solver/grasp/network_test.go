package grasp

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/twopath/twopath/internal/testkit"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// This search routes some of the demands anew, again and again, and keeps what is no worse.
func ExampleNetwork() {
	in, _ := problem.Generate("a50-1")
	best := NewNetwork(in, 1)
	best.Construct(nil)
	best.Improve()
	first := best.Cost()
	for range 200 {
		x := best.Clone()
		torn := x.Order()[:200]
		for _, demand := range torn {
			x.Unroute(demand)
		}
		for _, demand := range torn {
			cheapest, lowest := 0, problem.Cost(math.MaxInt64)
			for via, price := range x.Candidates(demand) {
				if price < lowest {
					cheapest, lowest = via, price
				}
			}
			x.Route(demand, cheapest)
		}
		x.Improve()
		if x.Cost() <= best.Cost() {
			best = x
		}
	}
	verified, err := problem.Verify(in, best.Solution())
	fmt.Println(first, best.Cost(), verified, err)
	// Output: 384 352 352 <nil>
}

// plainBooks works out a network's edges from its vias alone.
func plainBooks(in *problem.Instance, n *Network) (uses map[problem.Edge]int, cost problem.Cost) {
	uses = map[problem.Edge]int{}
	for i, d := range in.Demands() {
		if via, isRouted := n.Via(i); isRouted {
			for _, e := range pathOf(d, via) {
				uses[e]++
			}
		}
	}
	for e := range uses {
		c, _ := in.Cost(e.U, e.V)
		cost += c
	}
	return uses, cost
}

func pathOf(d problem.Demand, via int) []problem.Edge {
	if via == d.T {
		return []problem.Edge{problem.NewEdge(d.S, d.T)}
	}
	return []problem.Edge{problem.NewEdge(d.S, via), problem.NewEdge(via, d.T)}
}

func checkBooks(t *testing.T, in *problem.Instance, n *Network, demand int) {
	t.Helper()
	uses, cost := plainBooks(in, n)
	edges := slices.SortedFunc(maps.Keys(uses), problem.Edge.Compare)
	if n.Cost() != cost || !slices.Equal(n.Solution(), edges) {
		t.Fatalf("got %v at %d, want %v at %d", n.Solution(), n.Cost(), edges, cost)
	}
	for e := range in.Edges() {
		if n.Uses(e) != uses[e] {
			t.Fatalf("edge %v: got %d uses, want %d", e, n.Uses(e), uses[e])
		}
		var over []int
		for i, d := range in.Demands() {
			if via, isRouted := n.Via(i); isRouted && slices.Contains(pathOf(d, via), e) {
				over = append(over, i)
			}
		}
		if got := n.DemandsOver(problem.Edge{U: e.V, V: e.U}); !slices.Equal(got, over) {
			t.Fatalf("edge %v: got the demands %v, want %v", e, got, over)
		}
	}
	d := in.Demands()[demand]
	candidates := maps.Collect(n.Candidates(demand))
	cheapest := problem.Cost(math.MaxInt64)
	for via := range in.Nodes() {
		want, exists := in.PathCost(d, via)
		got, gotExists := n.Price(demand, via)
		if exists != gotExists {
			t.Fatalf("via %d: got exists = %t", via, gotExists)
		}
		if !exists {
			continue
		}
		for _, e := range pathOf(d, via) {
			if c, _ := in.Cost(e.U, e.V); uses[e] > 0 {
				want -= c
			}
		}
		cheapest = min(cheapest, want)
		if listed, isListed := candidates[via]; got != want || isListed && listed != want {
			t.Fatalf("via %d: got the prices %d and %d, want %d", via, got, listed, want)
		}
	}
	if got := slices.Min(slices.Collect(maps.Values(candidates))); got != cheapest {
		t.Fatalf("the cheapest candidate costs %d, and the cheapest via %d", got, cheapest)
	}
}

// changeAtRandom does one operation on one of two networks that share their tables.
func changeAtRandom(r *rand.Rand, in *problem.Instance, pair [2]*Network) (changed *Network) {
	at := r.IntN(2)
	n, other := pair[at], pair[1-at]
	demand := r.IntN(len(in.Demands()))
	switch operation := r.IntN(10); {
	case operation == 0:
		n.Construct(other.Solution())
	case operation == 1 && n.unrouted == 0:
		n.Improve()
	case operation == 2 && n.unrouted+other.unrouted == 0:
		n.Relink(other)
	case operation == 3:
		n.Set(other)
	case operation == 4:
		n.Unroute(demand)
	case operation == 5 && other.unrouted == 0:
		_ = n.Load(other.Solution())
	default:
		var vias []int
		for via := range n.Candidates(demand) {
			vias = append(vias, via)
		}
		n.Route(demand, vias[r.IntN(len(vias))])
	}
	return n
}

func TestANetworkKeepsItsBooksWithEitherKernel(t *testing.T) {
	instances := []*problem.Instance{testkit.Named(t, "sparse70-1")}
	for seed := range uint64(40) {
		instances = append(instances, testkit.Random(seed, 12, []int64{0, 10, 1000, 1e12}[seed%4]))
	}
	for seed, in := range instances {
		var courses [2][]problem.Cost
		for kernel := range courses {
			shop := newWorkshop(in, 1, kernel == 1)
			pair := [2]*Network{shop.newNetwork(), shop.newNetwork()}
			r := rand.New(rand.NewPCG(uint64(seed), 0))
			for range 150 {
				n := changeAtRandom(r, in, pair)
				checkBooks(t, in, n, r.IntN(len(in.Demands())))
				courses[kernel] = append(courses[kernel], n.Cost())
			}
		}
		if !slices.Equal(courses[0], courses[1]) {
			t.Errorf("instance %d: the fast kernel had the costs\n%v\nand the reference kernel\n%v",
				seed, courses[0], courses[1])
		}
	}
}

func TestEveryOperationOfANetworkCountsItsWork(t *testing.T) {
	in := testkit.Named(t, "a30-1")
	meter := &work.Meter{}
	work.Attach(in, meter)
	for method := range reflect.TypeFor[*Network]().Methods() {
		n := NewNetwork(in, 1)
		n.Construct(nil)
		guide := n.Clone()
		guide.Construct(nil)
		// The second call of Unroute has nothing to do, and must not be free either.
		for range 2 {
			args := []reflect.Value{reflect.ValueOf(n)}
			for i := 1; i < method.Type.NumIn(); i++ {
				args = append(args, reflect.Zero(method.Type.In(i)))
				if method.Type.In(i) == reflect.TypeOf(guide) {
					args[i] = reflect.ValueOf(guide)
				}
			}
			if method.Name == "Route" {
				args[2] = reflect.ValueOf(in.Demands()[0].T)
			}
			n.shop.book()
			before := meter.Counts()
			if out := method.Func.Call(args); method.Name == "Candidates" {
				for range out[0].Seq2() {
				}
			}
			if n.shop.book(); meter.Counts() == before {
				t.Errorf("%s counts nothing", method.Name)
			}
		}
	}
}

func TestASeedThatStallsTheGeneratorIsRefused(t *testing.T) {
	for _, seed := range []int{0, -1, math.MaxInt32} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, "seed") {
					t.Errorf("the seed %d gave %s, want a word on the seed", seed, got)
				}
			}()
			NewSearch(testkit.Named(t, "a30-1"), seed, DefaultOptions())
		}()
	}
}
