package grasp

import (
	"slices"

	"github.com/twopath/twopath/solver/problem"
)

// Steps are the parts of an iteration that a method can replace with its own; see [Search.Replace].
// The search uses x again, so a step that wants to keep it must clone it. A step that leaves a
// demand without a route ends the run with an error.
type Steps struct {
	// Construct routes every demand of x, which has no routes yet. The pattern is a set of edges
	// that good solutions share, or nil. Ours is [Network.Construct].
	Construct func(x *Network, pattern []problem.Edge)
	// Improve searches locally from x. Ours is [Network.Improve].
	Improve func(x *Network)
	// Relink changes x with the help of the guide. It is called twice in an iteration: on a member
	// of the pool with the new solution as the guide, and the other way round. Ours is
	// [Network.Relink].
	Relink func(x, guide *Network)
	// Pool keeps the partners for relinking. Ours keeps the cheapest distinct ones, and picks one
	// at random.
	Pool Pool
	// Mine finds the patterns that the next constructions take in turn. It is called when the elite
	// has been stable for a while. Ours returns the largest sets of edges that two members share.
	Mine func(elite []*Network) [][]problem.Edge
}

// Pool keeps the solutions that a search relinks with.
type Pool interface {
	// Offer is called with each local optimum, and with each result of relinking. The pool may keep
	// x, which is a clone.
	Offer(x *Network)
	// Pick returns the partner for this iteration, or nil for no relinking.
	Pick() *Network
}

// Replace makes the search use the given steps from now on. A nil field leaves that step as it is.
func (s *Search) Replace(steps Steps) {
	if steps.Construct != nil {
		s.steps.Construct = func(x *Network, pattern []problem.Edge) {
			x.clear()
			steps.Construct(x, slices.Clone(pattern))
			x.mustBeComplete("the step Construct left a network that")
		}
	}
	if steps.Improve != nil {
		s.steps.Improve = func(x *Network) {
			steps.Improve(x)
			x.mustBeComplete("the step Improve left a network that")
		}
	}
	if steps.Relink != nil {
		s.steps.Relink = func(x, guide *Network) {
			steps.Relink(x, guide.Clone())
			x.mustBeComplete("the step Relink left a network that")
		}
	}
	if steps.Pool != nil {
		s.steps.Pool = checkedPool{steps.Pool, s.x}
	}
	if steps.Mine != nil {
		s.steps.Mine = s.checkedMine(steps.Mine)
	}
}

// checkedPool keeps a user's pool and the search from harming each other.
type checkedPool struct {
	pool Pool
	// ofSearch is any network of the search.
	ofSearch *Network
}

func (p checkedPool) Offer(x *Network) { p.pool.Offer(x.Clone()) }

func (p checkedPool) Pick() *Network {
	partner := p.pool.Pick()
	if partner == nil {
		return nil
	}
	p.ofSearch.mustShareInstance(partner, "the pool's Pick")
	partner.mustBeComplete("the pool's Pick returned a network that")
	return partner.Clone()
}

type mineStep = func(elite []*Network) [][]problem.Edge

func (s *Search) checkedMine(mine mineStep) mineStep {
	return func(elite []*Network) (patterns [][]problem.Edge) {
		var clones []*Network
		for _, member := range elite {
			clones = append(clones, member.Clone())
		}
		for _, pattern := range mine(clones) {
			patterns = append(patterns, s.checkedPattern(pattern, "the step Mine"))
		}
		return patterns
	}
}
