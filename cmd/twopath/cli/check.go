package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/internal/check"
)

func checkCommand() *cobra.Command {
	var options check.Options
	cmd := &cobra.Command{
		Use:   "check DIR",
		Short: "Verify stored results, repeat some of their runs, and compare them with a reference",
		Long: `Check the results folders at or below DIR, and change nothing in them.
Every stored solution is verified, the rows and traces are held against each other, and a spread of
the runs is repeated. The verdicts that all stored runs give are printed, but a report's files are
not checked. With --against, the runs are also compared with those of another folder. The
word committed stands for the committed runs of the paper's experiments, which this program holds.

The exit code is 0 if the results stand. It is 1 if anything differs, or if a variant that both
sides have shares no run with the reference.`,
		Example: `  twopath check results/local/paper/table3 --against committed
  twopath check results/reference
  twopath check mine --all --against theirs`,
		Args: cobra.MaximumNArgs(1),
		RunE: action(func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return misuse{errors.New("name the results to check, such as results/local or results/reference")}
			}
			if cmd.Flags().Changed("jobs") && options.Jobs < 1 {
				return misuse{errors.New("--jobs must be at least 1")}
			}
			if cmd.Flags().Changed("against") && options.Against == "" {
				return misuse{errors.New("--against needs a folder, or the word committed")}
			}
			options.Log = cmd.ErrOrStderr()
			stand, err := check.Results(cmd.Context(), cmd.OutOrStdout(), args[0], options)
			if err == nil && !stand {
				return errors.New("the results did not pass the check")
			}
			return err
		}),
	}
	flags := cmd.Flags()
	flags.BoolVar(&options.All, "all", false, "repeat every run that can be, and not only a spread")
	flags.StringVar(&options.Against, "against", "", "results to compare with: a folder, or committed")
	flags.StringVar(&options.Config, "config", "",
		"config that says where the instances' files are, if they have moved")
	flags.IntVarP(&options.Jobs, "jobs", "j", 0, "runs at a time (default: one for each core)")
	return cmd
}
