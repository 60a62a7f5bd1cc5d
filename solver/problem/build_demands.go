package problem

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/twopath/twopath/solver/internal/netfile"
)

func (b *builder) takesAllPairs() bool { return b.source.Demands == AllPairs && !isFile(AllPairs) }

func (b *builder) checkAllPairs() error {
	if pairs := b.nodes * (b.nodes - 1) / 2; b.takesAllPairs() && pairs > netfile.MaxDemands {
		return b.network.Errorf(0, "its %d pairs are over the limit of %d demands",
			pairs, netfile.MaxDemands)
	}
	return nil
}

func (b *builder) allPairs() *netfile.Demands {
	all := &netfile.Demands{Text: b.network.Text}
	for s := range b.nodes {
		for t := s + 1; t < b.nodes; t++ {
			all.Rows = append(all.Rows, netfile.Demand{S: s, T: t, Volume: netfile.NoVolume})
		}
	}
	return all
}

// chooseDemands gives each pair once, in the order and the direction of its first mention.
func (b *builder) chooseDemands(stated *netfile.Demands) ([]netfile.Demand, error) {
	demands := b.sumVolumes(stated)
	if len(demands) == 0 {
		return nil, stated.Errorf(0, "there are no demands")
	}
	if b.source.Top > 0 {
		if err := b.checkVolumes(stated); err != nil {
			return nil, err
		}
		demands = b.keepTop(stated, demands)
	}
	if len(demands) > netfile.MaxDemands {
		return nil, stated.Errorf(demands[netfile.MaxDemands].Line,
			"the demands are over the limit of %d", netfile.MaxDemands)
	}
	return demands, nil
}

func (b *builder) sumVolumes(stated *netfile.Demands) (demands []netfile.Demand) {
	places := map[Edge]int{}
	for _, d := range stated.Rows {
		at, repeated := places[NewEdge(d.S, d.T)]
		switch {
		case d.S == d.T:
			b.network.Repaired(stated.Text, d.Line, "a demand from a node to itself is ignored")
		case !repeated:
			places[NewEdge(d.S, d.T)] = len(demands)
			demands = append(demands, d)
		case d.Volume == netfile.NoVolume:
			b.network.Repaired(stated.Text, d.Line, "a repeated or reversed demand counts once")
		default:
			demands[at].Volume += d.Volume
		}
	}
	return demands
}

func (b *builder) checkVolumes(stated *netfile.Demands) error {
	for _, d := range stated.Rows {
		if d.Volume == netfile.NoVolume {
			return stated.Errorf(d.Line, "%s needs a volume for each demand; give a matrix, or "+
				"a list with a column volume", b.spelling.Name("top"))
		}
	}
	return nil
}

// keepTop prefers the earlier of two equal volumes, and keeps the file's order.
func (b *builder) keepTop(stated *netfile.Demands, demands []netfile.Demand) []netfile.Demand {
	top := b.source.Top
	named := b.spelling.Name("top", strconv.Itoa(top))
	if top >= len(demands) {
		if top > len(demands) {
			b.network.Repaired(stated.Text, 0,
				fmt.Sprintf("%s keeps all of its %d demands", named, len(demands)))
		}
		return demands
	}
	order := make([]int, len(demands))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Compare(demands[j].Volume, demands[i].Volume)
	})
	if firstOut := demands[order[top]]; firstOut.Volume == demands[order[top-1]].Volume {
		b.network.Repaired(stated.Text, firstOut.Line,
			fmt.Sprintf("%s cuts through a tie at "+
				"the volume %g, and keeps the earlier pairs", named, firstOut.Volume))
	}
	var kept []netfile.Demand
	for _, i := range slices.Sorted(slices.Values(order[:top])) {
		kept = append(kept, demands[i])
	}
	return kept
}

// checkPaths lists the demands that no solution can join.
func (b *builder) checkPaths(stated *netfile.Demands, demands []netfile.Demand) error {
	const mostListed = 20
	var impossible []string
	firstLine := 0
	for _, d := range demands {
		if b.hasPath(Demand{d.S, d.T}) {
			continue
		}
		name := b.pairName(d.S, d.T)
		if d.Line > 0 {
			name += fmt.Sprintf(" on line %d", d.Line)
		}
		impossible = append(impossible, name)
		firstLine = cmp.Or(firstLine, d.Line)
	}
	if impossible == nil {
		return nil
	}
	advice := "With " + b.spelling.Name("complete", "true") + ", every connected pair can be bought " +
		"at its shortest distance" + b.spelling.Where()
	if b.source.Complete {
		advice = "No chain of links connects them"
	}
	return stated.Errorf(firstLine, "the graph has no 2-path for %d of the demands: %s. %s",
		len(impossible), abridged(impossible, mostListed), advice)
}

func (in *Instance) hasPath(d Demand) bool {
	if _, direct := in.Cost(d.S, d.T); direct {
		return true
	}
	for via := range in.nodes {
		if _, ok := in.PathCost(d, via); ok {
			return true
		}
	}
	return false
}
