package mpo

import (
	"math"
	"slices"
	"time"

	"github.com/twopath/twopath/solver"
)

// Options are the parameters of the post-optimisation. Get them from [ReadOptions].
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
	engines := append(slices.Clone(mipEngines), solver.BuiltinEngine)
	return Options{
		numFix: p.Percent("num_fix", 80, "percentage of the best solution's edges to fix"),
		ranking: p.Choice("ranking", []string{byRatio, byUses, byFrequency},
			"fix edges by uses ÷ cost, by uses and then cost, or by the local optima that held them"),
		engine: p.Choice("engine", engines, "MIP engine for the proof, or builtin for no proof"),
		limit:  readLimit(p, "time limit of one step, annealing and proof together"),
		effort: p.Int("effort", 30, 0, math.MaxInt32,
			"the built-in solver stops after this many coolings without a gain, "+
				"or more on a dense model"),
		prover: &foundProver{},
	}
}
