package mpo

import (
	"math"
	"slices"
	"time"

	"github.com/twopath/twopath/solver"
)

// Options are the parameters of the post-optimisation. Get them from [ReadOptions] or
// [ReadStepOptions].
type Options struct {
	numFix  float64
	ranking string
	engine  string
	limit   time.Duration
	effort  int
	prover  *foundProver
}

// ReadOptions declares and reads num_fix, ranking, engine, solver_time and effort.
func ReadOptions(p *solver.Params) Options {
	numFix := p.Percent("num_fix", 80, "percentage of the best solution's edges to fix")
	ranking := p.Choice("ranking", []string{byRatio, byUses, byFrequency},
		"fix edges by uses ÷ cost, by uses and then cost, or by the local optima that held them")
	o := readSolverOptions(p, slices.Concat(mipEngines, []string{solver.BuiltinEngine}), 30)
	o.numFix = numFix
	o.ranking = ranking
	return o
}

// ReadStepOptions is for a method that chooses the edges itself, as with [Options.ImproveWithin].
// It declares and reads engine, solver_time and effort. The defaults suit many quick steps: the
// built-in solver, with little effort and no proof.
func ReadStepOptions(p *solver.Params) Options {
	return readSolverOptions(p, slices.Concat([]string{solver.BuiltinEngine}, mipEngines), 1)
}

// readSolverOptions takes the first of the engines for the default.
func readSolverOptions(p *solver.Params, engines []string, defaultEffort int) Options {
	return Options{
		engine: p.Choice("engine", engines, "MIP engine for the proof, or builtin for no proof"),
		limit:  readLimit(p, "time limit of one step, annealing and proof together"),
		effort: p.Int("effort", defaultEffort, 0, math.MaxInt32,
			"the built-in solver stops after this many coolings without a gain, "+
				"or more on a dense model"),
		prover: &foundProver{},
	}
}
