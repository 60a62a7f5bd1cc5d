package experiments

import (
	"context"
	"io"

	"github.com/twopath/twopath/experiments/config"
	"github.com/twopath/twopath/experiments/plan"
	"github.com/twopath/twopath/experiments/runner"
	"github.com/twopath/twopath/experiments/tune"
)

// TuningOverrides change a tuning's config, as the flags of `twopath tune` do. Zero values change
// nothing. The Instances are those for training, and the Seeds those of the test.
type TuningOverrides struct {
	Overrides
	TestInstances []string
	// Runs and Seed replace the keys tuning_runs and tuning_seed.
	Runs, Seed string
}

// Tuning is a config whose variants have the key tune, and which has passed every check.
// docs/tuning.md describes it.
type Tuning struct{ plan *plan.Tuning }

// LoadTuning reads a config file or an embedded config. It checks each range against its method,
// and that no test instance is a training instance.
func LoadTuning(nameOrPath string, o TuningOverrides) (*Tuning, error) {
	flags := o.flags()
	flags.Tuning = &config.TuningFlags{TestInstances: o.TestInstances, Runs: o.Runs, Seed: o.Seed}
	c, err := config.Load(nameOrPath, flags)
	if err != nil {
		return nil, err
	}
	t, err := plan.NewTuning(c, o.Out, runner.Files{})
	if err != nil {
		return nil, err
	}
	return &Tuning{t}, t.MarkRedone(o.Redo)
}

// Run tunes the variants with irace, and writes the winners to tuned.yaml. It returns the plan that
// compares them with their defaults and the baseline on the test instances, which has yet to be
// run. Of the options, it heeds Jobs, RetryFailed and Log.
func (t *Tuning) Run(ctx context.Context, o RunOptions) (*Plan, error) {
	test, err := tune.Run(ctx, t.plan, tuningOptions(o))
	if err != nil {
		return nil, err
	}
	return &Plan{*test}, nil
}

// Describe prints the tuning and its estimated time. It runs and writes nothing.
func (t *Tuning) Describe(ctx context.Context, w io.Writer, o RunOptions) error {
	return tune.Describe(ctx, w, t.plan, tuningOptions(o))
}

func tuningOptions(o RunOptions) runner.Options {
	return runner.Options{Jobs: o.Jobs, RetryFailed: o.RetryFailed, Log: o.Log}
}

// TrainingDir is the results folder of the candidates' runs.
func (t *Tuning) TrainingDir() string { return t.plan.Training.Dir }
