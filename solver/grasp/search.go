// Package grasp holds the paper's heuristics, from GRASP to MDM-GRASP-RC, exact to each tie-break
// and random draw. Importing it registers them.
//
// It also has their parts, for methods of your own. A [Search] runs MDM-GRASP-RC an iteration at a
// time, and [Search.Replace] swaps any of its steps for yours. A [Network] is the solution that the
// steps work on. It keeps the books, so a new step consists of its idea alone.
//
// To read the algorithm, start at [Search.Step]. Its three costly steps are written out plainly in
// reference.go. The other kernel, in fast.go, gives the same results.
package grasp

import (
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/internal/misuse"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// Search is the state of one run.
type Search struct {
	*workshop
	options Options
	steps   Steps

	iteration int
	// start, if not nil, takes the place of the first construction.
	start *problem.Solution
	// The pool holds the partners for relinking, and the elite the solutions that are mined.
	pool, elite archive
	patterns    [][]problem.Edge
	history     history
	// stable counts the iterations since the elite last admitted a solution.
	stable       int
	eliteChanged bool

	// constructed is the cost of x before its local search.
	constructed          problem.Cost
	x, backward, forward *Network
	best                 routing
}

// NewSearch prepares a run. The seed is from 1 to 2147483646. If the instance is that of a
// [solver.Run], all that the search does counts as that run's work.
func NewSearch(in *problem.Instance, seed int, options Options) *Search {
	shop := newWorkshop(in, seed, options.reference)
	s := &Search{
		workshop: shop,
		options:  options,
		pool:     newArchive(shop, options.pool),
		elite:    newArchive(shop, options.elite),
		history:  newHistory(in.Nodes()),
		x:        shop.newNetwork(),
		backward: shop.newNetwork(),
		forward:  shop.newNetwork(),
		best:     newRouting(in),
	}
	s.steps = Steps{
		Construct: (*Network).construct,
		Improve:   (*Network).Improve,
		Relink:    (*Network).Relink,
		Pool:      &s.pool,
		Mine:      newMiner(shop, options).mine,
	}
	return s
}

// Step does one iteration of MDM-GRASP-RC.
func (s *Search) Step() {
	s.iteration++

	// 1. Mine patterns from the elite, once it has changed and then stayed as it is.
	if s.miningIsDue() {
		s.mine()
	}

	// 2. Construct a solution x, from a pattern if there are any.
	s.constructOrStart()
	s.constructed = s.x.cost

	// 3. Search locally, and mark the edges of the local optimum as seen.
	s.steps.Improve(s.x)
	s.history.add(s.x)

	// 4. Offer x to the pool.
	s.steps.Pool.Offer(s.x)

	// 5. Relink x with a member of the pool, in both directions.
	result := s.x
	if partner := s.steps.Pool.Pick(); partner != nil {
		result = cheaper(result, s.relinkBothWays(partner))
	}

	// 6. Offer the iteration's result to the elite, and keep it if it is the best so far.
	s.stable++
	s.keep(result)

	s.tally.Add(work.Iteration, 1)
	s.book()
}

func (s *Search) miningIsDue() bool {
	return s.options.minesRepeatedly() && s.eliteChanged && s.stable >= s.options.stable
}

func (s *Search) mine() {
	s.patterns = s.steps.Mine(s.elite.members[:s.elite.size])
	s.eliteChanged = false
}

func (s *Search) constructOrStart() {
	if s.start == nil || s.iteration > 1 {
		s.steps.Construct(s.x, s.nextPattern())
	} else if err := s.x.Load(*s.start); err != nil {
		panic(misuse.Errorf("grasp: the run's start: %v", err))
	}
}

// nextPattern takes the patterns in turn. It is nil before the first mining.
func (s *Search) nextPattern() []problem.Edge {
	if len(s.patterns) == 0 {
		return nil
	}
	return s.patterns[s.iteration%len(s.patterns)]
}

// relinkBothWays offers each result to the pool. The first may replace the partner, and the way
// forward then leads to that result.
func (s *Search) relinkBothWays(partner *Network) *Network {
	s.backward.copyFrom(partner)
	s.steps.Relink(s.backward, s.x)
	s.steps.Pool.Offer(s.backward)

	s.forward.copyFrom(s.x)
	s.steps.Relink(s.forward, partner)
	s.steps.Pool.Offer(s.forward)
	return cheaper(s.backward, s.forward)
}

func (s *Search) keep(x *Network) {
	admitted := s.elite.admit(x)
	if admitted {
		s.stable = 0
		s.eliteChanged = true
	}
	if x.cost < s.best.cost {
		s.best.set(&x.routing)
	}
}

// Advance steps until the run is done or has had the given number of further iterations,
// and reports each best cost to it. If the run has a start, a new search begins from that.
func (s *Search) Advance(run *solver.Run, iterations int) {
	// A search on an instance that the method has made itself counts from here on.
	s.meter = work.MeterOf(run.Instance)
	if s.instance == run.Instance {
		s.start = run.Start
	}
	for range iterations {
		if !run.Next() {
			return
		}
		s.Step()
		run.Report(s.best.cost)
	}
}

// Cost is the cost of the best solution so far.
func (s *Search) Cost() problem.Cost { return s.best.cost }

// Uses gives each edge of the best solution the number of demands routed over it.
func (s *Search) Uses() map[problem.Edge]int { return usesOf(s.instance, s.best.via) }

// Seen reports whether an edge was in any local optimum so far.
func (s *Search) Seen(e problem.Edge) bool { return s.Frequency(e) > 0 }

// Frequency is the number of local optima so far that held an edge.
func (s *Search) Frequency(e problem.Edge) int { return s.history.frequency(e) }

// Answer is the best solution so far, with the number of edges never seen.
func (s *Search) Answer() solver.Answer {
	bought := newEdgeSet(s.instance.Nodes())
	bought.addPaths(s.instance.Demands(), s.best.via)
	return solver.Answer{Solution: bought.edges(), RemovedEdges: new(s.removedEdges())}
}

func (s *Search) removedEdges() int { return s.instance.EdgeCount() - s.history.seenEdges }
