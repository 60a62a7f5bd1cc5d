package mpo

import (
	"fmt"
	"slices"

	"github.com/twopath/twopath/solver/internal/rooted"
	"github.com/twopath/twopath/solver/mip"
	"github.com/twopath/twopath/solver/problem"
)

// wholeModel is the rooted model in the form that a MIP engine takes. Its first variables are the
// edges, in their order.
type wholeModel struct {
	mip.Model
	edges []rooted.Edge
	paths int
}

// isSmall is true of a model that an engine solves in a moment. It may as well confirm a proof.
func (m *wholeModel) isSmall() bool { return m.paths <= 1000 }

func newWholeModel(in *problem.Instance) (*wholeModel, error) {
	// This keeps a model within a few gigabytes in an engine.
	const mostPaths = 3_000_000
	if rooted.CountPaths(in) > mostPaths {
		return nil, fmt.Errorf("the Path model has over %d paths, too many to solve", mostPaths)
	}
	source := rooted.New(in)
	m := &wholeModel{edges: source.Edges, paths: len(source.Paths)}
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
	return m, nil
}

func (m *wholeModel) solution(chosen []bool) (solution problem.Solution) {
	for i, e := range m.edges {
		if chosen[i] {
			solution = append(solution, e.Edge)
		}
	}
	return solution
}
