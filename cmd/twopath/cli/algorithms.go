package cli

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/solver"
)

func algorithmsCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "algorithms",
		Short:   "List the algorithms, with their parameters and defaults",
		Example: "  twopath algorithms",
		Args:    cobra.NoArgs,
		RunE: action(func(cmd *cobra.Command, _ []string) error {
			out := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, method := range solver.Methods() {
				fmt.Fprintf(out, "%s: %s\n", method.Name, method.Summary)
				for _, param := range method.Params() {
					fmt.Fprintf(out, "  %s=%s\t%s\n", param.Name, param.Value, param.Help)
				}
				fmt.Fprintln(out)
			}
			return out.Flush()
		}),
	}
}
