package problem

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/twopath/twopath/internal/base/lazy"
	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/solver/internal/netfile"
)

var generatedName = lazy.Regexp(`^(a|sparse|light|wide|regional)([0-9]+)-([0-9]+)$`)

const paperFamily = "a"

// family has random costs from 1 to highestCost, on a percentage of the edges, unless it is
// regional.
type family struct {
	demandsPerNode, percentOfEdges, highestCost int
	regional                                    bool
}

var families = map[string]family{
	paperFamily: {demandsPerNode: 10, percentOfEdges: 100, highestCost: 10},
	"sparse":    {demandsPerNode: 10, percentOfEdges: 30, highestCost: 10},
	"light":     {demandsPerNode: 3, percentOfEdges: 100, highestCost: 10},
	"wide":      {demandsPerNode: 5, percentOfEdges: 100, highestCost: 99},
	"regional":  {demandsPerNode: 5, regional: true},
}

// Generate makes the instance named FAMILY NODES-SEED, such as a100-1 or sparse300-7.
// Family a is the paper's; the others are sparse, light, wide and regional.
func Generate(name string) (*Instance, error) {
	m := generatedName().FindStringSubmatch(name)
	if m == nil {
		return nil, fmt.Errorf("%s: no such file, and not a name such as a100-1 (a family among "+
			"a, sparse, light, wide and regional, the nodes, a dash, a seed)", name)
	}
	familyName := m[1]
	nodes, _ := strconv.Atoi(m[2])
	seed, _ := strconv.Atoi(m[3])
	family := families[familyName]
	// Fewer nodes have too few pairs for the demands.
	fewest := 2*family.demandsPerNode + 1
	if nodes < fewest || nodes > netfile.MaxNodes {
		return nil, fmt.Errorf("%s: %s nodes are outside this family's limits of %d to %d",
			name, m[2], fewest, netfile.MaxNodes)
	}
	if err := parkmiller.CheckSeed(seed); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	pairs := nodes * (nodes - 1) / 2
	g := generator{
		Instance: &Instance{
			name:  name,
			nodes: nodes,
			names: netfile.Numbered(nodes),
			costs: make([]Cost, pairs),
		},
		family: family,
		random: parkmiller.Source(seed),
	}
	if familyName != paperFamily {
		// Small seeds start with small draws, and families of one seed must not share their costs.
		for range 100 * len(familyName) {
			g.random.Next()
		}
	}
	if family.regional {
		g.drawRegion()
	} else {
		g.drawEdges()
		g.drawDemands(func(int) int { return g.anyNode() })
	}
	return g.Instance, nil
}

type generator struct {
	*Instance
	family
	random parkmiller.Source
}

func (g *generator) anyNode() int { return g.random.Draw(g.nodes) - 1 }

func (g *generator) drawEdges() {
	for u := range g.nodes {
		for v := u + 1; v < g.nodes; v++ {
			// A complete graph draws only its costs, as the authors' generator does.
			exists := g.percentOfEdges == 100 || g.random.Draw(100) <= g.percentOfEdges
			if exists {
				g.setCost(u, v, Cost(g.random.Draw(g.highestCost)))
			}
		}
	}
}

// drawDemands stops short only in a small sparse graph, when every pair has been tried.
func (g *generator) drawDemands(partner func(s int) int) {
	wanted := g.demandsPerNode * g.nodes
	pairs := len(g.costs)
	tried := map[Edge]bool{}
	for len(g.demands) < wanted && len(tried) < pairs {
		s := g.anyNode()
		t := partner(s)
		if s == t || tried[NewEdge(s, t)] {
			continue
		}
		tried[NewEdge(s, t)] = true
		if g.hasPath(Demand{s, t}) {
			g.demands = append(g.demands, Demand{s, t})
		}
	}
}

// drawRegion scatters the nodes over a square whose diagonal costs 99. Nineteen demands in twenty
// are drawn among a node's nearest fifteen.
func (g *generator) drawRegion() {
	const (
		side         = 7000
		stepsPerUnit = 100
		near         = 15
	)
	places := make(scatter, g.nodes)
	for v := range places {
		places[v].x = g.random.Draw(side)
		places[v].y = g.random.Draw(side)
	}
	nearest := make([][]int, g.nodes)
	for u := range g.nodes {
		for v := u + 1; v < g.nodes; v++ {
			distance := math.Sqrt(float64(places.squaredDistance(u, v))) / stepsPerUnit
			g.setCost(u, v, Cost(max(1, math.Round(distance))))
		}
		nearest[u] = places.nearest(u, near)
	}
	g.drawDemands(func(s int) int {
		isFar := g.random.Draw(20) == 1
		if isFar {
			return g.anyNode()
		}
		return nearest[s][g.random.Draw(len(nearest[s]))-1]
	})
}

// scatter gives each node a place in the plane.
type scatter []struct{ x, y int }

func (s scatter) squaredDistance(u, v int) int {
	dx, dy := s[u].x-s[v].x, s[u].y-s[v].y
	return dx*dx + dy*dy
}

// nearest lists up to count other nodes, the closest first and the lower on a tie.
func (s scatter) nearest(u, count int) []int {
	var list []int
	for v := range s {
		at := len(list)
		for at > 0 && s.squaredDistance(u, v) < s.squaredDistance(u, list[at-1]) {
			at--
		}
		if v != u && at < count {
			list = slices.Insert(list, at, v)
			list = list[:min(count, len(list))]
		}
	}
	return list
}
