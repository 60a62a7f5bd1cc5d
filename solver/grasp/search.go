// Package grasp holds the paper's heuristics, from GRASP to MDM-GRASP-RC, exact to each tie-break
// and random draw. Importing it registers them. [Search] runs MDM-GRASP-RC an iteration at a time,
// for methods that build on it.
//
// To read the algorithm, start at [Search.Step]. Its three costly steps are written out plainly in
// reference.go. The other kernel, in fast.go, gives the same results.
package grasp

import (
	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/internal/work"
	"github.com/twopath/twopath/solver/problem"
)

// Search is the state of one run.
type Search struct {
	instance *problem.Instance
	options  Options
	kernel   kernel
	random   parkmiller.Source
	// tally has the work that has yet to be booked on the meter.
	tally *work.Tally
	meter *work.Meter

	iteration int
	// The pool holds the partners for relinking, and the elite the solutions that are mined.
	pool, elite archive
	miner       miner
	patterns    [][]problem.Edge
	// seen holds the edges of every local optimum so far. The others are the paper's E′.
	seen edgeSet
	// stable counts the iterations since the elite last admitted a solution.
	stable       int
	eliteChanged bool

	// constructed is the cost of x before its local search.
	constructed                problem.Cost
	x, backward, forward, best routing
}

// NewSearch prepares a run. The seed is from 1 to 2147483646. If the instance is that of a
// [solver.Run], all that the search does counts as that run's work.
func NewSearch(in *problem.Instance, seed int, options Options) *Search {
	kernel, tally := newKernel(in, options.reference)
	meter := work.MeterOf(in)
	meter.Book(tally)
	return &Search{
		instance: in,
		options:  options,
		kernel:   kernel,
		tally:    tally,
		meter:    meter,
		random:   parkmiller.Source(seed),
		pool:     newArchive(in, options.pool),
		elite:    newArchive(in, options.elite),
		miner:    newMiner(in, options),
		seen:     newEdgeSet(in.Nodes()),
		x:        newRouting(in),
		backward: newRouting(in),
		forward:  newRouting(in),
		best:     newRouting(in),
	}
}

// Step does one iteration of MDM-GRASP-RC.
func (s *Search) Step() {
	s.iteration++

	// 1. Mine patterns from the elite, once it has changed and then stayed as it is.
	if s.miningIsDue() {
		s.mine()
	}

	// 2. Construct a solution x, from a pattern if there are any.
	s.kernel.construct(&s.random, s.nextPattern(), &s.x)
	s.constructed = s.x.cost

	// 3. Search locally, and mark the edges of the local optimum as seen.
	s.kernel.improve(&s.random, &s.x)
	s.seen.addPaths(s.instance.Demands(), s.x.via)

	// 4. Offer x to the pool.
	s.pool.offerDistinct(&s.x)

	// 5. Relink x with a member of the pool, in both directions.
	result := &s.x
	if s.pool.size >= 2 {
		result = cheaper(result, s.relinkBothWays())
	}

	// 6. Offer the iteration's result to the elite, and keep it if it is the best so far.
	s.stable++
	s.keep(result)

	s.tally.Add(work.Iteration, 1)
	s.meter.Book(s.tally)
}

func (s *Search) miningIsDue() bool {
	return s.options.minesRepeatedly() && s.eliteChanged && s.stable >= s.options.stable
}

func (s *Search) mine() {
	s.patterns = s.miner.mine(s.elite.members[:s.elite.size])
	s.eliteChanged = false
	s.tally.Add(work.MinedWord, s.miner.wordsRead())
}

// nextPattern takes the patterns in turn. It is nil before the first mining.
func (s *Search) nextPattern() []problem.Edge {
	if len(s.patterns) == 0 {
		return nil
	}
	return s.patterns[s.iteration%len(s.patterns)]
}

// relinkBothWays offers each result to the pool. The first may replace the guide, and the way
// forward then leads to that result.
func (s *Search) relinkBothWays() *routing {
	guide := s.pool.pick(&s.random)
	s.kernel.relink(guide, &s.x, &s.backward)
	s.pool.offerDistinct(&s.backward)
	s.kernel.relink(&s.x, guide, &s.forward)
	s.pool.offerDistinct(&s.forward)
	return cheaper(&s.backward, &s.forward)
}

func (s *Search) keep(r *routing) {
	admitted := s.elite.offer(r)
	if admitted {
		s.stable = 0
		s.eliteChanged = true
	}
	if r.cost < s.best.cost {
		s.best.set(r)
	}
}

// Advance steps until the run is done or has had the given number of further iterations,
// and reports each best cost to it.
func (s *Search) Advance(run *solver.Run, iterations int) {
	// A search on an instance that the method has made itself counts from here on.
	s.meter = work.MeterOf(run.Instance)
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
func (s *Search) Seen(e problem.Edge) bool { return s.seen.has(e.U, e.V) }

// Answer is the best solution so far, with the number of edges never seen.
func (s *Search) Answer() solver.Answer {
	bought := newEdgeSet(s.instance.Nodes())
	bought.addPaths(s.instance.Demands(), s.best.via)
	answer := solver.Answer{Solution: bought.edges(), RemovedEdges: new(s.removedEdges())}
	if s.options.minesRepeatedly() {
		answer.ReferenceIteration = referenceIteration(s.instance)
	}
	return answer
}

func (s *Search) removedEdges() int { return s.instance.EdgeCount() - s.seen.count() }
