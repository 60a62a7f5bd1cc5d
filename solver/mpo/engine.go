package mpo

import (
	"time"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/mip"
)

const autoEngine = "auto"

var mipEngines = []string{autoEngine, "highs", "cbc"}

func readLimit(p *solver.Params, help string) time.Duration {
	return p.Duration("solver_time", time.Hour, help)
}

// deadline is the CPU time of the run at which work with the given limit must end.
func deadline(run *solver.Run, limit time.Duration) time.Duration {
	end := run.Elapsed() + limit
	if run.Budget.Time > 0 {
		return min(end, run.Budget.Time)
	}
	return end
}

// findProver returns the MIP engine, or nil if the built-in solver works alone.
func (o Options) findProver() (*mip.Engine, error) {
	if o.engine == solver.BuiltinEngine {
		return nil, nil
	}
	engine, err := mip.Find(o.engine)
	switch {
	case err == nil:
		return &engine, nil
	case o.engine == autoEngine:
		return nil, nil
	}
	return nil, err
}

// Check fails if a MIP engine was asked for by name, and is not installed.
func (o Options) Check() error {
	_, err := o.findProver()
	return err
}

// DescribeEngine makes a method that embeds Options a [solver.EngineUser].
func (o Options) DescribeEngine() (name, notice string) {
	prover, err := o.findProver()
	switch {
	case err != nil:
		return "", ""
	case prover != nil:
		return prover.String(), ""
	case o.engine == autoEngine:
		return solver.BuiltinEngine, "neither highs nor cbc is on PATH, so MPO's step uses " +
			"the built-in solver, which proves nothing optimal"
	}
	return solver.BuiltinEngine, ""
}
