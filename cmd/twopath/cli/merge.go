package cli

import (
	"github.com/spf13/cobra"

	"github.com/twopath/twopath/experiments"
)

func mergeCommand() *cobra.Command {
	var options experiments.MergeOptions
	cmd := &cobra.Command{
		Use:   "merge DIR... --out DIR",
		Short: "Join the results of shards, and detect missing, repeated and mismatched runs",
		Example: `  twopath merge shards/1 shards/2 --out all
  twopath merge results/local/mine/shards --out results/local/mine`,
		Args: cobra.MinimumNArgs(1),
		RunE: action(func(cmd *cobra.Command, args []string) error {
			options.Log = cmd.ErrOrStderr()
			return experiments.Merge(args, options)
		}),
	}
	cmd.Flags().StringVar(&options.Out, "out", "", "results folder to make or to add to")
	cmd.Flags().BoolVar(&options.Seal, "seal", false,
		"make a compact reference run, to which nothing can be added")
	_ = cmd.MarkFlagRequired("out")
	return cmd
}
