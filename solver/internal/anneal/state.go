package anneal

import (
	"slices"

	"github.com/twopath/twopath/solver/internal/reduced"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// state is a choice of edges that knows what flipping each one would change.
//
// An edge earns a demand's penalty if it lies on a path of that demand whose other edge is bought,
// and no other path of the demand is complete. Buying the edge would then save the penalty, and
// selling it would incur it. A flip updates the earnings that it touches, so the many flips that
// are tried and refused cost one comparison each.
type state struct {
	*layout
	// bought is allOnes for a bought edge and zero otherwise, so that it can serve as a mask.
	bought []problem.Cost
	// loss is each edge's cost less its earnings. That of Owned means nothing.
	loss    []problem.Cost
	service []service
	// total is the chosen edges' costs and the unjoined demands' penalties.
	total problem.Cost
}

const allOnes = -1

// service says how a demand is joined.
type service struct {
	completePaths int32
	// sole is the XOR of the complete paths, which is the path itself when there is just one.
	sole reduced.Path
}

func (s *service) toggle(p reduced.Path) {
	s.sole[0] ^= max(p[0], p[1])
	s.sole[1] ^= min(p[0], p[1])
}

func newState(l *layout, start reduced.Choice) *state {
	s := &state{
		layout:  l,
		bought:  make([]problem.Cost, len(l.Costs)),
		loss:    slices.Clone(l.Costs),
		service: make([]service, len(l.Demands)),
	}
	s.bought[reduced.Owned] = allOnes
	for _, d := range l.Demands {
		s.total += d.Penalty
		s.creditAll(d.Paths, d.Penalty)
	}
	for e := range reduced.Edge(len(start)) {
		if start[e] != s.has(e) {
			s.flip(e)
		}
	}
	return s
}

func (s *state) has(e reduced.Edge) bool { return s.bought[e] != 0 }

func (s *state) completes(p reduced.Path) bool { return s.bought[p[0]]&s.bought[p[1]] != 0 }

func (s *state) choice() reduced.Choice {
	choice := make(reduced.Choice, len(s.bought))
	for e := range reduced.Edge(len(choice)) {
		choice[e] = s.has(e)
	}
	return choice
}

// change is what flipping an edge adds to the total: its loss if that buys it, and minus its loss
// if that sells it. The mask negates without a branch.
func change(loss, bought problem.Cost) problem.Cost { return (loss ^ bought) - bought }

// credit adds to the earnings of each edge of a path whose other edge is bought.
func (s *state) credit(p reduced.Path, amount problem.Cost) {
	s.loss[p[0]] -= amount & s.bought[p[1]]
	s.loss[p[1]] -= amount & s.bought[p[0]]
}

func (s *state) creditAll(paths []reduced.Path, amount problem.Cost) {
	s.tally.Add(work.RivalPath, len(paths))
	for _, p := range paths {
		s.credit(p, amount)
	}
}

func (s *state) flipAll(edges []reduced.Edge) {
	for _, e := range edges {
		s.flip(e)
	}
}

func (s *state) flip(e reduced.Edge) {
	s.tally.Add(work.FlipMade, 1)
	s.tally.Add(work.FlipPath, len(s.usesOf(e)))
	s.total += change(s.loss[e], s.bought[e])
	if s.has(e) {
		s.sell(e)
	} else {
		s.buy(e)
	}
}

func (s *state) buy(e reduced.Edge) {
	s.bought[e] = allOnes
	for _, use := range s.usesOf(e) {
		service := &s.service[use.demand]
		if service.completePaths == 0 {
			s.loss[use.partner] -= use.penalty
		}
		if s.has(use.partner) {
			path := reduced.Path{e, use.partner}
			s.creditRivals(use, path, -use.penalty)
			service.completePaths++
			service.toggle(path)
		}
	}
}

// sell undoes the steps of buy, in reverse order.
func (s *state) sell(e reduced.Edge) {
	for _, use := range s.usesOf(e) {
		service := &s.service[use.demand]
		if s.has(use.partner) {
			path := reduced.Path{e, use.partner}
			service.toggle(path)
			service.completePaths--
			s.creditRivals(use, path, use.penalty)
		}
		if service.completePaths == 0 {
			s.loss[use.partner] += use.penalty
		}
	}
	s.bought[e] = 0
}

// creditRivals credits those other paths of a demand that earn its penalty while the given path is
// not complete: all of them if none is complete, and otherwise the sole complete one.
func (s *state) creditRivals(u use, path reduced.Path, amount problem.Cost) {
	switch service := &s.service[u.demand]; service.completePaths {
	case 0:
		s.creditAll(s.Demands[u.demand].Paths, amount)
		s.credit(path, -amount)
	case 1:
		s.credit(service.sole, amount)
	}
}
