// Package grasp holds the paper's heuristics, from GRASP to MDM-GRASP-RC, exact to each tie-break
// and random draw. Importing it registers them. [Search] runs MDM-GRASP-RC an iteration at a time,
// for methods that build on it.
package grasp

import (
	"math"

	"github.com/twopath/twopath/internal/base/parkmiller"
	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/problem"
)

// routing gives each demand a via node. The via T is the direct edge.
type routing struct {
	via  []uint16
	cost problem.Cost
}

func newRouting(in *problem.Instance) routing {
	return routing{via: make([]uint16, len(in.Demands())), cost: math.MaxInt64}
}

func (r *routing) set(from *routing) {
	copy(r.via, from.via)
	r.cost = from.cost
}

// kernel does the three costly steps. It keeps nothing from one iteration to the next, and every
// kernel gives the same routings and draws the same random numbers.
type kernel interface {
	// construct builds x from an empty network: plainly if the pattern is nil.
	construct(random *parkmiller.Source, pattern []problem.Edge, x *routing)
	// improve searches locally from the x that construct has just built.
	improve(random *parkmiller.Source, x *routing)
	// relink puts the first cheapest routing on the way from a to b into result.
	relink(a, b, result *routing)
}

// Search is the state of one run.
type Search struct {
	instance *problem.Instance
	options  Options
	kernel   kernel
	random   parkmiller.Source

	iteration int
	pool      archive
	elite     archive
	miner     miner
	patterns  [][]problem.Edge
	seen      edgeSet
	// stable counts the iterations since the elite last admitted a solution.
	stable       int
	eliteChanged bool

	constructed                problem.Cost
	x, backward, forward, best routing
}

// NewSearch prepares a run. The seed is from 1 to 2147483646.
func NewSearch(in *problem.Instance, seed int, options Options) *Search {
	return &Search{
		instance: in, options: options, kernel: newKernel(in, options.reference), random: parkmiller.Source(seed),
		pool: newArchive(in, options.pool), elite: newArchive(in, options.elite), miner: newMiner(in, options),
		seen: newEdgeSet(in.Nodes()),
		x:    newRouting(in), backward: newRouting(in), forward: newRouting(in), best: newRouting(in),
	}
}

// Step does one iteration.
func (s *Search) Step() {
	s.iteration++
	if s.options.stable > 0 && s.stable >= s.options.stable && s.eliteChanged {
		s.mine()
	}
	var pattern []problem.Edge
	if len(s.patterns) > 0 {
		pattern = s.patterns[s.iteration%len(s.patterns)]
	}
	s.kernel.construct(&s.random, pattern, &s.x)
	s.constructed = s.x.cost
	s.kernel.improve(&s.random, &s.x)
	s.seen.addPaths(s.instance.Demands(), s.x.via)

	result := &s.x
	s.pool.offerDistinct(&s.x)
	if s.pool.size >= 2 {
		guide := s.pool.pick(&s.random)
		s.kernel.relink(guide, &s.x, &s.backward)
		s.pool.offerDistinct(&s.backward)
		s.kernel.relink(&s.x, guide, &s.forward)
		s.pool.offerDistinct(&s.forward)
		result = cheaper(cheaper(result, &s.backward), &s.forward)
	}
	s.stable++
	s.keep(result)
}

func cheaper(first, second *routing) *routing {
	if second.cost < first.cost {
		return second
	}
	return first
}

func (s *Search) keep(r *routing) {
	if s.elite.offer(r) {
		s.stable, s.eliteChanged = 0, true
	}
	if r.cost < s.best.cost {
		s.best.set(r)
	}
}

func (s *Search) mine() {
	s.patterns, s.eliteChanged = s.miner.mine(s.elite.members[:s.elite.size]), false
}

// Advance steps until the run is done or has had the given number of further iterations,
// and reports each best cost to it.
func (s *Search) Advance(run *solver.Run, iterations int) {
	for i := 0; i < iterations && run.Next(); i++ {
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
	return solver.Answer{Solution: bought.appendCommon(nil, bought), RemovedEdges: new(s.instance.EdgeCount() - s.seen.countCommon(s.seen))}
}
