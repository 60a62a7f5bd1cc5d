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

// proverOn is findProver for a run's clock. An engine's work cannot be counted.
func (o Options) proverOn(clock solver.Clock) (*mip.Engine, error) {
	if clock == solver.WorkClock {
		_, err := o.CheckWork()
		return nil, err
	}
	return o.findProver()
}

// findProver returns the MIP engine, or nil if the built-in solver works alone.
func (o Options) findProver() (*mip.Engine, error) {
	if o.prover == nil {
		return nil, errors.New("MPO's options must come from ReadOptions or ReadStepOptions")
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

// Check fails if a MIP engine was asked for by name, and is not installed.
func (o Options) Check() error {
	_, err := o.findProver()
	return err
}

// CheckWork makes a method that embeds Options a [solver.WorkChecker].
func (o Options) CheckWork() (notice string, err error) {
	switch o.engine {
	case solver.BuiltinEngine:
		return "", nil
	case autoEngine:
		return "the work clock cannot count a MIP engine's work, so MPO's step uses the built-in " +
			"solver, which gives no proof", nil
	}
	return "", fmt.Errorf("the work clock cannot count the work of the engine %s; set engine to "+
		"builtin, or use the clock cpu", o.engine)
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
			"the built-in solver, which gives no proof"
	}
	return solver.BuiltinEngine, ""
}
