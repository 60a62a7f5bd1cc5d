package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/analysis"
	"github.com/twopath/twopath/experiments/tune"
	"github.com/twopath/twopath/internal/base/interrupt"
)

func tuneCommand() *cobra.Command {
	var flags runFlags
	overrides := &flags.overrides
	cmd := &cobra.Command{
		Use:   "tune CONFIG",
		Short: "Tune variants with irace, and compare the winners on other instances",
		Long: `Search for the best values of the parameters that a config lists under the key tune.
Each such variant gets the same number of runs on the config's instances. The winners go to
DIR/tuned.yaml, and are then compared with their defaults and the baseline on the test instances.
CONFIG is a YAML file, or the built-in tuned. Tuning needs R with its package irace.`,
		Example: `  twopath tune mine.yaml --out mine
  twopath tune tuned --dry-run`,
		Args: cobra.ExactArgs(1),
		RunE: action(func(cmd *cobra.Command, args []string) error {
			tuning, err := interrupt.Await(cmd.Context(), func() (*tune.Tuning, error) {
				return tune.Load(args[0], *overrides)
			})
			if err != nil {
				return err
			}
			return flags.tuneAndTest(cmd, tuning)
		}),
	}
	flags.add(cmd)
	own := cmd.Flags()
	own.StringSliceVar(&overrides.TestInstances, "test-instances", nil,
		"suites, names or files to judge the winners on, in place of the config's")
	own.StringVar(&overrides.TuningRuns, "tuning-runs", "",
		"runs for each tuned variant, in place of the config's")
	own.StringVar(&overrides.TuningSeed, "seed", "", "irace's seed, in place of the config's (default 1)")
	own.Lookup("instances").Usage = "suites, names or files to train on, in place of the config's"
	own.Lookup("seeds").Usage = "seeds of the test, such as 1-3, in place of the config's"
	own.Lookup("strict").Usage = "finish and report, but exit with 1 if any run of the test failed"
	_ = own.MarkHidden("targets")
	return cmd
}

func (f *runFlags) tuneAndTest(cmd *cobra.Command, tuning *tune.Tuning) error {
	if f.dryRun {
		return tuning.Describe(cmd.Context(), cmd.OutOrStdout(), f.Options)
	}
	test, err := tuning.Run(cmd.Context(), f.Options)
	if err != nil {
		return err
	}
	fmt.Fprintln(f.Log, "The winners are in", tuning.WinnersFile())
	return f.carryOut(cmd, test, analysis.Selection{Dir: tuning.TrainingDir()})
}
