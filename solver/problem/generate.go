package problem

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/twopath/twopath/internal/base/parkmiller"
)

var generatedName = regexp.MustCompile(`^(a|sparse|light|wide|regional)([0-9]+)-([0-9]+)$`)

var families = map[string]struct {
	demandsPerNode int
	generate       func(g *generator)
}{
	"a":        {10, func(g *generator) { g.randomEdges(100, 10); g.randomDemands() }},
	"sparse":   {10, func(g *generator) { g.randomEdges(30, 10); g.randomDemands() }},
	"light":    {3, func(g *generator) { g.randomEdges(100, 10); g.randomDemands() }},
	"wide":     {5, func(g *generator) { g.randomEdges(100, 99); g.randomDemands() }},
	"regional": {5, (*generator).regional},
}

// Generate makes the instance named FAMILY NODES-SEED, such as a100-1 or sparse300-7.
// Family a is the paper's; the others are sparse, light, wide and regional.
func Generate(name string) (*Instance, error) {
	m := generatedName.FindStringSubmatch(name)
	if m == nil {
		return nil, fmt.Errorf("%s: no such file, and not a name such as a100-1 (a family among a, sparse, light, wide and regional, the nodes, a dash, a seed)", name)
	}
	family := families[m[1]]
	nodes, _ := strconv.Atoi(m[2])
	seed, _ := strconv.Atoi(m[3])
	if fewest := 2*family.demandsPerNode + 1; nodes < fewest || nodes > maxNodes {
		return nil, fmt.Errorf("%s: %s nodes are outside this family's limits of %d to %d", name, m[2], fewest, maxNodes)
	}
	if err := parkmiller.CheckSeed(seed); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	g := generator{
		Instance: &Instance{name: name, nodes: nodes, firstNode: 1, costs: make([]Cost, nodes*(nodes-1)/2)},
		random:   parkmiller.Source(seed),
		wanted:   family.demandsPerNode * nodes,
		drawn:    map[Edge]bool{},
	}
	if m[1] != "a" {
		// Small seeds start with small draws, and families of one seed must not share their costs.
		for range 100 * len(m[1]) {
			g.random.Next()
		}
	}
	family.generate(&g)
	return g.Instance, nil
}

type generator struct {
	*Instance
	random parkmiller.Source
	wanted int
	drawn  map[Edge]bool
}

func (g *generator) randomEdges(percent, highestCost int) {
	for u := range g.nodes {
		for v := u + 1; v < g.nodes; v++ {
			if percent == 100 || g.random.Draw(100) <= percent {
				g.setCost(u, v, Cost(g.random.Draw(highestCost)))
			}
		}
	}
}

// drawDemands stops short only in a small sparse graph, when every pair has been tried.
func (g *generator) drawDemands(partner func(s int) int) {
	for len(g.demands) < g.wanted && len(g.drawn) < len(g.costs) {
		s := g.random.Draw(g.nodes) - 1
		t := partner(s)
		if s == t || g.drawn[NewEdge(s, t)] {
			continue
		}
		g.drawn[NewEdge(s, t)] = true
		if g.hasPath(Demand{s, t}) {
			g.demands = append(g.demands, Demand{s, t})
		}
	}
}

func (g *generator) anyNode(int) int { return g.random.Draw(g.nodes) - 1 }

func (g *generator) randomDemands() { g.drawDemands(g.anyNode) }

// regional scatters the nodes over a square whose diagonal costs 99. Nineteen demands in twenty are
// drawn among a node's nearest fifteen.
func (g *generator) regional() {
	const side, stepsPerUnit, near = 7000, 100, 15
	x, y := make([]int, g.nodes), make([]int, g.nodes)
	for v := range g.nodes {
		x[v], y[v] = g.random.Draw(side), g.random.Draw(side)
	}
	squared := func(u, v int) int { return (x[u]-x[v])*(x[u]-x[v]) + (y[u]-y[v])*(y[u]-y[v]) }
	nearest := make([][]int, g.nodes)
	for u := range g.nodes {
		for v := range g.nodes {
			if v > u {
				g.setCost(u, v, Cost(max(1, math.Round(math.Sqrt(float64(squared(u, v)))/stepsPerUnit))))
			}
			at := len(nearest[u])
			for at > 0 && squared(u, v) < squared(u, nearest[u][at-1]) {
				at--
			}
			if v != u && at < near {
				nearest[u] = slices.Insert(nearest[u], at, v)
				nearest[u] = nearest[u][:min(near, len(nearest[u]))]
			}
		}
	}
	g.drawDemands(func(s int) int {
		if g.random.Draw(20) == 1 {
			return g.anyNode(s)
		}
		return nearest[s][g.random.Draw(len(nearest[s]))-1]
	})
}
