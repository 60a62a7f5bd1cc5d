package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/twopath/twopath/solver/problem"
)

func verifyCommand() *cobra.Command {
	var source problem.Source
	cmd := &cobra.Command{
		Use:   "verify INSTANCE SOLUTION",
		Short: "Check a solution, and print its cost",
		Example: `  twopath solve a100-1 --algorithm star --out star.txt
  twopath verify a100-1 star.txt`,
		Args: cobra.ExactArgs(2),
		RunE: action(func(cmd *cobra.Command, args []string) error {
			source.Network = args[0]
			in, err := loadInstance(cmd, source)
			if err != nil {
				return err
			}
			solution, err := problem.ReadSolution(in, args[1])
			if err != nil {
				return err
			}
			cost, err := problem.Verify(in, solution)
			if err != nil {
				return fmt.Errorf("%s: %w", args[1], err)
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(),
				"feasible: cost %s, %d edges, %d demands joined\n",
				in.FormatCost(cost), len(solution), len(in.Demands()))
			return err
		}),
	}
	addSourceFlags(cmd, &source)
	return cmd
}
