package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/analysis"
	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/internal/base/interrupt"
	"github.com/twopath/twopath/internal/base/lists"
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
	cmd.Flags().StringVar(&flags.SubmittedEngine, "submitted-engine", "", "the engine that submit found")
	_ = cmd.Flags().MarkHidden("submitted-engine")
	return cmd
}

// sayIfConfirmed follows one of the paper's experiments. The results are safe by then, so a failure
// here is only a warning.
func sayIfConfirmed(cmd *cobra.Command, plan *experiments.Plan) {
	var dirs []string
	for _, e := range plan.Experiments {
		dirs = append(dirs, e.Dir)
	}
	line, err := check.Confirmation(plan.Dir, dirs...)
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
	if f.dryRun {
		manifests := lists.Collect(plan.Experiments, (*experiments.Experiment).Manifest)
		for _, warning := range analysis.PlanWarnings(manifests...) {
			fmt.Fprintln(f.Log, "warning:", warning)
		}
		return plan.Describe(cmd.OutOrStdout(), f.Options)
	}
	outcome := plan.Run(cmd.Context(), f.Options)
	finished := outcome == nil || errors.Is(outcome, experiments.ErrFailedRuns)
	if !finished || f.Shard != "" {
		return outcome
	}
	return errors.Join(f.reportOn(cmd, plan, beside), outcome)
}

// reportOn prints the report on a plan's runs. If its folders hold more, that report goes beside the
// whole one, which is then brought up to date too.
func (f *runFlags) reportOn(
	cmd *cobra.Command, plan *experiments.Plan, beside []analysis.Selection,
) error {
	var planned, whole []analysis.Selection
	for _, e := range plan.Experiments {
		all := analysis.Selection{Dir: e.Dir, Report: e.Report}
		part := all
		part.Instances, part.Variants, part.Seeds = e.Block().Instances, e.Block().Variants, e.Seeds
		planned, whole = append(planned, part), append(whole, all)
	}
	options := analysis.Options{
		Out:    filepath.Clean(cmp.Or(plan.ReportDir, reportFolder(plan.Dir))),
		Place:  analysis.Own,
		Inputs: plan.InputFiles(),
		Log:    f.Log,
		Brief:  f.brief,
	}
	dir, err := awaitReport(cmd, func() (string, error) {
		return options.Report(cmd.OutOrStdout(), append(planned, beside...)...)
	})
	if err != nil || dir == options.Out {
		return err
	}
	_, err = interrupt.Await(cmd.Context(), func() (string, error) {
		return options.Report(io.Discard, append(whole, beside...)...)
	})
	if err == nil {
		fmt.Fprintln(f.Log, "The report on all the stored runs is in", options.Out)
	}
	return err
}
