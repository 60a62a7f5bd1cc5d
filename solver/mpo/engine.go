package mpo

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/twopath/twopath/solver"
	"github.com/twopath/twopath/solver/internal/mip"
)

const autoEngine = "auto"

var mipEngines = []string{autoEngine, "highs", "cbc"}

const noProofMessage = "the engine found nothing cheaper, but the costs have too many digits for " +
	"its tolerances, so that is no proof; round them for one"

func readLimit(p *solver.Params, help string) time.Duration {
	return p.Duration("solver_time", time.Hour, help)
}

// deadline is the reading of the run's clock at which work with the given limit must end.
func deadline(run *solver.Run, limit time.Duration) time.Duration {
	end := run.Elapsed() + limit
	if run.Budget.Time > 0 {
		return min(end, run.Budget.Time)
	}
	return end
}

// foundProver keeps the result of the search on PATH, so that all runs use the same engine.
type foundProver struct {
	once   sync.Once
	engine *mip.Engine
	err    error
}

// proverOn returns the MIP engine for a clock, or nil if the built-in solver works alone.
func (o Options) proverOn(clock solver.Clock) (*mip.Engine, error) {
	isAskedFor := o.engine != autoEngine && o.engine != solver.BuiltinEngine
	switch {
	case o.prover == nil:
		return nil, errors.New("MPO's options must come from ReadOptions or ReadStepOptions")
	case clock == solver.WorkClock && isAskedFor:
		return nil, fmt.Errorf("the work clock cannot count the work of the engine %s; set engine "+
			"to builtin, or use the clock cpu", o.engine)
	case clock == solver.WorkClock:
		return nil, nil
	}
	o.prover.once.Do(func() { o.prover.engine, o.prover.err = o.lookForProver() })
	return o.prover.engine, o.prover.err
}

func (o Options) lookForProver() (*mip.Engine, error) {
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

// Engine makes a method that embeds Options a [solver.EngineUser].
func (o Options) Engine(clock solver.Clock) (name, notice string, err error) {
	const instead = ", so MPO's step uses the built-in solver, which gives no proof"
	prover, err := o.proverOn(clock)
	switch {
	case err != nil:
		return "", "", err
	case prover != nil:
		return prover.String(), "", nil
	case o.engine == solver.BuiltinEngine:
	case clock == solver.WorkClock:
		notice = "the work clock cannot count a MIP engine's work" + instead
	default:
		notice = "neither highs nor cbc is on PATH" + instead
	}
	return solver.BuiltinEngine, notice, nil
}
