package mpo

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/solver/internal/mip"
	"github.com/twopath/twopath/solver/internal/rooted"
	"github.com/twopath/twopath/solver/problem"
)

// wholeModel is the rooted model in the form that a MIP engine takes. Its first variables are the
// edges, in their order.
type wholeModel struct {
	mip.Model
	edges []rooted.Edge
}

// countPaths refuses an instance whose model would take more than a few gigabytes in an engine.
func countPaths(in *problem.Instance) (int, error) {
	const most = 3_000_000
	paths := rooted.CountPaths(in, most)
	if paths > most {
		return 0, fmt.Errorf("the Path model has over %d paths, too many to solve", most)
	}
	return paths, nil
}

func newWholeModel(in *problem.Instance) *wholeModel {
	source := rooted.New(in)
	m := &wholeModel{edges: source.Edges}
	for _, e := range source.Edges {
		m.Binary(int64(e.Cost))
	}
	flows := make([]mip.Var, len(source.Paths))
	for p := range flows {
		flows[p] = m.Flow()
	}
	for _, d := range source.Demands {
		ways := slices.Clone(flows[d.Paths.From:d.Paths.To])
		if d.Direct != rooted.None {
			ways = append(ways, mip.Var(d.Direct))
		}
		m.Cover(ways...)
	}
	for i, e := range source.Edges {
		for _, paths := range source.Rows[e.Rows.From:e.Rows.To] {
			if paths[1] == source.NoPath() {
				m.Limit(mip.Var(i), flows[paths[0]])
			} else {
				m.Limit(mip.Var(i), flows[paths[0]], flows[paths[1]])
			}
		}
	}
	return m
}

func (m *wholeModel) solution(chosen []bool) (solution problem.Solution) {
	for i, e := range m.edges {
		if chosen[i] {
			solution = append(solution, e.Edge)
		}
	}
	return solution
}
