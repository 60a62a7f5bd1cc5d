package experiments

import (
	"context"
	"io"

	"github.com/twopath/twopath/experiments/runner"
	"github.com/twopath/twopath/experiments/slurm"
)

// RunOptions say how to carry out a plan. None of them changes what a run computes.
type RunOptions struct {
	// Jobs is the number of runs at a time. The default is one for each core.
	Jobs int
	// Shard is "I/N" for part I of N, counted from 1.
	Shard string
	// After names another results folder, whose runs count as done.
	After string
	// RetryFailed repeats the runs that failed or whose engine did.
	RetryFailed bool
	// Strict makes Run end in [ErrFailedRuns] if a planned run, or its engine, has failed.
	Strict bool
	// Log takes progress and warnings.
	Log io.Writer
}

// ErrFailedRuns matches the error of a strict [Plan.Run]. All runs are done and stored by then.
var ErrFailedRuns = runner.ErrFailedRuns

// Run does the runs that the results folder lacks, and stores each as it ends. A run that fails
// becomes a row that says so, and stops no other.
func (p *Plan) Run(ctx context.Context, o RunOptions) error {
	return runner.Run(ctx, &p.plan, runner.Options(o))
}

// Describe prints the plan and its estimated time. It runs and writes nothing.
func (p *Plan) Describe(w io.Writer, o RunOptions) error {
	return runner.Describe(w, &p.plan, runner.Options(o))
}

// SubmitOptions say how [Plan.Submit] starts this program on the cluster's nodes.
type SubmitOptions struct {
	Program string
	// Args make `twopath run` load this plan: the config, and the flags of its Overrides but
	// --out, --redo and --clock.
	Args []string
	// Shards overrides the config's size of the job array.
	Shards int
	// Sbatch are further options for sbatch, which follow those of the config.
	Sbatch      []string
	RetryFailed bool
	Log         io.Writer
}

// Submit hands the missing runs to Slurm as a job array, with a dependent job that merges and
// reports.
func (p *Plan) Submit(ctx context.Context, o SubmitOptions) error {
	return slurm.Submit(ctx, &p.plan, slurm.Options(o))
}
