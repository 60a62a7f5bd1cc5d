package cli

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/experiments"
	"github.com/twopath/twopath/experiments/slurm"
	"github.com/twopath/twopath/internal/check"
)

func submitCommand() *cobra.Command {
	var overrides experiments.Overrides
	var options slurm.Options
	cmd := &cobra.Command{
		Use:   "submit CONFIG [-- SBATCH-OPTION...]",
		Short: "Run an experiment's missing runs on Slurm",
		Long: "Submit the runs that the results folder lacks as a Slurm job array, " +
			"with a dependent job that merges\nand reports. The config's slurm key gives the " +
			"partition, time and memory, and any option\nafter -- goes to sbatch. The nodes must " +
			"see this directory at the same path.",
		Example: `  twopath submit mine.yaml
  twopath submit table2 --shards 50 -- --reservation=course`,
		Args:              oneConfigBeforeDash,
		ValidArgsFunction: completeConfigs,
		RunE: action(func(cmd *cobra.Command, args []string) error {
			if options.Shards < 0 || options.Shards > 1000 {
				return misuse{errors.New("--shards is from 1 to 1000")}
			}
			plan, err := loadPlan(cmd, args[0], overrides)
			if err != nil {
				return err
			}
			options.Program, err = os.Executable()
			if err != nil {
				return err
			}
			options.Log, options.Vet = cmd.ErrOrStderr(), check.SameMethods
			options.Sbatch = args[1:]
			return slurm.Submit(cmd.Context(), plan, options)
		}),
	}
	addOverrideFlags(cmd, &overrides)
	cmd.Flags().IntVar(&options.Shards, "shards", 0,
		"size of the job array (default: the config's, or 10)")
	cmd.Flags().BoolVar(&options.RetryFailed, "retry-failed", false,
		"repeat the runs that failed")
	return cmd
}

func oneConfigBeforeDash(cmd *cobra.Command, args []string) error {
	if cmd.ArgsLenAtDash() == 1 {
		return nil
	}
	return cobra.ExactArgs(1)(cmd, args)
}
