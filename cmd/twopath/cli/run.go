package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/analysis"
	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/interrupt"
	"github.com/twopath/twopath/internal/check"
)

func runCommand() *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:   "run CONFIG",
		Short: "Run an experiment, and report on it",
		Long: `Run the runs of a config that its results folder lacks, and report on them.
CONFIG is a YAML file, or a built-in: quick, paper, reproduce, table1, table2, table3, table4, ttt,
break-even, numfix, solvers, best-known, ablation or feedback. After one of the paper's experiments,
the last line says whether the results confirm the committed ones.`,
		Example: `  twopath run table3 --instances a100-1,a200-1 --seeds 1-3
  twopath run table2 --set solver_time=30s --dry-run
  twopath run mine.yaml --shard 2/8 --out shards/2`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeConfigs,
		RunE: action(func(cmd *cobra.Command, args []string) error {
			plan, err := loadPlan(cmd, args[0], flags.overrides)
			if err != nil {
				return err
			}
			// This is a newcomer's first command, which should end in one screen.
			flags.brief = args[0] == "quick"
			if err := flags.carryOut(cmd, plan); err != nil || flags.dryRun || flags.Shard != "" {
				return err
			}
			sayIfConfirmed(cmd, plan)
			return nil
		}),
	}
	flags.add(cmd)
	cmd.Flags().StringVar(&flags.Shard, "shard", "",
		"run only part I/N of the plan, counted from 1, and make no report")
	cmd.Flags().StringVar(&flags.After, "after", "", "skip the runs that this other results folder has")
	// Only the scripts of submit use this.
	cmd.Flags().StringVar(&flags.overrides.Snapshot, "snapshot", "", "the configs as submitted")
	_ = cmd.Flags().MarkHidden("snapshot")
	return cmd
}

// sayIfConfirmed follows one of the paper's experiments. The results are safe by then, so a failure
// here is only a warning.
func sayIfConfirmed(cmd *cobra.Command, plan *experiments.Plan) {
	var dirs []string
	for _, part := range plan.Parts() {
		dirs = append(dirs, part.Dir)
	}
	line, err := check.Confirmation(plan.Dir(), dirs...)
	if err != nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning: no comparison with the committed results:", err)
	} else if line != "" {
		fmt.Fprintln(cmd.OutOrStdout(), line)
	}
}

// loadPlan reads every instance, which can take long.
func loadPlan(cmd *cobra.Command, config string, o experiments.Overrides) (*experiments.Plan, error) {
	return interrupt.Await(cmd.Context(), func() (*experiments.Plan, error) {
		return experiments.Load(config, o)
	})
}

// carryOut runs a plan, and then reports what it asks for, with any other results beside it.
func (f *runFlags) carryOut(
	cmd *cobra.Command, plan *experiments.Plan, beside ...analysis.Selection,
) error {
	f.Log = cmd.ErrOrStderr()
	if f.dryRun {
		return plan.Describe(cmd.OutOrStdout(), f.RunOptions)
	}
	outcome := plan.Run(cmd.Context(), f.RunOptions)
	finished := outcome == nil || errors.Is(outcome, experiments.ErrFailedRuns)
	if !finished || f.Shard != "" {
		return outcome
	}
	var selections []analysis.Selection
	for _, part := range plan.Parts() {
		selections = append(selections, analysis.Selection(part))
	}
	options := analysis.Options{
		Out:    cmp.Or(plan.ReportDir(), reportFolder(plan.Dir())),
		Inputs: plan.InputFiles(),
		Brief:  f.brief,
	}
	return errors.Join(report(cmd, options, append(selections, beside...)...), outcome)
}
